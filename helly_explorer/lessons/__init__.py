"""What the lessons' notebooks call. Users hold copies of those, so these calls must go on working."""

from .checking import check
from .edition import begin
from .figures import show

__all__ = ["begin", "check", "show"]
