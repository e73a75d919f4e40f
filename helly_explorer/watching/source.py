"""Which code is the user's own, and what each of its statements can do."""

import ast
import dis
import inspect
import linecache
import os
import site
import sysconfig
from collections.abc import Iterator
from functools import cache, partial
from types import CodeType, FrameType
from typing import Any

from ..core.errors import HellyExplorerError
from .history import Function, Line

COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_BLOCKS = ("body", "handlers", "orelse", "finalbody", "cases")
_KINDS = {ast.If: "if", ast.For: "for", ast.While: "while", ast.Return: "return"}
_KINDS |= {ast.Break: "break", ast.Continue: "continue"}
#: Libraries call these as they sort, hash and print, so they are part of the library's one step.
_CALLED_BACK = {f"__{name}__" for name in "lt le gt ge eq ne hash repr str del".split()}  # noqa: SIM905
#: Functions and methods that change nothing, so that a line with only these needs no look at containers.
_HARMLESS = {
    *("len", "range", "min", "max", "sum", "abs", "sorted", "enumerate", "zip", "any", "all", "print"),
    *("int", "float", "str", "list", "set", "dict", "tuple", "reversed", "isinstance", "iter"),
    *(".items", ".keys", ".values", ".copy", ".index", ".count", ".neighbors", ".degree", ".has_edge"),
}


def code_of(function: Any) -> CodeType:
    """The code that a call of `function` comes to, through decorators, partials and classes."""
    if not callable(function):
        raise HellyExplorerError(
            f"Expected a function, not {type(function).__name__}. Pass its name first, without calling it."
        )
    target = function
    for _ in range(10):
        target = inspect.unwrap(target)
        if isinstance(code := getattr(target, "__code__", None), CodeType):
            return code
        if isinstance(target, partial):
            target = target.func
        else:
            target = target.__init__ if inspect.isclass(target) else type(target).__call__
    raise HellyExplorerError(
        f"{getattr(function, '__name__', 'This function')} is not written in Python, so it has no lines."
    )


