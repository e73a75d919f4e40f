"""Calling a user's function without recording it, so that it can still be stopped."""

from collections.abc import Callable
from types import CodeType, FrameType
from typing import Any

from ..core.errors import HellyExplorerError
from .guard import Guard
from .source import code_of, is_own


class Attempts:
    """Calls of one function. With `counting`, `lines` is the number of lines of Python in the last one."""

    def __init__(self, function: Callable[..., Any], counting: bool = False) -> None:
        self.function, self.lines, self._counting = function, 0, counting
        try:
            root: CodeType | None = code_of(function)
        except HellyExplorerError:
            if not callable(function):
                raise
            root = None
        self._root = root
        #: By file name, since a code object takes long to hash.
        self._own: dict[str, bool] = {}

    def __call__(self, *args: Any, seconds: float) -> Guard:
        guard, own, root, self.lines = Guard(seconds), self._own, self._root, 0

        def counted(frame: FrameType, event: str, _: object) -> Any:
            self.lines += event == "line"
            return counted

        def stoppable(frame: FrameType, event: str, _: object) -> Any:
            if event == "line":
                self.lines += 1
                if guard.halted:
                    guard.interrupt(frame, stoppable)
            return stoppable

        elsewhere = counted if self._counting else None

        def on_call(frame: FrameType, event: str, _: object) -> Any:
            if (ours := own.get(name := frame.f_code.co_filename)) is None:
                ours = own[name] = root is not None and is_own(frame.f_code, root)
            return stoppable if ours else elsewhere

        guard.run(lambda: self.function(*args), on_call)
        return guard
