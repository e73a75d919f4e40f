"""Is 3 a vertex or a count? Decides that for the integers that did not come out of the graph.

It works as type inference does. Whatever the code assigns, compares or passes to something else is put in
one class with it, and so are the indices of one container. A class is of vertices if one of its members
indexes the graph, or held a `Marked` integer.
"""

from collections.abc import Mapping

from ..core.graph import Label
from .history import Line
from .joining import Joiner
from .shapes import Name, ValueShape
from .source import FunctionCode
from .terms import Term

_SHIFTED = (
    "The graph's vertices begin at 1, but the function's lists begin at 0, so they are not drawn. "
    "Number the vertices from 0 to see them."
)


def settle(
    shapes: dict[Name, ValueShape],
    codes: list[FunctionCode],
    ran: set[Line],
    lookup: Mapping[Label, int],
    graph: Name | None,
) -> list[str]:
    """Set `vertex` in every shape, and return any notes for the user.

    Only lines that `ran` count. `graph` is the graph's variable.
    """
    reader = Joiner(codes, ran, list(lookup) == list(range(len(lookup))))
    terms: list[tuple[ValueShape, Term, ValueShape | None, str]] = []

    def seed(shape: ValueShape, term: Term, owner: ValueShape | None, name: str) -> None:
        terms.append((shape, term, owner, name))
        forms = {
            "graph": "graph",
            "dict": "dict",
            "set": "set",
            "frozenset": "set",
            "object": "",
            "other": "",
        }
        term.form = (
            "record" if shape.record else max((forms.get(k, "sequence") for k in shape.kinds), default="")
        )
        term.vertex = shape.sure
        for part, kid in shape.kids.items():
            seed(kid, term[part], shape, part)

    for variable, shape in shapes.items():
        seed(shape, reader.variables.setdefault(variable, Term()), None, "")
    integers = {int(label) for label in lookup if hasattr(label, "__index__")}  # type: ignore[call-overload]
    if not integers:
        return []
    if graph:
        reader.given(graph, shapes[graph], len(lookup))
    for _ in range(2):  # the second time, the forms of all containers are known
        for code in codes:
            reader.read(code)
    lengths = {len(lookup), max(integers) + 1}
    stored = {term.root for shape, term, _, name in terms if name == "item" and shape.numbers}
    for _, term, owner, name in terms:  # a list that always has n items is for each vertex
        fixed = owner and name == "key" and "dict" not in owner.kinds and len(owner.sizes) == 1
        if owner and fixed and owner.sizes <= lengths and not (term.root.number or term.root in stored):
            term.root.vertex |= not _of_vertices(owner, terms)
    keyed = (owner for _, term, owner, name in terms if owner and name == "key" and term.root.vertex)
    if 0 not in integers and any(
        owner.sizes == {max(integers)} and "dict" not in owner.kinds for owner in keyed
    ):
        return [_SHIFTED]
    allowed = integers | lengths | {0}  # 0 and n often stand for "none yet"
    strays = {
        shape for shape, *_ in terms if any(type(x) is not int or x not in allowed for x in shape.numbers)
    }
    mixed = {term.root for shape, term, *_ in terms if shape in strays or term.root.number}
    for shape, term, owner, name in terms:
        if owner and name == "key" and "dict" not in owner.kinds:
            shape.vertex = term.root.vertex and max(owner.sizes, default=0) <= max(lengths) + 1
        elif term.root.vertex and not (shape in strays or shape.kinds or shape.flags):
            # If the class has counts in it too, each member needs evidence of its own.
            own = term in reader.indices or name == "key" or (shape.sure and term not in reader.computed)
            shape.vertex = own or term.root not in mixed
    return []


def _of_vertices(shape: ValueShape, terms: list[tuple[ValueShape, Term, ValueShape | None, str]]) -> bool:
    """A list of all the vertices has n items too."""
    return any(term.root.vertex for one, term, _, _ in terms if one is shape.kids.get("item"))
