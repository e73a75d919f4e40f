"""Reads the syntax tree, and joins the terms that the code assigns, compares or uses as indices alike."""

import ast
from typing import Any

from .history import RETURNED, Line
from .shapes import Name, ValueShape
from .source import COMPREHENSIONS, FunctionCode
from .terms import Term, a_number, a_vertex, holding, record_of

#: What these give has the items of what they are given. All but the first two have them in another order.
_COPIES = {"list", "tuple", "set", "frozenset", "sorted", "reversed", "deque", "iter", "array"}
_ONE_ITEM = {"min", "max", "next", "choice", "heappop", "popleft", "get_nowait"}
_TAKES_ITEM = {"append", "appendleft", "add", "put", "put_nowait", "remove", "discard", "count"}
_TAKES_ITEMS = {"extend", "update", "union", "intersection", "difference", "difference_update"}
_OF_VERTICES = {"neighbors", "successors", "predecessors", "degree", "has_node", "add_node", "remove_node"}
_OF_EDGES = {"has_edge", "add_edge", "remove_edge", "get_edge_data"}
_EQUALITIES = (ast.Eq, ast.NotEq, ast.Is, ast.IsNot)
#: A library function with one of these in its name takes a vertex after the graph.
_FROM_A_VERTEX = (
    "path",
    "bfs",
    "dfs",
    "dijkstra",
    "bellman",
    "eccentricity",
    "neighbors",
    "local_step",
    "ego",
)


