"""The tracer, which turns Python's events into steps. A step is a statement that has run."""

import dis
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache, partial
from types import BuiltinMethodType, CodeType, FrameType, FunctionType, GeneratorType, MethodType
from typing import Any

from .guard import MOST_PRINTED, Guard, Halt, described
from .history import ABSENT, RETURNED, Box, History, Invocation, Line
from .memory import Memory
from .source import FunctionCode, Plan, has_steps, is_own

#: The most values in a recording, each of which takes about 8 bytes.
_MOST_VALUES = 12_000_000
_LEAST_SECONDS, _STEPS_A_SECOND = 10, 20_000
_YIELDS = ("YIELD_VALUE", "RESUME")


class _Scope:
    """Some variables: their box, and their values as last recorded."""

    def __init__(self, name: str, time: int) -> None:
        self.box = Box("scope", name, time, {})
        self.frozen: dict[str, Any] = {}
        self.raw: dict[str, Any] = {}

    def bind(self, memory: Memory, name: str, value: Any) -> None:
        old, new = self.frozen.get(name, ABSENT), value if value is ABSENT else memory.freeze(value)
        if old is not ABSENT or new is not ABSENT:
            self.frozen[name], self.raw[name] = new, value
            memory.write(self.box, name, old, new)


class _Frame:
    """Follows one call. `pending` is the statement that is running."""

    def __init__(self, tracer: "Tracer", code: FunctionCode, frame: FrameType) -> None:
        self.tracer, self.code, self.module = tracer, code, frame.f_globals
        self.scope = _Scope(code.function.key, tracer.memory.time)
        self.outer = {name: tracer.scope_for(name, code) for name in code.code.co_freevars}
        self.outer |= dict.fromkeys(code.globals, tracer.module_scope(frame.f_globals))
        code.scopes |= {name: scope.box.name for name, scope in self.outer.items()}
        self.pending: Plan | None = None
        self.call: Invocation
        self._offset = self._instruction = -1
        #: Whether a body on the pending statement's own line was entered, or None if Python did not say.
        self._entered: bool | None = None
        self._raised = self._resumed = False

    def enter(self, frame: FrameType, caller: "_Frame | None", first: bool) -> None:
        boxes = {name: scope.box for name, scope in self.outer.items()}
        depth = caller.call.depth + 1 if caller else 0
        self.call = Invocation(
            self.code.function, caller.call if caller else None, depth, self.scope.box, boxes
        )
        self._resumed = not first
        if first:
            local, memory = frame.f_locals, self.tracer.memory
            for name in self.code.function.parameters:
                self.scope.bind(memory, name, local.get(name, ABSENT))
            for name, scope in self.outer.items():
                value = local.get(name, ABSENT) if name in local else self.module.get(name, ABSENT)
                if value is not scope.raw.get(name, ABSENT):
                    scope.bind(memory, name, value)
            self.tracer.emit("call", self.code.head, self.call)

    def on_event(self, frame: FrameType, event: str, arg: Any) -> Any:
        tracer = self.tracer
        guard = tracer.guard
        try:
            if guard.halted:
                pass
            elif event == "line":
                self._line(frame)
            elif event == "opcode":
                self._opcode(frame)
            elif event == "return":
                self._leave(frame, arg)
            elif event == "exception":
                self._exception(frame, arg[1])
        except RecursionError:
            guard.halted = "recursion"
        except Halt:
            pass
        except Exception as error:  # it must not reach the function, which might take it for its own
            guard.halted, tracer.failure = "failure", error
        if guard.halted and event in ("line", "opcode"):
            guard.interrupt(frame, self.on_event)
        return self.on_event

    def _line(self, frame: FrameType) -> None:
        number, offset, pending = frame.f_lineno, frame.f_lasti, self.pending
        plan = self.code.plans.get(number) or self.code.plan(number)
        # Python reports each line of a long statement, and from 3.12 each round of a comprehension.
        if plan is pending and not plan.repeats and (offset > self._offset or plan.comprehends):
            self._offset = offset
            return
        if pending and not (self._resumed and not pending.stores):
            outcome = self._outcome(pending, number)
            self.note(frame, pending, outcome=outcome)
            self.tracer.emit("line", pending.line, self.call, outcome)
        if plan.entry is not None or (pending and pending.entry is not None):
            frame.f_trace_opcodes = plan.entry is not None
        self.pending, self._offset, self._entered = plan, offset, None
        self._raised, self._resumed, self._instruction = False, False, -1
        if plan.entry == offset:
            self._entered = True

    def _opcode(self, frame: FrameType) -> None:
        """Python reports these only for a line that has a body on it."""
        if frame.f_lasti == self._instruction:  # `while True: pass` jumps to itself, and reports no line
            self._line(frame)
        self._instruction = frame.f_lasti
        if self.pending:
            self._entered = self._entered or frame.f_lasti == self.pending.entry

    def _outcome(self, plan: Plan, following: int) -> bool | None:
        if not plan.body:
            return None
        if plan.entry is None:
            return plan.body <= following <= plan.line.end
        if plan.jump == "break" and plan.line.kind == "if":
            return following not in plan.loop
        if plan.jump == "continue" and plan.line.kind == "if":
            return following == plan.loop.start if plan.line.last < plan.loop[-1] else None
        return self._entered if plan.entry >= 0 else None

    def note(self, frame: FrameType, plan: Plan, finished: bool = True, outcome: bool | None = None) -> None:
        """Write down what the statement has changed."""
        if not (plan.stores or plan.touches):
            return
        local, module, memory, outer = frame.f_locals, self.module, self.tracer.memory, self.outer
        memory.stamp += 1
        mutates, assigns = plan.mutates, plan.assigns
        for name, indices in plan.touches:
            value: Any = local.get(name, ABSENT) if name not in outer or name in local else module.get(name)
            kind = type(value)
            if kind is BuiltinMethodType or kind is MethodType:  # such as `push = stack.append`
                value = value.__self__
            elif kind is partial or (kind is FunctionType and value.__name__ == "<lambda>"):
                for other in (*local.values(), *map(module.get, self.code.globals)):
                    memory.touch(other, None, mutates, False)
            rows = None if indices is None else [local.get(index) for index in indices]
            memory.touch(value, rows, mutates, assigns)
        assigned = self.code.node and (outcome or not plan.body)  # so that the same value counts too
        for name in plan.stores if finished else ():
            scope = outer.get(name, self.scope)
            value = local.get(name, ABSENT) if name not in self.code.globals else module.get(name, ABSENT)
            if assigned or value is not scope.raw.get(name, ABSENT):
                scope.bind(memory, name, value)

    def _exception(self, frame: FrameType, error: BaseException) -> None:
        tracer, plan = self.tracer, self.pending
        if isinstance(error, StopIteration) and plan and (plan.line.kind == "for" or plan.delegates):
            return
        if plan and error is not tracer.raised[0] and not isinstance(error, GeneratorExit):
            self.note(frame, plan, finished=False)
            tracer.raised = error, tracer.memory.time
            tracer.history.reasons[tracer.memory.time] = described(error)
            tracer.emit("raise", plan.line, self.call)
        self.pending, self._raised = None, True

    def _leave(self, frame: FrameType, value: Any) -> None:
        tracer, plan = self.tracer, self.pending
        operation = dis.opname[frame.f_code.co_code[frame.f_lasti]]
        yields = self.code.generates and operation in _YIELDS
        if plan and not self._raised and (yields or operation.startswith("RETURN")):
            kind, outcome = "yield" if yields else "return", self._outcome(plan, 0)
            if not (yields and plan.delegates and tracer.history.kinds[-1] == "yield"):
                self.note(frame, plan, not yields, outcome)
                explicit = yields or plan.line.kind == "return" or (plan.jump == "return" and outcome)
                if not explicit and self.code.node and not (self._resumed and not plan.stores):
                    tracer.emit("line", plan.line, self.call, outcome)
                self.scope.bind(tracer.memory, RETURNED, value)
                tracer.emit(kind, plan.line, self.call, outcome if explicit else None)
        if not tracer.guard.halted:
            tracer.stack.pop()


