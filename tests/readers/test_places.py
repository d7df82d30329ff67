"""A cleaned text leads back to what the user wrote."""

import random
import re

from wlcp.readers.text import comments
from wlcp.readers.text.places import Text


def test_a_kept_group_has_its_own_place_and_new_words_that_of_their_match():
    text = Text.of("one\n  \\frac{ab}{2} two").sub(r"\\frac\{(\w+)\}\{(\w+)\}", r"(\1)/\2").sub("one\n", "")
    assert text == "  (ab)/2 two"
    assert (text.place(3, 5).line, text.place(3, 5).column, text.place(3, 5).written) == (2, 9, "ab")
    assert text.place(6, 7).written == "\\frac{ab}{2}" and text.place(7).written == "2} two"
    assert str(text.fault(3, 5, "{} is wrong.")) == "Line 2, column 9: “ab” is wrong."


def test_every_letter_leads_back_through_any_steps():
    chance = random.Random(0)
    steps = [(r"(\w) +(\w)", r"\2 \1"), (r"\n", " "), (r" ", "\n\n"), (r"([a-f])(.)?", r"(\1\2\1)"), (r"\s+", "")]
    for _ in range(200):
        written = "".join(chance.choices("abcdefgh  \n", k=30)) + "z"
        text, plain = Text.of(written), written
        for pattern, new in chance.choices(steps, k=4):
            text, plain = text.sub(pattern, new), re.sub(pattern, new, plain)
        assert text == plain
        for letter in re.finditer("[a-z]", text):
            place = text.place(*letter.span())
            assert written.split("\n")[place.line - 1][place.column - 1] == letter[0] == place.written


def test_lines_are_those_that_still_give_something():
    text = comments.without(comments.ANY, Text.of("a # b\n% c\n\nd // e", ["A", "B", "C", "D"]))
    assert text.lines() == {1, 4} and str(text.line(4)) == "D" and text.line(2).written == "% c"
    assert Text.of('a "a" a').sub("a", "b", sparing='".*"') == 'b "a" b'
