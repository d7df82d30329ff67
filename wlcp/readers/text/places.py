"""A text that remembers, through every step of cleaning, where the user wrote each of its characters."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import MAX_NUMBERS, TOO_MANY, InputError
from wlcp.notation import quoted

Span = tuple[int, int]
Parts = Sequence[str | Span]  # new words, and spans of the text that are kept


@dataclass(frozen=True)
class Place:
    """In the user's own text. Lines and columns count from 1."""

    line: int
    column: int = 0  # 0 if it is not known
    written: str = ""
    name: str = ""  # such as "line 3", or "line 2 of cell 5"

    def __str__(self) -> str:
        return self.name

    @property
    def title(self) -> str:
        return self.name.capitalize()

    @property
    def quote(self) -> str:
        return quoted(self.written.replace("\t", " "))


class Fault(InputError):
    """A refusal that can point at its cause."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.place = place


@dataclass(frozen=True)
class _Source:
    written: str
    line_names: Sequence[str]

    @cached_property
    def line_starts(self) -> Array:
        return np.r_[0, np.flatnonzero(_codes(self.written) == ord("\n")) + 1, len(self.written) + 1]

    def place(self, start: int, end: int) -> Place:
        line = int(self.line_starts.searchsorted(start, "right"))
        name = self.line_names[line - 1] if self.line_names else f"line {line}"
        written = self.written[start : min(end, self.line_starts[line] - 1)]
        indent = len(written) - len(written.lstrip())
        return Place(line, start + indent - int(self.line_starts[line - 1]) + 1, written.strip(), name)


class Text(str):
    _source: _Source
    _spans: Array  # of each character in the source, and of the text's end
    notes: tuple[str, ...]  # what the cleaning has assumed

    @staticmethod
    def of(written: str, line_names: Sequence[str] = ()) -> "Text":
        starts = np.arange(len(written) + 1, dtype=np.int32)
        return _made(written, _Source(written, line_names), np.column_stack([starts, starts + 1]), ())

    @property
    def written(self) -> str:
        """The user's whole text."""
        return self._source.written

    def noting(self, note: str) -> "Text":
        return _made(self, self._source, self._spans, (*self.notes, note))

    def spliced(self, edits: Iterable[tuple[Span, Parts]]) -> "Text":
        """Each span, in order, gives way to its parts. New words stand for the whole of that span."""
        pieces: list[tuple[str, Array]] = []
        at = 0
        for count, ((start, end), parts) in enumerate(edits):
            if count > 4 * MAX_NUMBERS:
                raise InputError(TOO_MANY)
            whole = np.array([[self._spans[start, 0], self._spans[max(start, end - 1), 1]]])
            for part in ((at, start), *parts):
                if isinstance(part, str):
                    pieces.append((part, whole.repeat(len(part), axis=0)))
                else:
                    pieces.append((self[part[0] : part[1]], self._spans[part[0] : part[1]]))
            at = end
        if not pieces:
            return self
        words, spans = zip(*pieces, (self[at:], self._spans[at:]), strict=True)
        return _made("".join(words), self._source, np.concatenate(spans), self.notes)

    def sub(self, pattern: str, new: str | Callable[[re.Match[str]], Parts], sparing: str = "") -> "Text":
        """As re.sub, where a backslash in `new` only names a group. No match begins within a match of `sparing`."""
        is_spared = np.zeros(len(self) + 1, dtype=bool)
        for spared in re.finditer(sparing, self) if sparing and re.search(pattern, self) else ():
            is_spared[spared.start() + 1 : spared.end()] = True
        matches = (match for match in re.finditer(pattern, self) if not is_spared[match.start()])
        if callable(new):
            return self.spliced((match.span(), new(match)) for match in matches)
        template = [int(part) if i % 2 else part for i, part in enumerate(re.split(r"\\(\d)", new)) if part]
        return self.spliced(
            (match.span(), [part if isinstance(part, str) else match.span(part) for part in template])
            for match in matches
        )

    def translated(self, table: dict[int, str]) -> "Text":
        """One character for another."""
        return _made(self.translate(table), self._source, self._spans, self.notes)

    def place(self, start: int, end: int = 0) -> Place:
        """Without an end, it reaches to the end of the user's line."""
        spans = self._spans[start : max(end, start + 1)]
        return self._source.place(int(spans[:, 0].min()), int(spans[:, 1].max()) if end else len(self.written))

    def line(self, number: int) -> Place:
        """Of the user's text."""
        starts = self._source.line_starts
        return self._source.place(int(starts[np.clip(number, 1, len(starts) - 1) - 1]), int(starts[-1]))

    def lines(self, *spans: Span) -> frozenset[int]:
        """The user's lines from which these parts, or else the whole text, have anything but spaces."""
        parts = [slice(*span) for span in spans or [(0, len(self))]]
        starts = np.concatenate([self._spans[part, 0] for part in parts])
        visible = starts[_codes("".join(self[part] for part in parts)) > ord(" ")]
        return frozenset(np.unique(self._source.line_starts.searchsorted(visible, "right")).tolist())

    def fault(self, start: int, end: int, words: str, within: str = "") -> Fault:
        """`words` may hold {} for what the user wrote there. `within` names an array."""
        place = self.place(start, end)
        head = f"{within}, {place}" if within else f"{place.title}, column {place.column}"
        return Fault(f"{head}: {words.replace('{}', place.quote, 1)}", place)


def _made(words: str, source: _Source, spans: Array, notes: tuple[str, ...]) -> Text:
    text = Text(words)
    text._source, text._spans, text.notes = source, spans, notes
    return text


def _codes(words: str) -> Array:
    return np.frombuffer(words.encode("utf-32-le", "surrogatepass"), np.uint32)