class Joiner:
    """Joins terms as the code demands. Each `_on_…` method gives the term of one kind of syntax."""

    def __init__(self, codes: list[FunctionCode], ran: set[Line], in_order: bool) -> None:
        self._ran = ran
        self.variables: dict[Name, Term] = {}
        #: The variables that were given the result of arithmetic, and those that are used as an index.
        self.computed: set[Term] = set()
        self.indices: set[Term] = set()
        self._in_order = in_order
        self._functions: dict[str, list[FunctionCode]] = {}
        for code in codes:
            *owner, name = code.code.co_qualname.split(".")
            self._functions.setdefault(owner[-1] if owner and name == "__init__" else name, []).append(code)
        self._code = codes[0]
        #: The variables of the comprehensions and lambdas that are being read.
        self._inner: dict[str, Term] = {}

    def given(self, name: Name, shape: ValueShape, n: int) -> None:
        """The graph is indexed by vertices, unless it is a list of edges. So are the rows of a matrix."""
        term, row = self.variables[name], shape["item"]
        matrix = row.sizes == {n} == shape.sizes and not row["item"].sure
        if matrix or "dict" in shape.kinds or shape.sizes == {n}:
            term["key"].vertex = True
        if matrix or "dict" in row.kinds:
            term["item"]["key"].vertex = True
        elif not row.record and not row["item"].kinds:
            term["item"]["item"].vertex = True

    def read(self, code: FunctionCode) -> None:
        self._code = code
        if isinstance(code.node, ast.Lambda):
            self._name(RETURNED).join(self.term(code.node.body))
        elif code.node:
            for statement in code.node.body:
                self.term(statement)

    def term(self, node: Any) -> Term:
        plan = (
            self._code.plans.get(node.lineno)
            if isinstance(node, ast.Return | ast.Assign | ast.Expr)
            else None
        )
        if plan and plan.line not in self._ran:
            return Term()
        kind = "comprehension" if isinstance(node, COMPREHENSIONS) else type(node).__name__.lower()
        if method := getattr(self, f"_on_{kind}", None):
            return method(node)
        if not isinstance(node, ast.FunctionDef | ast.ClassDef | ast.Lambda | None):
            for child in ast.iter_child_nodes(node):
                self.term(child)
        return Term()

    def _name(self, name: str, code: FunctionCode | None = None) -> Term:
        if code is None and name in self._inner:
            return self._inner[name]
        code = code or self._code
        return self.variables.setdefault((code.scopes.get(name, code.function.key), name), Term())

    def _bind(self, target: Any, value: Term, inner: bool = False) -> None:
        if isinstance(target, ast.Tuple | ast.List):
            for i, part in enumerate(target.elts):
                self._bind(part, value["item" if value.root.form in ("sequence", "set") else str(i)], inner)
        elif inner and isinstance(target, ast.Name):
            self._inner[target.id] = value
        else:
            self.term(target).join(value)

    def _on_name(self, node: ast.Name) -> Term:
        return self._name(node.id)

    def _on_assign(self, node: Any) -> Term:
        value = self.term(node.value)
        for target in getattr(node, "targets", None) or [node.target]:
            self._bind(target, value)
            arithmetic = isinstance(node.value, ast.BinOp) or _callee(node.value) in ("len", "sum")
            if isinstance(target, ast.Name) and arithmetic:
                self.computed.add(self._name(target.id))
        return value

    _on_annassign = _on_namedexpr = _on_assign

    def _on_augassign(self, node: ast.AugAssign) -> Term:
        target, value = self.term(node.target), self.term(node.value)
        if target.root.form:
            return target.element.join(value.element)
        target.root.number = True
        if isinstance(node.target, ast.Name):
            self.computed.add(target)
        return target

    def _on_for(self, node: ast.For) -> Term:
        self._bind(node.target, self.term(node.iter).element)
        for statement in (*node.body, *node.orelse):
            self.term(statement)
            call = getattr(statement, "value", None)
            if isinstance(statement, ast.Expr) and _callee(call) == "append" and statement in node.body:
                grown = self.term(getattr(call.func, "value", None))  # type: ignore[union-attr]
                if self._counts_up(node.iter) and not grown["item"].form:
                    grown["key"].join(self.term(node.target) if not grown["item"].vertex else Term())
        return Term()

    def _counts_up(self, source: Any) -> bool:
        """Whether the i-th round of a loop over it has the value i."""
        whole = _callee(source) == "range" and len(source.args) == 1
        return whole or (self._in_order and self.term(source).root.form == "graph" and _is_plain(source))

    def _on_return(self, node: ast.Return) -> Term:
        return self._name(RETURNED).join(self.term(node.value))

    def _on_yield(self, node: ast.Yield) -> Term:
        return self._name(RETURNED).join(self.term(node.value))

    def _on_yieldfrom(self, node: ast.YieldFrom) -> Term:
        return self._name(RETURNED).join(self.term(node.value).element)

    def _on_ifexp(self, node: ast.IfExp) -> Term:
        self.term(node.test)
        return self.term(node.body).join(self.term(node.orelse))

    def _on_tuple(self, node: ast.Tuple) -> Term:
        return record_of(map(self.term, node.elts))

    def _on_list(self, node: ast.List | ast.Set) -> Term:
        parts = list(map(self.term, node.elts))
        if isinstance(node, ast.List) and len(parts) > 1:  # it may be a pair such as [distance, vertex]
            term = record_of(parts)
            term.form = ""
            return term
        term = holding(Term(), form="set" if isinstance(node, ast.Set) else "sequence")
        for part in parts:
            term["item"].join(part)
        return term

    _on_set = _on_list

    def _on_dict(self, node: ast.Dict) -> Term:
        term = Term("dict")
        for key, value in zip(node.keys, node.values, strict=True):
            if not isinstance(getattr(key, "value", None), str):
                term["key"].join(self.term(key))
                term["item"].join(self.term(value))
        return term

    def _on_comprehension(self, node: Any) -> Term:
        outer, self._inner = self._inner, dict(self._inner)
        for loop in node.generators:
            self._bind(loop.target, self.term(loop.iter).element, inner=True)
            for test in loop.ifs:
                self.term(test)
        if isinstance(node, ast.DictComp):
            term = holding(self.term(node.value), self.term(node.key), "dict")
        else:
            source = self.term(loop.iter)
            key = source["key"] if source.root.form == "sequence" else a_number()
            key = self.term(loop.target) if self._counts_up(loop.iter) else key
            whole = len(node.generators) == 1 and not loop.ifs
            same = ast.unparse(node.elt) == ast.unparse(loop.target)
            term = holding(self.term(node.elt), Term() if same else key if whole else a_number())
        self._inner = outer
        return term

    def _on_binop(self, node: ast.BinOp) -> Term:
        left, right = self.term(node.left), self.term(node.right)
        if not (left.root.form or right.root.form):
            return a_number()
        if isinstance(node.op, ast.Mult) or not (left.root.form and right.root.form):
            return left if left.root.form else right
        return holding(left.element.join(right.element))

    def _on_compare(self, node: ast.Compare) -> Term:
        left = self.term(node.left)
        for test, other in zip(node.ops, map(self.term, node.comparators), strict=True):
            if isinstance(test, ast.In | ast.NotIn):
                left.join(other.element)
            elif isinstance(test, _EQUALITIES) and not (left.root.number or other.root.number):
                left.join(other)
            left = other
        return Term()

    def _on_attribute(self, node: ast.Attribute) -> Term:
        owner = self.term(node.value)
        if owner.root.form != "graph":
            return owner[f".{node.attr}"]
        return holding(record_of([a_vertex(), a_vertex()])) if "edges" in node.attr else Term("graph")

    def _on_subscript(self, node: ast.Subscript) -> Term:
        term, index = self.term(node.value), node.slice
        if isinstance(index, ast.Slice):
            return holding(term["item"], a_number())
        if isinstance(index, ast.Constant):
            named = term.root.form == "record" or isinstance(index.value, str)
            return term[str(index.value)] if named else Term() if term.root.form == "graph" else term["item"]
        table = isinstance(index, ast.Tuple) and term.root.form == "sequence"
        for part in index.elts if table else [index]:  # type: ignore[attr-defined]
            if isinstance(part, ast.Name) and (term.root.form == "graph" or term["key"].vertex):
                self.indices.add(self._name(part.id))
            term = self._lookup(term, self.term(part))
        return term

    def _lookup(self, term: Term, key: Term) -> Term:
        if term.root.form == "graph":
            key.root.vertex = True
            return Term("graph")
        if key.root.form in ("sequence", "set"):  # NumPy's mask, or its list of indices
            return holding(term["item"], a_number())
        term["key"].join(key)
        return term["item"]

    def _on_call(self, node: ast.Call) -> Term:
        name, args = _callee(node), [self.term(arg) for arg in node.args]
        named = {word.arg or "": word.value for word in node.keywords}
        owner = self.term(node.func.value) if isinstance(node.func, ast.Attribute) else None
        if name in self._functions and not (owner and owner.root.form):
            return self._own_call(
                name, owner, args, {word: self.term(value) for word, value in named.items()}
            )
        for word, value in named.items():
            if word == "key" and args:
                self._ranked(value, args[0].element if len(args) == 1 else args[0])
            elif word in ("source", "target", "root", "v"):
                self.term(value).root.vertex = True
            else:
                self.term(value)
        if owner and owner.root.form:
            return self._method(name, owner, args)
        return self._library_call(name, args)

    def _own_call(self, name: str, owner: Term | None, args: list[Term], named: dict[str, Term]) -> Term:
        code = self._functions[name][0]
        parameters, makes = code.function.parameters, code.function.name == "__init__"
        made = Term() if makes else owner
        given = [made, *args] if made and (makes or parameters[:1] == ("self",)) else args
        for parameter, term in (*zip(parameters, given, strict=False), *named.items()):
            self._name(parameter, code).join(term)
        result = self._name(RETURNED, code)
        return made if made and makes else holding(result, a_number()) if code.generates else result

    def _ranked(self, key: Any, element: Term) -> None:
        if isinstance(key, ast.Lambda) and key.args.args:
            outer, self._inner = self._inner, self._inner | {key.args.args[0].arg: element}
            self.term(key.body)
            self._inner = outer
        elif isinstance(key, ast.Attribute) and key.attr in ("get", "__getitem__"):
            self._lookup(self.term(key.value), element)
        elif isinstance(key, ast.Name) and key.id in self._functions:
            self._own_call(key.id, None, [element], {})

    def _method(self, name: str, owner: Term, args: list[Term]) -> Term:
        first, form = args[0] if args else Term(), owner.root.form
        if form == "graph":
            for arg in args[: 2 if name in _OF_EDGES else name in _OF_VERTICES]:
                arg.root.vertex = True
            if "edges" in name:
                return holding(record_of([a_vertex(), a_vertex()]))
            listed = name in ("neighbors", "successors", "predecessors")
            return holding(a_vertex(), a_number()) if listed else Term(number="degree" in name)
        if name in _TAKES_ITEM:
            owner.element.join(first)
        elif name in _TAKES_ITEMS:
            return holding(owner.element.join(first.element))
        elif form == "dict" and name in ("get", "pop", "setdefault"):
            return self._lookup(owner, first)
        elif name in ("pop", "get") or name in _ONE_ITEM:
            return owner["item"]
        elif name in ("index", "argmin", "argmax"):
            owner["item"].join(first)
            return owner["key"]
        views = {
            "items": record_of([owner["key"], owner["item"]]),
            "keys": owner["key"],
            "values": owner["item"],
        }
        return holding(views[name], a_number()) if name in views else owner if name == "copy" else Term()

    def _library_call(self, name: str, args: list[Term]) -> Term:
        first = args[0] if args else Term()
        if name in ("min", "max") and len(args) > 1:
            for other in args[1:]:
                first.join(other)
            return first
        if name in _COPIES:
            kept = name in ("list", "tuple", "array") and first.root.form == "sequence"
            return holding(first.element, first["key"] if kept else a_number())
        if name in _ONE_ITEM:
            return first.element
        if name in ("heappush", "heappushpop", "insort") and len(args) == 2:
            return first["item"].join(args[1])
        if name in ("argmin", "argmax", "argsort", "flatnonzero"):
            return first["key"] if name.startswith("argm") else holding(first["key"], a_number())
        if name == "enumerate":
            index = first["key"] if first.root.form == "sequence" and len(args) == 1 else a_number()
            return holding(record_of([index, first.element]))
        if name == "zip":
            return holding(record_of([arg.element for arg in args]))
        if name in ("range", "fromkeys"):
            return holding(Term(), first.element, "dict") if name == "fromkeys" else holding(Term())
        if first.root.form == "graph" and any(word in name for word in _FROM_A_VERTEX):
            for arg in args[1 : 2 if "source" in name or "path" not in name else 3]:
                arg.root.vertex = True
        same = name in ("int", "copy", "deepcopy") or (name == "dict" and first.root.form == "dict")
        return first if same else Term(number=name in ("len", "sum"))


def _callee(node: Any) -> str:
    function = getattr(node, "func", None)
    return getattr(function, "attr", None) or getattr(function, "id", "")


def _is_plain(node: Any) -> bool:
    """`G` or `G.nodes`, and not `G[v]`."""
    return isinstance(node, ast.Name) or getattr(node, "attr", "") == "nodes"
