"""Classes of expressions that hold the same kind of thing, as a union-find structure."""

from collections.abc import Iterable


class Term:
    """A class of expressions. Its `kids` are named as those of a `ValueShape`."""

    def __init__(self, form: str = "", *, vertex: bool = False, number: bool = False) -> None:
        self._merged: Term | None = None
        #: "dict", "graph", "sequence", "set", "record" or "".
        self.form, self.vertex, self.number = form, vertex, number
        self.kids: dict[str, Term] = {}

    @property
    def root(self) -> "Term":
        term = self
        while term._merged:
            term = term._merged
        return term

    def __getitem__(self, name: str) -> "Term":
        return self.root.kids.setdefault(name, Term()).root

    def join(self, other: "Term") -> "Term":
        waiting = [(self, other)]
        while waiting:
            ours, theirs = (term.root for term in waiting.pop())
            unlike = ours.form and theirs.form and (ours.form == "dict") != (theirs.form == "dict")
            if ours is not theirs and not unlike:
                theirs._merged, ours.form = ours, ours.form or theirs.form
                ours.vertex, ours.number = ours.vertex or theirs.vertex, ours.number or theirs.number
                waiting += [(ours.kids.setdefault(name, kid), kid) for name, kid in theirs.kids.items()]
        return self.root

    @property
    def element(self) -> "Term":
        """What a loop over it gives."""
        if self.root.form == "graph":
            return a_vertex()
        return self["key" if self.root.form == "dict" else "item"]


def a_vertex() -> Term:
    return Term(vertex=True)


def a_number() -> Term:
    return Term(number=True)


def holding(item: Term, key: Term | None = None, form: str = "sequence") -> Term:
    term = Term(form)
    term.kids = {"item": item, "key": key or Term()}
    return term


def record_of(parts: Iterable[Term]) -> Term:
    term = Term("record")
    term.kids = {str(i): part for i, part in enumerate(parts)}
    return term