@cache
def _libraries() -> tuple[str, ...]:
    folders = [sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")]
    folders += [
        *site.getsitepackages(),
        site.getusersitepackages(),
        os.path.dirname(os.path.dirname(__file__)),
    ]
    return tuple(os.path.join(os.path.realpath(folder), "") for folder in folders)


def is_own(code: CodeType, root: CodeType) -> bool:
    """Whether it is in the watched function's file, in a notebook's cell or in a module of the user's."""
    name = code.co_filename
    if name == root.co_filename:
        return True
    if name.startswith("<"):  # code that a library has made has no source
        return not name.startswith(("<frozen", "<string")) and bool(linecache.getlines(name))
    return not os.path.realpath(name).startswith(_libraries())


def has_steps(code: CodeType, root: CodeType) -> bool:
    """A lambda or a comprehension is part of its line, in every version of Python."""
    named = code.co_name.isidentifier() and code.co_name not in _CALLED_BACK
    return code is root or (named and bool(code.co_flags & inspect.CO_OPTIMIZED) and is_own(code, root))


class Plan:
    """What the tracer must look at once a `Line` has run."""

    def __init__(self, line: Line, nodes: list[ast.AST]) -> None:
        self.line = line
        inside = [inner for node in nodes for inner in ast.walk(node)]
        self.stores = tuple(dict.fromkeys(name for node in nodes for name in _stored(node)))
        #: Whether it assigns to an item or an attribute.
        self.assigns = any(
            isinstance(node, ast.Subscript | ast.Attribute) and not isinstance(node.ctx, ast.Load)
            for node in inside
        )
        calls = {_called(node) for node in inside if isinstance(node, ast.Call)}
        self.mutates = self.assigns or bool(calls - _HARMLESS) or ast.AugAssign in map(type, inside)
        #: The names whose values it may change. With each come the names that index it, if that is all
        #: that is done with it, since then only those rows of a table can have changed.
        self.touches = [(name, _indices(name, inside, self.stores)) for name in line.names]
        if not self.mutates:  # reading a defaultdict adds to it
            read = {_base(node) for node in inside if isinstance(node, ast.Subscript)}
            self.touches = [touch for touch in self.touches if touch[0] in read]
        self.comprehends = any(isinstance(node, COMPREHENSIONS) for node in inside)
        self.delegates = any(isinstance(node, ast.YieldFrom) for node in inside)
        #: The first line of the body. If that is this line: where its instructions begin, and its kind.
        self.body = 0
        self.entry: int | None = None
        self.jump = ""
        #: The lines of the loop round it.
        self.loop = range(0)
        #: Whether Python reports this line again only when it runs again.
        self.repeats = False


class FunctionCode:
    """One of the user's functions, read once."""

    def __init__(self, frame: FrameType, file: int) -> None:
        code = self.code = frame.f_code
        self.node, lines = _definition(code, frame.f_globals)
        numbers = [number for _, _, number in code.co_lines() if number] or [code.co_firstlineno]
        start = code.co_firstlineno
        stop = (self.node.end_lineno or start) if self.node else max(numbers)
        text = [line.rstrip().expandtabs(4) for line in lines[start - 1 : stop]] if self.node else []
        if isinstance(self.node, ast.FunctionDef) and ast.get_docstring(self.node):
            about = self.node.body[0]  # a library's can be longer than its code
            for number in range(about.lineno, (about.end_lineno or 0) + 1) if about.lineno > start else ():
                text[number - start] = ""
        extra = bool(code.co_flags & inspect.CO_VARARGS) + bool(code.co_flags & inspect.CO_VARKEYWORDS)
        self.function = Function(
            code.co_name,
            f"{code.co_qualname} {file}:{start}",
            file,
            start,
            tuple(text or [""] * (stop - start + 1)),
            code.co_varnames[: code.co_argcount + code.co_kwonlyargcount + extra],
        )
        self.globals = tuple(dict.fromkeys(_globals(code)))
        self.generates = bool(code.co_flags & inspect.CO_GENERATOR)
        #: The name of the scope that each of its free and global variables was found in.
        self.scopes: dict[str, str] = {}
        self.plans: dict[int, Plan] = {}
        number = self.node.lineno if self.node else start
        self.head = Line(self.function, number, number, "def", names=self.function.parameters)
        if isinstance(self.node, ast.Lambda):
            self._add(ast.copy_location(ast.Return(self.node.body), self.node), (), ())
        elif self.node:
            for statement in self.node.body:
                self._add(statement, _names(statement), ())

    @property
    def tells_marks_apart(self) -> bool:
        """Whether it uses `is` or `type` in a way that could go otherwise with a subclass of `int`."""
        for node in ast.walk(self.node) if self.node else ():
            if isinstance(node, ast.Compare) and {ast.Is, ast.IsNot} & set(map(type, node.ops)):
                sides = [node.left, *node.comparators]
                if not any(isinstance(side, ast.Constant) and type(side.value) is not int for side in sides):
                    return True
            elif isinstance(node, ast.Call) and _called(node) in ("type", "id"):
                return True
        return False

    def plan(self, number: int) -> Plan:
        """For a line that has none yet. Nothing is known about it, so every variable is looked at."""
        code = self.code
        names = (*code.co_varnames, *code.co_cellvars, *code.co_freevars, *self.globals)
        names = tuple(name for name in dict.fromkeys(names) if name.isidentifier())
        plan = self.plans[number] = Plan(Line(self.function, number, number, names=names), [])
        plan.stores, plan.touches = names, [(name, None) for name in names]
        plan.mutates = plan.repeats = True
        return plan

    def _add(self, node: Any, around: tuple[str, ...], loops: tuple[range, ...]) -> None:
        first = node.pattern.lineno if isinstance(node, ast.match_case) else node.lineno
        first = min([first, *(decorator.lineno for decorator in getattr(node, "decorator_list", ()))])
        blocks = [] if isinstance(node, _DEFINITIONS) else [getattr(node, name, []) for name in _BLOCKS]
        body = blocks[0] if blocks else []
        parts = _head(node)
        last = max([first, *(getattr(one, "end_lineno", 0) or 0 for part in parts for one in ast.walk(part))])
        kind, test = _KINDS.get(type(node), ""), getattr(node, "test", getattr(node, "iter", None))
        if earlier := self.plans.get(first):  # several statements on one line are one step
            known, parts = earlier.line, [*self._parts, *parts]
            first, kind, words, end, nesting = known.number, known.kind, known.test, known.end, known.nesting
        else:
            words = ast.unparse(test) if test and kind else ""
            end, nesting = body[-1].end_lineno if body else 0, len(loops)
        names = tuple(dict.fromkeys(name for part in parts for name in _names(part)))
        plan = Plan(
            Line(self.function, first, last, kind, words, end, names, around or names, nesting), parts
        )
        if earlier:
            vars(plan).update(
                {name: vars(earlier)[name] for name in ("body", "entry", "jump", "loop", "repeats")}
            )
        elif kind in ("if", "for", "while"):
            plan.body, plan.loop = body[0].lineno, loops[-1] if loops else range(0)
            if plan.body <= last:
                plan.entry, plan.jump = self._entry(body[0]), _KINDS.get(type(body[0]), "")
                plan.repeats = kind != "if"
        self._parts: list[ast.AST] = parts
        self.plans |= dict.fromkeys(range(first, last + 1), plan)
        for block in blocks:
            looping = block is body and isinstance(node, ast.For | ast.While)
            for child in block:
                self._add(child, around, (*loops, range(first, end + 1)) if looping else loops)

    def _entry(self, statement: ast.stmt) -> int:
        """The offset of its first instruction, or -1."""
        start, stop = (
            (statement.lineno, statement.col_offset),
            (statement.end_lineno, statement.end_col_offset),
        )
        for i, (number, _, column, _) in enumerate(self.code.co_positions()):
            if number is not None and column is not None and start <= (number, column) < stop:
                return 2 * i
        return -1


def _definition(code: CodeType, module: dict[str, Any]) -> tuple[Any, list[str]]:
    """Its syntax tree, or None, and the lines of its file."""
    linecache.checkcache(code.co_filename)
    lines = linecache.getlines(code.co_filename, module)
    try:
        tree = ast.parse("".join(lines))
    except (SyntaxError, ValueError):
        return None, []
    places = {(number, column) for number, _, column, _ in code.co_positions()}
    found = []
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda):
            start = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
            if (getattr(node, "name", "<lambda>"), start) == (code.co_name, code.co_firstlineno):
                found.append(node)
    # Lambdas may share a line.
    ours = [n for n in found if isinstance(n, ast.Lambda) and (n.body.lineno, n.body.col_offset) in places]
    return next(iter(ours or found), None), lines


