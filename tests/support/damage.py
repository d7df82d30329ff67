"""Texts with slips in them."""

import random

from wlcp.limits import InputError
from wlcp.readers.pipeline import read_text


def damaged(texts, fragments, count):
    """Each is one of the texts, with a few characters cut out or a fragment put in."""
    chance = random.Random(0)
    for _ in range(count):
        text = chance.choice(texts)
        for _ in range(chance.randint(1, 4)):
            at = chance.randint(0, len(text))
            text = text[:at] + chance.choice(["", *fragments]) + text[at + chance.randint(0, 4) :]
        yield text


def is_read(text, read=read_text):
    """Anything but a result or a short refusal fails the test."""
    try:
        read(text)
    except InputError as error:
        assert 0 < len(str(error)) < 600, text
        return False
    return True
