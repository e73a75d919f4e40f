"""Calling a user's function so that it can be stopped, and so that what it prints is caught.

It runs in a thread of its own. That leaves the caller's debugger or coverage as it was, and a function that
waits for ever can be left behind.
"""

import ctypes
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context
from types import FrameType
from typing import Any, NoReturn

Tracer = Callable[[FrameType, str, Any], Any]

MOST_PRINTED = 100_000
_POLL_SECONDS, _IDLE_SECONDS = 0.05, 0.001
#: How often a function that runs no line of its own is interrupted before it is left behind.
_INTERRUPTS = 10
_guards: dict[int, "Guard"] = {}
_routing = threading.Lock()


class Halt(SystemExit):
    """No `Exception`, so that few handlers take it, and a thread ends on it without a word."""


class _Rearm:
    """Python turns tracing off when a tracer raises, and drops the frame's tracer. This turns it on again.

    So a function that catches `Halt` meets another on the first line of its handler.
    """

    def __init__(self, frame: FrameType, on_call: Tracer, on_line: Tracer) -> None:
        self._parts = frame, on_call, on_line

    def __del__(self) -> None:
        frame, on_call, on_line = self._parts
        frame.f_trace = on_line
        sys.settrace(on_call)


class _Routed:
    """Stands in for a standard stream. Other threads write through it as before."""

    def __init__(self, stream: Any) -> None:
        self.stream = stream

    def write(self, text: str) -> int:
        guard = _guards.get(threading.get_ident())
        return guard.write(text) if guard else self.stream.write(text)

    def flush(self) -> None:
        if threading.get_ident() not in _guards:
            self.stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)


class Guard:
    """One call, which may take `seconds`. Afterwards it has a `result`, or an `error`, or was `halted`."""

    _running = 0

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        #: The seconds that it spent importing and compiling, which do not count.
        self.loading = 0.0
        self.result: Any = None
        self.error: BaseException | None = None
        #: Why it has to stop: "time", or a reason of the tracer's own.
        self.halted = ""
        #: Whether the function switched the tracer off, as a debugger does.
        self.untraced = False
        #: What it has printed since this list was last emptied, and whether that was cut off.
        self.printed: list[str] = []
        self.cut_off = False
        self._room = MOST_PRINTED
        self._inside = False

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        if self._room:
            self.printed.append(text[: self._room])
        self.cut_off |= len(text) > self._room
        self._room = max(0, self._room - len(text))
        return len(text)

    def interrupt(self, frame: FrameType, on_line: Tracer) -> NoReturn:
        """For a tracer to call at each line, once the call is `halted`."""
        frame.f_trace = _Rearm(frame, self._on_call, on_line)  # type: ignore[assignment]
        raise Halt

    def run(self, call: Callable[[], Any], on_call: Tracer, tick: Callable[[], None] = lambda: None) -> None:
        """`on_call` goes to `sys.settrace`. `tick` is called while waiting, and may raise to end the call."""
        self._on_call = on_call
        thread = threading.Thread(target=copy_context().run, args=(self._work, call), daemon=True)
        with self._routed():
            thread.start()
            try:
                left = self.seconds
                while thread.is_alive() and not self.halted and left > 0:
                    began, cpu = time.monotonic(), time.process_time()
                    thread.join(_POLL_SECONDS)
                    tick()
                    if _is_loading(thread):
                        self.loading += time.monotonic() - began
                    else:
                        left -= _charged(time.monotonic() - began, time.process_time() - cpu)
            finally:
                if thread.is_alive():
                    self.halted = self.halted or "time"
                    self._end(thread)

    def _work(self, call: Callable[[], Any]) -> None:
        _guards[threading.get_ident()] = self
        self._inside = True
        try:
            sys.settrace(self._on_call)
            self.result = call()
        except BaseException as error:
            self.error = error
        finally:
            self._inside = False
            self.untraced = sys.gettrace() is not self._on_call
            sys.settrace(None)
            del _guards[threading.get_ident()]

    def _end(self, thread: threading.Thread) -> None:
        """A library's code is interrupted as Ctrl-C would do it, so that it can release what it holds."""
        thread.join(4 * _POLL_SECONDS)
        if not thread.is_alive():
            return
        for _ in range(_INTERRUPTS):
            if self._inside:
                _raise_in(thread.ident, Halt)
            thread.join(_POLL_SECONDS)
        # In Python 3.11, an exception that its thread never takes makes every traced function hang.
        # Withdrawing it is not enough: the interpreter's flag is cleared only when some thread takes one.
        _raise_in(thread.ident, None)
        taker = threading.Thread(target=_take_one, daemon=True)
        taker.start()
        taker.join()

    @staticmethod
    @contextmanager
    def _routed() -> Iterator[None]:
        with _routing:
            Guard._running += 1
            for name in ("stdout", "stderr"):
                if not isinstance(stream := getattr(sys, name), _Routed):
                    setattr(sys, name, _Routed(stream))
        try:
            yield
        finally:
            with _routing:
                Guard._running -= 1
                for name in ("stdout", "stderr"):
                    if not Guard._running and isinstance(stream := getattr(sys, name), _Routed):
                        setattr(sys, name, stream.stream)


def _charged(elapsed: float, cpu: float) -> float:
    """Waiting counts in full. Work counts as processor time, so that a busy machine does no harm."""
    return elapsed if cpu < _IDLE_SECONDS else max(min(cpu, elapsed), elapsed / 4)


def _raise_in(ident: int | None, error: type[BaseException] | None) -> None:
    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(ident or 0), error and ctypes.py_object(error))


def _take_one() -> None:
    sys.settrace(None)
    with suppress(Halt):
        _raise_in(threading.get_ident(), Halt)
        time.sleep(0)


def _is_loading(thread: threading.Thread) -> bool:
    """Whether it is importing a module or compiling with numba, which is not the function's own time."""
    frame = sys._current_frames().get(thread.ident or 0)
    while frame and not frame.f_globals.get("__name__", "").startswith(("importlib.", "numba.core.")):
        frame = frame.f_back
    return frame is not None


def described(error: BaseException) -> str:
    """The last line of a traceback. A user's own `__str__` is not called, as it might never end."""
    own_words = not isinstance(type(error).__str__, type(object.__str__))
    plain = all(isinstance(part, str | int | float | tuple | None) for part in error.args)
    said = ""
    with suppress(Exception):
        said = (BaseException.__str__(error) if own_words else str(error)) if plain else ""
    return f"{type(error).__name__}: {said[:300]}" if said else type(error).__name__
