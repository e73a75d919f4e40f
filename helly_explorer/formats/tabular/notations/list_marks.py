"""The bullets and numbers before the items of a list, and the [1] that R prints before a line."""

import re

_MARK = re.compile(r"^[ \t]*+(?:(?P<bullet>[-*+•])|(?P<number>\d{1,9})[.)]|\[\d{1,9}\])[ \t]++", re.MULTILINE)
#: Two names or more, of which the first is neither a number as NumPy prints it nor in brackets.
_ITEM = re.compile(r"(?!\d+\.(?:\s|$)|\[\w+\])\S.*?[-–\s,;>].*\S")


def without_list_marks(text: str) -> str:
    """
    >>> without_list_marks("1. a-b\\n2. b-c"), without_list_marks("* a\\n* b")
    ('a-b\\nb-c', '* a\\n* b')
    """
    lines = [line for line in text[: 1 << 14].split("\n")[:50] if line.strip() and line[0] != "#"]
    title = lines.pop(0) if lines and lines[0].rstrip().endswith(":") else ""
    marks = [found for line in lines if (found := _MARK.match(line)) and _ITEM.match(line, found.end())]
    if not marks or len(marks) < len(lines):
        return text
    numbers = [int(found["number"]) for found in marks if found["number"]]
    if numbers and numbers not in (list(range(len(marks))), list(range(1, len(marks) + 1))):
        return text
    start = text.index(title) + len(title)
    return text[:start] + _MARK.sub("", text[start:])
