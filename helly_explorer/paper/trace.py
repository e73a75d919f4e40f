"""A recorded run."""

import os
from collections.abc import Sequence
from typing import Any, overload

from ..core.graph import Graph
from . import running
from .choices import Choices, RunOptions
from .steps import Step


class Trace(Sequence[Step]):
    """The steps of one run of the paper's algorithm, and its `result`. Made by `hx.trace`."""

    def __init__(self, graph: Graph, options: RunOptions, choices: Choices | None = None) -> None:
        self.graph, self.options = graph, options
        self.choices = choices.copy() if choices else Choices()
        self._steps: list[Step] = []
        self.result = running.run(graph, options, self.choices, self._steps)

    def __len__(self) -> int:
        return len(self._steps)

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | Sequence[Step]:
        return self._steps[index]

    def records(self) -> list[dict[str, Any]]:
        """One plain dict a step, ready for `pandas.DataFrame`."""
        return [{"index": index} | step.record() for index, step in enumerate(self._steps)]

    def to_html(self, path: str | os.PathLike[str]) -> None:
        """Write one self-contained page that replays the run offline."""
        from ..web.replay import write_replay

        write_replay(self, path)

    def __repr__(self) -> str:
        return f"<Trace of {self.options.algorithm}: {len(self):,} steps, {self.result}>"
