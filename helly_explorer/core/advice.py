"""Advice names the keywords of `hx.load`, and `weight=`. The explorer and the command respell them."""

import ast
import re
from collections.abc import Callable
from typing import Any

KEYWORDS = ("format", "cost", "header", "encoding", "columns", "sheet", "missing", "nodes")
_ITEM = r"""-?\d+(?:\.\d+)?|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""
_KEYWORD = re.compile(
    rf"(?<![^ (])({'|'.join(KEYWORDS)}|weight)=(True|False|{_ITEM}|\((?:{_ITEM})(?:, (?:{_ITEM}))+\))?"
)


def respelt(advice: str, spell: Callable[[str, Any], str]) -> str:
    """`advice` with `spell(keyword, value)` for each keyword in it. The value is None if it names none.

    >>> respelt("use columns=('a', 2), or set encoding=", lambda name, value: f"{name.upper()} {value}")
    "use COLUMNS ('a', 2), or set ENCODING None"
    """

    def one(found: re.Match[str]) -> str:
        try:
            return spell(found[1], ast.literal_eval(found[2] or "None"))
        except (ValueError, SyntaxError):
            return found[0]

    return _KEYWORD.sub(one, advice)
