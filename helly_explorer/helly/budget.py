"""Work counted in steps, so that a costly question gets the same answer or refusal on every machine."""

from ..core.errors import BudgetError
from ..core.progress import Progress

#: What one question may spend. A step is one turn of a compiled inner loop: a nanosecond or two.
STEPS = 2_500_000_000
#: What one kernel call may spend before Python looks for Ctrl-C again.
SLICE = 30_000_000
#: The charge for a call from Python to numpy or a kernel.
CALL = 1_500
#: The most bytes in any one table.
TABLE_BYTES = 2**28


class Budget(Progress):
    """A context manager for one question. `task` completes "... would take more than its budget"."""

    def __init__(self, task: str, effort: float = 1.0) -> None:
        self.task = task
        self.limit = self.left = int(STEPS * effort)
        super().__init__(task, self.limit)

    def __enter__(self) -> "Budget":
        return self

    @property
    def slice(self) -> int:
        """An allowance for the next kernel call. A kernel that uses up all that is left overdraws."""
        return min(SLICE, self.left + 1)

    def spend(self, steps: int, why: str) -> None:
        self.foresee(steps, why)
        self.left -= int(steps)
        self.advance(int(steps))

    def foresee(self, steps: int, why: str) -> None:
        """Refuse now if `steps` more could not be paid for."""
        if steps > self.left:
            raise BudgetError(f"{self.task} would take more than its budget of {self.limit:,} steps: {why}.")

    def hold(self, size: int, why: str) -> None:
        """Refuse a table of `size` bytes if it is too large."""
        if size > TABLE_BYTES:
            raise BudgetError(
                f"{self.task} would take more than its budget of {TABLE_BYTES >> 20} MB a table: {why}."
            )
