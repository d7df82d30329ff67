"""A text in the editor, with the account of its lines and what can be made of it."""

from dataclasses import dataclass, replace

from wlcp.editor.picker import FoundArray, arrays_in
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.readers.pipeline import READERS, attempt
from wlcp.readers.reading import Choice, Reading
from wlcp.readers.text.places import Fault, Place

_MAX_FAULTS = 5
_SHORT = 4_000  # characters. A longer text is read again only once.


@dataclass(frozen=True)
class Draft:
    text: str
    wanted: str = ""  # the reader that the user named
    reader: str = ""  # the one that read or refused it
    reading: Reading | None = None  # with faults, that of the text without their lines
    faults: tuple[tuple[str, Place | None], ...] = ()
    options: tuple[tuple[str, Reading | InputError], ...] = ()  # the problems that it holds, if there are several
    arrays: tuple[FoundArray, ...] = ()  # to pick M and q from, if it was refused

    def tells(self, scenario: Scenario) -> bool:
        """Whether the text still says what this problem is."""
        own = self.reading.scenario if self.reading else None
        if own is None or own.program or scenario.program:
            return own is not None and own.program == scenario.program
        return (own.matrix, own.offset) == (scenario.matrix, scenario.offset) and own.x0 in (None, scenario.x0)


def draft_of(text: str, wanted: str = "") -> Draft:
    reader, result = attempt(text, wanted)
    if isinstance(result, Reading):
        return Draft(text, wanted, reader, result)
    draft = Draft(text, wanted, reader, faults=(fault_of(result),))
    if isinstance(result, Choice):
        return replace(draft, options=tuple(result.options))
    if reader and (reader == "arrays" or not READERS[reader].is_for_programs):
        draft = replace(draft, arrays=tuple(arrays_in(text)))
    return _previewed(draft)


def fault_of(error: InputError) -> tuple[str, Place | None]:
    """A notebook's places are not lines of its text."""
    place = error.place if isinstance(error, Fault) else None
    return str(error), None if place and "cell" in place.name else place


def _previewed(draft: Draft) -> Draft:
    """Leaves out one line at fault after another. The later faults count only if that leads to a problem."""
    lines, faults = draft.text.split("\n"), list(draft.faults)
    for _ in range(_MAX_FAULTS if len(draft.text) < _SHORT else 1):
        place = faults[-1][1]
        if not place or place.line > len(lines) or lines[place.line - 1].startswith("# "):
            break
        lines[place.line - 1] = f"# {lines[place.line - 1]}"
        _, result = attempt("\n".join(lines), draft.wanted)
        if isinstance(result, Reading):
            return replace(draft, reading=result, faults=tuple(faults))
        faults.append(fault_of(result))
    return draft
