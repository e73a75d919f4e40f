"""The exercises, a module a lesson. Users hold copies that call them, so none may change its question."""

from . import balls, centre, cores, gates, limits, medians, radius
from .tasks import Exercise

EXERCISES: dict[str, Exercise] = {
    name: exercise
    for lesson in (balls, centre, gates, medians, radius, limits, cores)
    for name, exercise in lesson.EXERCISES.items()
}
