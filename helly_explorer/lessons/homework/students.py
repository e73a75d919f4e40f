"""The list of students."""

import unicodedata
from collections import Counter
from collections.abc import Callable

from ...core.errors import HellyExplorerError
from ...core.words import listing
from ...formats import read_bytes
from ...formats.decoding import to_text

_MOST_STUDENTS, _LONGEST_NAME = 2000, 200


def folded(name: str) -> str:
    """Equal for two spellings of one name.

    >>> folded(" Ada  LOVELACE")
    'ada lovelace'
    """
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def read_students(path: str, note: Callable[[str], None]) -> list[str]:
    """One a line. Blank lines are skipped."""
    data = read_bytes(path)
    try:
        text, notes = to_text(data)
    except HellyExplorerError:
        raise HellyExplorerError(
            f"Cannot read {path} as text. Save it as UTF-8, with one student a line."
        ) from None
    for said in notes:
        note(f"{path}: {said}")
    names = [name for line in text.split("\n") if (name := line.strip())]
    if not 0 < len(names) <= _MOST_STUDENTS:
        raise HellyExplorerError(
            f"{path} lists {len(names):,} students. It needs 1 to {_MOST_STUDENTS:,}, one a line."
        )
    if long := next((name for name in names if len(name) > _LONGEST_NAME), None):
        raise HellyExplorerError(f"{path} has a name of over {_LONGEST_NAME} characters: {long[:40]}…")
    uses = Counter(map(folded, names))
    if twice := list({folded(name): name for name in names if uses[folded(name)] > 1}.values()):
        raise HellyExplorerError(
            f"{path} lists {listing(twice)} more than once. Tell such students apart, "
            "for example by their numbers."
        )
    return names