def _globals(code: CodeType) -> Iterator[str]:
    yield from (one.argval for one in dis.get_instructions(code) if one.opname.endswith("_GLOBAL"))
    for inner in code.co_consts:
        if isinstance(inner, CodeType) and not inner.co_name.isidentifier():
            yield from _globals(inner)


def _head(node: Any) -> list[ast.AST]:
    """What runs on the statement's own lines."""
    if isinstance(node, _DEFINITIONS):
        return [ast.copy_location(ast.Name(node.name, ast.Store()), node)]
    if not any(hasattr(node, name) for name in _BLOCKS):
        return [node]
    parts = [part for name, part in ast.iter_fields(node) if name not in _BLOCKS]
    parts = [one for part in parts for one in (part if isinstance(part, list) else [part])]
    caught = [ast.Name(node.name, ast.Store())] if getattr(node, "name", None) else []
    return [part for part in (*parts, *caught) if isinstance(part, ast.AST)]


def _names(node: ast.AST) -> tuple[str, ...]:
    return tuple(dict.fromkeys(inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)))


def _stored(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
        yield node.id
    elif isinstance(node, ast.MatchAs | ast.MatchStar) and node.name:
        yield node.name
    for child in ast.iter_child_nodes(node):
        if not (isinstance(node, ast.comprehension) and child is node.target):
            yield from _stored(child)


def _called(call: ast.Call) -> str:
    return f".{call.func.attr}" if isinstance(call.func, ast.Attribute) else getattr(call.func, "id", "")


def _base(node: Any) -> str:
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return getattr(node, "id", "")


def _indices(name: str, nodes: list[ast.AST], stores: tuple[str, ...]) -> tuple[str, ...] | None:
    uses = sum(isinstance(node, ast.Name) and node.id == name for node in nodes)
    indices = [
        node.slice.id
        for node in nodes
        if isinstance(node, ast.Subscript) and getattr(node.value, "id", "") == name
        if isinstance(node.slice, ast.Name) and node.slice.id not in stores
    ]
    comprehends = any(isinstance(node, (*COMPREHENSIONS, ast.Lambda)) for node in nodes)
    return tuple(set(indices)) if len(indices) == uses and not comprehends else None
