"""What came of reading a text or a file, with all that the user needs in order to choose again."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from wlcp.limits import InputError
from wlcp.readers.naming import Names
from wlcp.readers.picker import FoundArray, arrays_in
from wlcp.readers.reading import Reading, caught


@dataclass(frozen=True)
class ReadingAttempt:
    read: Callable[[Names | None], Reading]
    refusal: InputError | None
    arrays: list[FoundArray]
    latest: Reading | InputError


def attempted(read: Callable[[Names | None], Reading], text: str) -> ReadingAttempt:
    result = caught(partial(read, None))
    if isinstance(result, Reading):
        return ReadingAttempt(read, None, [], result)
    return ReadingAttempt(read, result, arrays_in(text), result)
