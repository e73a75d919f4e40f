"""What separates the cells of a table, and how a line is cut into them.

The csv module is not used: it forgets which cells were quoted, and refuses spaces after a quote.
"""

import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import chain

from ..limits import broken, shown
from ..values import Quoted, described, is_number

#: Besides a single character, cells are separated by one of these.
SPACES, ALIGNED, PRINTED = "spaces", "aligned", "printed"

DECLARED = re.compile(r'\s*"?sep=([^\w\n"])"?[,;\t]*$', re.IGNORECASE | re.MULTILINE)
_GAP = re.compile(r"\s{2,}|\t")
_MASKED = re.compile(r'^ *(?:[#%]|//).*|(?<![^\s,;|])("(?:[^"]|"")*+")| \{(?:[\'"].*|\})', re.MULTILINE)
_TUPLES = re.compile(r"\([^()]*\)[\s,]*\([^()]*\)(?:\s[^()]*)?")
_WORD = re.compile(
    r"""(?x)(?P<quoted>"(?:[^"\\]|\\.|"")*+")(?![^\s,;]) | (?P<data>\{(?:['"].*)?)
    | (?P<bare>\([^()]*+\)(?![^\s,]) | [-+]?[\d.]++,\d++(?![^\s;]) | [^\s,;]+)"""
)
_DETAIL = re.compile(r"""['"]([^'"]++)['"]: *(?:np\.\w+\()?([-+]?\d[\d.]*(?:e[-+]?\d+)?)""")
_SAMPLE = 1 << 18


def find_separator(text: str) -> str:
    """
    >>> [find_separator(text) for text in ("a;b;0,5", "New York,Boston", "1 2 0,5", "  u v\\n0 a b")]
    [';', ',', 'spaces', 'printed']
    """
    if declared := DECLARED.match(text):
        return declared[1]
    if named := re.match(r'"?source"?([,;\t])"?target\b', text, re.IGNORECASE):
        return named[1]
    if printed_columns(text):
        return PRINTED
    lines = _sample(text)
    if all(_TUPLES.fullmatch(line.strip()) for line in lines):
        return SPACES
    holding = {mark: [line for line in lines if mark in line.rstrip(" ;,")] for mark in "\t;|,"}
    mark = max(holding, key=lambda mark: len(holding[mark]))
    spaced = [line for line in lines if len(line.split()) > 1]
    without = [line for line in spaced if mark not in line]
    titles = lines[: len(without)] == without and len(lines) - len(without) > 1 and len(without) < 10
    if holding[mark] and (len(holding[mark]) >= len(without) or titles):
        return _confirmed(mark, holding[mark], spaced)
    aligned = {len(_GAP.split(line.strip())) for line in spaced[len(spaced) > 2 :]}
    named_with_spaces = any(re.search(r"[^\W\d] \S", line) for line in spaced[1:])
    return ALIGNED if len(aligned) == 1 and aligned != {1} and named_with_spaces else SPACES


def _sample(text: str) -> list[str]:
    """The first lines that hold cells, with what stands in quotes hidden."""
    start = found.end() if (found := re.match(r"(?:[ \t]*+(?:[#%][ \t#%].*+|[#%])?\n)*+", text)) else 0
    top = "\n".join(text[start : start + _SAMPLE].split("\n", 5000)[:5000])
    masked = _MASKED.sub(lambda found: "q" if found[1] else "", top)
    lines = [line for line in (masked if masked.strip() else top).split("\n") if line.strip(" \t,;")]
    return lines[: min(500, max(1, len(lines) - (len(top) == _SAMPLE)))]


def _confirmed(mark: str, lines: list[str], spaced: list[str]) -> str:
    """`mark`, unless it belongs to the cells, as a decimal comma does."""
    rows = [line.split() for line in spaced]
    even = len({len(row) for row in rows}) == 1 and len(spaced) >= len(lines)
    if mark == ",":
        decimal = all(is_number(word) for line in lines for word in line.split() if "," in word)
        return SPACES if decimal and even and len(rows[0]) > 2 else mark
    if mark == "\t":
        for other in ",;":
            if all(re.search(rf"{other}\t|\t{other}(?!\s*$)", line) for line in lines):
                return other
        numbers = all(is_number(word) for row in rows for word in row)
        titled = spaced[1:] == lines and len(rows[0]) > 2
        mixed = any(re.search(r"\S +\S", line) for line in spaced)
        return SPACES if even and mixed and (numbers or (len(spaced) > len(lines) and not titled)) else mark
    commas = Counter(len(re.findall(r",(?![ \d])|(?<!\d),\d", line)) for line in lines)
    if len(commas) == 1 and 0 not in commas:
        cause = f"both ',' and {mark!r} could separate the columns"
        raise broken(f"{cause}. Add a first line: sep=, or sep={mark}")
    return mark