class Tracer:
    """Records one call. If `marked` is set, it gives up at code that could tell a `Marked` from an int."""

    def __init__(self, root: CodeType, labels: Iterable[object], most_items: int, max_steps: int) -> None:
        self.history, self._root, self._max_steps = History(), root, max_steps
        self.guard = Guard(max(_LEAST_SECONDS, max_steps / _STEPS_A_SECOND))
        self.memory = Memory(self.history, labels, most_items, cache(self._is_own_class))
        self.marked = False
        #: The graph, as it is recorded.
        self.given: Any = None
        self.stack: list[tuple[_Frame, FrameType]] = []
        #: By the id of the code object, which takes long to hash. `_met` keeps those ids in use.
        self.codes: dict[int, FunctionCode | None] = {}
        self._met: list[CodeType] = []
        #: The latest exception, and the step that raised it.
        self.raised: tuple[BaseException | None, int] = None, 0
        self.failure: Exception | None = None
        self._files: dict[str, int] = {}
        self._scopes: dict[object, _Scope] = {}

    def run(self, call: Callable[[], Any], tick: Callable[[], None]) -> None:
        def drained() -> Any:
            sys._getframe().f_trace_opcodes = True  # or Python 3.12 reports none in any frame
            sys.settrace(sys.gettrace())
            result = call()
            return list(result) if isinstance(result, GeneratorType) else result

        self.guard.run(drained, self._on_call, tick)
        if self.failure:
            raise self.failure
        if self.history.kinds:
            self._finish()

    def _on_call(self, frame: FrameType, event: str, arg: Any) -> Any:
        code = self.codes.get(id(frame.f_code), ABSENT)
        if code is None:
            return None
        if self.guard.halted:
            return self._refuse if code is not ABSENT else None
        try:
            if code is ABSENT and (code := self._read(frame)) is None:
                return None
            caller = None
            if self.stack:
                caller, outer = self.stack[-1]
                if caller.pending:  # as in `visit(stack.pop())`
                    caller.note(outer, caller.pending, finished=False)
            known = getattr(frame.f_trace, "__self__", None)
            known = known if isinstance(known, _Frame) and known.tracer is self else None
            follower = known or _Frame(self, code, frame)
            self.memory.stamp += 1
            follower.enter(frame, caller, first=known is None)
            self.stack.append((follower, frame))
            return follower.on_event
        except RecursionError:
            self.guard.halted = "recursion"
        except Halt:
            pass
        except Exception as error:
            self.guard.halted, self.failure = "failure", error
        return self._refuse

    def _refuse(self, frame: FrameType, event: str, arg: Any) -> Any:
        if event == "line":
            self.guard.interrupt(frame, self._refuse)
        return self._refuse

    def _read(self, frame: FrameType) -> FunctionCode | None:
        code = None
        if has_steps(frame.f_code, self._root):
            code = FunctionCode(frame, self._files.setdefault(frame.f_code.co_filename, len(self._files)))
            if self.marked and code.tells_marks_apart:
                self.guard.halted = "marks"
        self.codes[id(frame.f_code)] = code
        self._met.append(frame.f_code)
        return code

    def _is_own_class(self, kind: type) -> bool:
        module = sys.modules.get(kind.__module__)
        if kind.__module__ == "__main__" or module is None:
            return True
        file = getattr(module, "__file__", None)
        codes = [one.__code__ for one in vars(kind).values() if isinstance(one, FunctionType)]
        written = any(is_own(code, self._root) for code in codes)
        return written or bool(file and is_own(self._root.replace(co_filename=file), self._root))

    def module_scope(self, module: dict[str, Any]) -> _Scope:
        return self._scopes.setdefault(id(module), _Scope(f"module {len(self._scopes)}", 0))

    def scope_for(self, name: str, code: FunctionCode) -> _Scope:
        """The scope of the enclosing call that has this variable. If that call is over, one of its own."""
        for follower, _ in reversed(self.stack):
            outer = follower.code.code
            if name in outer.co_cellvars and code.code.co_qualname.startswith(f"{outer.co_qualname}."):
                return follower.scope
        return self._scopes.setdefault(code, _Scope(code.function.key, 0))

    def emit(self, kind: str, line: Line, call: Invocation, outcome: bool | None = None) -> None:
        history, guard, memory = self.history, self.guard, self.memory
        if guard.printed:
            history.printed[memory.time] = "".join(guard.printed)
            guard.printed.clear()
        history.add(kind, line, call, outcome)
        memory.time += 1
        if memory.time >= self._max_steps and (call.depth or kind != "return"):
            guard.halted = guard.halted or "steps"
        elif memory.size > _MOST_VALUES:
            guard.halted = guard.halted or "memory"

    def _finish(self) -> None:
        """Give a run that did not return its last step."""
        history, guard = self.history, self.guard
        if guard.cut_off:
            history.notes.append(f"What it printed is cut off after {MOST_PRINTED:,} characters.")
        if guard.untraced and not guard.halted:
            history.notes.append("Something switched the recording off, so later steps are missing.")
        if any(code and not code.node for code in self.codes.values()):
            history.notes.append(
                "Python has no source for this code, so its lines are blank. Define it in a cell or a file."
            )
        if guard.error is None and not guard.halted:
            return
        if not guard.halted and guard.error is self.raised[0]:
            history.cut(self.raised[1] + 1)
            history.kinds[-1] = "exception"
            return
        line, call = history.lines[-1], history.calls[-1]
        if self.stack and (top := self.stack[-1][0]).pending:
            line, call = top.pending.line, top.call
            with suppress(Exception):  # it may be changing still
                top.note(self.stack[-1][1], top.pending, finished=False)
        reasons = {
            "": described(guard.error or Halt()),
            "recursion": "RecursionError: maximum recursion depth exceeded",
            "steps": f"its budget of {self._max_steps:,} steps",
            "time": f"its budget of {guard.seconds:g} seconds",
            "memory": "its budget of about 100 MB for the recording",
        }
        history.reasons[self.memory.time] = reasons.get(guard.halted, "")
        self.emit("exception" if guard.halted in ("", "recursion") else "stopped", line, call)
