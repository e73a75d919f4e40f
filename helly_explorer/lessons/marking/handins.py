"""Reading the hand-ins in a text, which may have been wrapped, quoted or marked up on its way."""

import base64
import html
import json
import quopri
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any
from urllib.parse import unquote_plus

from ..exercises import EXERCISES

_OPENING = re.compile(r"HELLYANSWERS([0-9]{2})BEGIN")
_CODE = re.compile(r"([A-Z2-7]*?)HELLYANSWERS01END")
_FRACTION = re.compile(r"-?[0-9]{1,20}/[1-9][0-9]{0,19}")
_COURSE = re.compile(r"Helly Explorer course, answers \(version ([0-9]{1,3})\)")
_COURSE_HEAD = re.compile(r" ?Name:(.{0,1000}?) ?Total: ?([0-9]{1,4}) of ([0-9]{1,4}) right")
_COURSE_LESSON = re.compile(r": [0-9]{1,4} of ([0-9]{1,4}) right")
_NAMES = "|".join(map(re.escape, sorted(EXERCISES, key=len, reverse=True)))
_COURSE_ANSWER = re.compile(rf"(?<![\w-])({_NAMES}): ([^:]{{0,5000}}?) ?\((?:right|wrong), try [0-9]+\)")
_BREAK = re.compile(
    r"</?(?:br|p|div|li|tr|td|pre|w:p|w:br|text:p|text:s|text:line-break)\b[^<>]*>|\\[nr]", re.IGNORECASE
)
_TAG = re.compile(r"</?[a-zA-Z][^<>]*>")
_NEWER = "it was made by a newer Helly Explorer"


@dataclass(frozen=True)
class HomeworkHandIn:
    page: str
    name: str
    #: When it was last changed, by the student's clock.
    at: int
    #: By topic: the variant and its answer.
    answers: dict[str, tuple[int, list[int | Fraction]]]


@dataclass(frozen=True)
class CourseHandIn:
    name: str
    #: By exercise: the numbers in its answer, or None if it has anything else.
    answers: dict[str, list[int] | None]
    #: How many it says are right.
    claimed: int
    #: Whether it has the heading of each of its lessons.
    whole: bool


@dataclass(frozen=True)
class Damaged:
    cause: str


HandIn = HomeworkHandIn | CourseHandIn | Damaged


def hand_ins(text: str) -> list[HandIn]:
    """All that the text holds, each once, by whichever reading of it finds the most that are sound."""
    best: list[HandIn] = []
    for reading in _readings(text):
        found = list({repr(one): one for one in (*_homework(reading), *_course(reading))}.values())
        if _soundness(found) > _soundness(best):
            best = found
    return best


def _soundness(found: list[HandIn]) -> tuple[int, int, int]:
    sound = [one for one in found if not isinstance(one, Damaged)]
    legible = sum(answer is not None for one in sound for answer in one.answers.values())
    return len(sound), legible, len(found) * (not sound)


def _readings(text: str) -> Iterator[str]:
    """The text as it stands, as HTML, and as an email or a form encodes it. The likeliest comes first."""
    unmarked = html.unescape(_TAG.sub("", _BREAK.sub("\n", text)))
    yield from [unmarked, text] if len(_BREAK.findall(text)) >= 2 else [text, unmarked]
    yield quopri.decodestring(text.encode(errors="replace")).decode(errors="replace")
    yield unquote_plus(text)


def _homework(text: str) -> Iterator[HandIn]:
    pieces = _OPENING.split(re.sub(r"[^A-Z0-9]", "", text.upper()))
    for version, rest in zip(pieces[1::2], pieces[2::2], strict=True):
        if version != "01":
            yield Damaged(_NEWER)
        elif code := _CODE.match(rest):
            yield _decoded(code[1])
        else:
            yield Damaged("its code is cut short or has been changed")
    if len(pieces) == 1 and (
        "HELLYEXPLORERHOMEWORKANSWERSVERSION" in pieces[0] or "HELLYANSWERS01END" in pieces[0]
    ):
        yield Damaged("its code is missing or cut short")


def _number(value: Any) -> int | Fraction:
    if type(value) is not int and not (isinstance(value, str) and _FRACTION.fullmatch(value)):
        raise ValueError
    exact = Fraction(value)
    return exact.numerator if exact.denominator == 1 else exact


def _decoded(code: str) -> HandIn:
    try:
        data = base64.b32decode(code + "=" * (-len(code) % 8))
        if zlib.crc32(data[:-4]) != int.from_bytes(data[-4:]):
            raise ValueError
        held = json.loads(data[:-4])
        page, name, at = held["page"], held["name"], held["at"]
        answers = {
            topic: (variant, list(map(_number, answer)))
            for topic, (variant, answer) in held["answers"].items()
        }
        kinds = {type(page), type(name)}, {type(at), *(type(variant) for variant, _ in answers.values())}
        if kinds != ({str}, {int}):
            raise ValueError
        return HomeworkHandIn(page, name.strip()[:200], at, answers)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return Damaged("its code has been changed, or a part of it is missing")


def _course(text: str) -> Iterator[HandIn]:
    pieces = _COURSE.split(" ".join(re.sub(r"(?m)^[ \t>]+", " ", text).split()))
    for version, rest in zip(pieces[1::2], pieces[2::2], strict=True):
        if version != "1":
            yield Damaged(_NEWER)
        elif head := _COURSE_HEAD.match(rest):
            body = rest[head.end() :]
            answers: dict[str, list[int] | None] = {}
            for name, written in _COURSE_ANSWER.findall(body):
                answers.setdefault(name, _course_numbers(name, written))
            whole = sum(map(int, _COURSE_LESSON.findall(body))) >= int(head[3])
            yield CourseHandIn(head[1].strip(), answers, int(head[2]), whole)
        else:
            yield Damaged("its first lines are missing")


def _course_numbers(exercise: str, written: str) -> list[int] | None:
    """An email may have turned the dash of a chord into anything."""
    plain = re.sub(r"[^0-9]" if exercise == "chords" else r"[B(),]", " ", written.replace("−", "-")).split()
    return list(map(int, plain)) if all(re.fullmatch(r"-?[0-9]{1,18}", word) for word in plain) else None
