"""A PNG says when it has drawn a letter as a box."""

import pytest

from helly_explorer.drawing.export.png import to_png
from helly_explorer.drawing.shapes import Figure, Text


def remarks(text):
    return to_png(Figure(100, 30, [Text((50, 15), text, 12)]), 1)[1]


@pytest.mark.parametrize("letter", ["\U0010fffd", "\u0378"])
def test_a_letter_that_no_font_has_is_named(letter):
    assert remarks(f"é{letter}") == [f"no installed font has some of the labels' letters, such as {letter}"]


def test_letters_of_our_own_font_and_invisible_ones_bring_no_remark():
    assert remarks("plain") == remarks("é−×✓ש□ e\u0301\u2060\xa0") == []
