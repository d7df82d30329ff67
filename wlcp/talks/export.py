"""`wlcp export` of a lesson's file."""

from pathlib import Path

from wlcp.export.files import require_folder, write_file
from wlcp.export.stills import PageCounter
from wlcp.lessons.library import key_of, text_of
from wlcp.limits import InputError
from wlcp.talks.file import left_out, read_talk, talk_file
from wlcp.talks.pdf import talk_pdf


def export_talk(path: Path, out: Path, progress: PageCounter) -> list[str]:
    """Returns notes on what in the lesson had no effect."""
    kind = out.suffix.lower()
    if kind not in (".html", ".pdf"):
        raise InputError(f"A lesson cannot be written to {out.name}. Name it .html or .pdf.")
    require_folder(out)
    try:
        lesson = read_talk(key_of(path), text_of(path))
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    write_file(out, talk_file(lesson).encode() if kind == ".html" else talk_pdf(lesson, progress))
    return [*lesson.oversights, *left_out(lesson)]