def printed_columns(text: str) -> list[int]:
    """Where the columns end, if this is a frame as pandas or R prints it: flush right, after an index."""
    lines = [line.rstrip() for line in text[:_SAMPLE].split("\n")[:-1][:500] or [text]]
    lines += [text[text.rfind("\n") + 1 :].rstrip()] if len(text) < _SAMPLE and len(lines) < 500 else []
    header, *rows = [line for line in lines if line and not is_frame_remark(line)] or [""]
    indent = len(header) - len(header.lstrip(" "))
    if not rows or not indent or any(len(row) != len(header) or "\t" in row for row in rows):
        return []
    index = max(len(row) - len(row.lstrip()) + len(row.split()[0]) for row in rows)
    ends = [found.end() for found in re.finditer(r"\S+", header)]
    ends = [at for at in ends if all(row[at - 1] != " " and not row[at : at + 1].strip() for row in rows)]
    if all(len(row.split()) == len(header.split()) + 1 for row in rows):
        # Numbers as headings are set flush left.
        ends = [found.end() for found in re.finditer(r"\S+", rows[0])][1:]
        if any(line[end : end + 1].strip() for line in (header, *rows) for end in ends):
            return []
    whole = index <= indent and not any(row[index : index + 1].strip() for row in rows)
    return [index, *ends] if whole and len(ends) > 1 and not re.search(r"[,;|] ", header) else []


def is_frame_remark(line: str) -> bool:
    """Is this what pandas prints below a frame, or the row of types that R prints below a header?"""
    return bool(re.fullmatch(r"\[\d+ rows x \d+ columns\]|(?:\s+<[a-z]{3,6}>)+\s*|# A tibble.*", line))


def spaced_cells(line: str, number: int) -> list[str]:
    """A line's words. networkx's closing dictionary describes the second, and a comment may end the line.

    >>> spaced_cells('''"New York" (0, 1) {'weight': 2, 'x': 0}''', 1), spaced_cells("a b #why", 1)
    (['New York', '(0, 1)'], ['a', 'b'])
    """
    cells: list[str] = []
    for found in _WORD.finditer(line):
        word = found[0]
        if found.lastgroup == "quoted":
            cells.append(Quoted(_unescaped(word)))
        elif found.lastgroup == "data" and len(cells) > 1:
            return [cells[0], described(cells[1], dict(_DETAIL.findall(word))), *cells[2:]]
        elif word[0] == '"':
            raise broken(f"the quote before {shown(word[1:])} is never closed", number)
        elif word == "#" or (word[0] == "#" and len(cells) > 1):
            break
        else:
            cells += word.split(",") if not cells and is_number(word) and word == line.strip() else [word]
    return cells


def _unescaped(word: str) -> str:
    with suppress(ValueError):
        return json.loads(word, strict=False)
    return word[1:-1].replace('""', '"')


def aligned_cells(line: str) -> list[str]:
    """The cells of a line whose columns are two or more spaces apart."""
    cells = [cell.strip() for cell in _GAP.split(line.strip().rstrip(";"))]
    return [Quoted(cell[1:-1]) if cell[:1] == cell[-1:] == '"' else cell for cell in cells]


@cache
def _cell_pattern(mark: str) -> re.Pattern[str]:
    end = re.escape(mark)
    return re.compile(rf'[^\S{end}]*+(?:"((?:[^"]++|"")*+)"[^\S{end}]*+|([^{end}]*+))({end}|\Z)')


def quoted_cells(line: str, number: int, mark: str, later: Iterator[tuple[int, str]]) -> list[str]:
    """The cells of a CSV row with quotes in it. A cell that runs on takes lines from `later`."""
    pattern, start = _cell_pattern(mark), 0
    cells: list[str] = []
    while found := pattern.match(line, start):
        inside, bare, end = found.groups()
        if inside is None and bare[:1] == '"' and bare.count('"') % 2:
            line = _run_on(line[start:], number, later)
            found = pattern.match(line)
            if not found or found[1] is None:
                raise broken(f"the quote that opens {shown(bare)} does not close its cell", number)
            inside, _, end = found.groups()
        cells.append(bare.rstrip() if inside is None else Quoted(inside.replace('""', '"')))
        if not end:
            break
        start = found.end()
    return cells


def _run_on(opening: str, number: int, later: Iterator[tuple[int, str]]) -> str:
    lines = []
    for _, line in chain([(number, opening.lstrip()[1:])], later):
        lines.append(line)
        if '"' in line.replace('""', ""):
            return '"' + "\n".join(lines)
    raise broken(f"the quote that opens {shown(opening)} is never closed", number)
