"""A program as someone has typed or pasted it, and as it is saved."""

from contextlib import suppress
from dataclasses import replace

from wlcp.limits import InputError
from wlcp.notation import first_few
from wlcp.problems.conversions import scenario_of
from wlcp.programs.printing import printed, source
from wlcp.programs.program import Program
from wlcp.readers.programs.algebraic import Parsed, parse, read_algebraic, require_short
from wlcp.readers.programs.arrays import with_text
from wlcp.readers.programs.cleaning import tidied, without_layout
from wlcp.readers.programs.doubts import ENDED
from wlcp.readers.programs.gaps import parted
from wlcp.readers.programs.prose import without_prose
from wlcp.readers.reading import Reading
from wlcp.readers.text.places import Text


def read_written(text: Text) -> Reading:
    require_short(text)
    return reading_of(parse_typed(without_layout(text)))


def parse_typed(text: Text) -> Parsed:
    """The program's text is the cleaned one, if that reads back the same."""
    parsed = parse(tidied(parted(without_prose(tidied(text)))), is_typed=True)
    if source(parsed.program) == text:
        return parsed
    with suppress(InputError):
        if printed(saved := read_algebraic(source(parsed.program)).program) == printed(parsed.program):
            return replace(parsed, program=saved)
    return replace(parsed, program=with_text(parsed.program))


def reading_of(parsed: Parsed) -> Reading:
    program, notes = parsed.program, parsed.notes
    if program.unsigned and ENDED.search(source(program)):
        program, notes = with_signs(program), (*notes, "This ends in END, so variables are ≥ 0 as in an LP file.")
    return Reading(scenario_of(program), (*notes, *filter(None, [free_note(program)])), parsed.used)


def saved_program(text: str) -> Program:
    """Of a link, a file or a lesson. One that was written by hand may be in any layout."""
    try:
        return read_algebraic(text).program
    except InputError:
        require_short(text)
        return parse_typed(without_layout(Text.of(text))).program


def with_signs(program: Program) -> Program:
    """Every variable that had no sign is now at least 0."""
    text = source(program)
    names = [f'"{name}"' if f'"{name}"' in text else name for name in program.unsigned]
    return read_algebraic(f"{text}\n     {', '.join(names)} >= 0").program


def free_note(program: Program) -> str:
    names = program.unsigned
    if not names:
        return ""
    listed = first_few(names, 6)
    return f"No sign is given for {listed}, so {'it is' if len(names) == 1 else 'they are'} free: of either sign."
