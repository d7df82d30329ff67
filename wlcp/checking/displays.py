"""Undoes what MATLAB, Octave and R do to an array when they display it. Every line keeps its number."""

import re

from wlcp.checking.printout import NUMBER

_COLUMNS = re.compile(r"\s*(?:Columns? (\d{1,9})(?: \w{1,9} \d{1,9})?:?|\[,(\d{1,9})\](?:\s+\[,\d{1,9}\])*)\s*")
_ROW_LABEL = re.compile(r"\[\d{1,9},\]")
_FACTOR = re.compile(r"1\.0{1,20}(e[-+]\d{1,3}) {0,9}\*")
_DECIMAL = re.compile(r"[-+\d.]+")
_NUMBERS_ALONE = re.compile(r"\s*+[-+.\d\teE ]*+(?:\n[ \t]*+[-+.\d][-+.\d\teE ]*+)*+")


def undisplayed(text: str) -> str:
    if "Column" in text or "[," in text:
        text = _stitched(_ROW_LABEL.sub(" ", text))
    return _scaled(text)


def _stitched(text: str) -> str:
    """A wide array comes in blocks of columns. The rows of each later block join those of the first."""
    lines = [[line] for line in text.split("\n")]
    first: list[list[str]] = []
    place: int | None = None  # the row of the block that comes next
    is_first_block = False
    for parts in lines:
        if not parts[0].strip():
            place = None if place else place
        elif heading := _COLUMNS.fullmatch(parts[0]):
            is_first_block, place = (heading[1] or heading[2]) == "1", 0
            first = [] if is_first_block else first
            parts.clear()
        elif place is not None and is_first_block:
            first.append(parts)
            place += 1
        elif place is not None and place < len(first):
            first[place].append(parts.pop())
            place += 1
    return "\n".join(" ".join(parts) for parts in lines)


def _scaled(text: str) -> str:
    """A common factor such as “1.0e+03 *” goes into the numbers below it, as far as the next blank line or word."""
    before, *rest = _FACTOR.split(text)
    powers, bodies = rest[::2], rest[1::2]
    ends = [found.end() if (found := _NUMBERS_ALONE.match(body)) else 0 for body in bodies]
    # Without blank lines an array that has no factor may follow at once. All are of one size.
    size = min((len(NUMBER.findall(body, 0, end)) for body, end in zip(bodies, ends, strict=True)), default=0)
    return before + "".join(_times(body, power, size) for body, power in zip(bodies, powers, strict=True))


def _times(text: str, power: str, count: int) -> str:
    if count == 0:
        return text
    return NUMBER.sub(lambda found: found[0] + power if _DECIMAL.fullmatch(found[0]) else found[0], text, count)
