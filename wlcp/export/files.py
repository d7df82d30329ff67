"""`wlcp export`: a run to a file, in the format that the file's name asks for."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from wlcp.export.handout import handout
from wlcp.export.stills import PageCounter, render_stills
from wlcp.export.tables import iterates_csv, iterates_latex
from wlcp.figures.frames import Frames
from wlcp.figures.payload import pack
from wlcp.figures.step.board import step_board
from wlcp.limits import InputError
from wlcp.method.run import Run

MAX_PAGES = 100
_TABLES = {"csv": iterates_csv, "tex": iterates_latex}


def export(
    run: Run, out: Path, iterations: range | None, panel: str | None, caption: bool, progress: PageCounter
) -> None:
    kind = out.suffix.lower().lstrip(".")
    if kind not in ("html", "svg", "png", "pdf", *_TABLES):
        raise InputError(f"Cannot tell what to write to {out.name}. Name it .html, .svg, .png, .pdf, .csv or .tex.")
    if not out.parent.is_dir():
        raise InputError(f"Cannot write {out}: the folder {out.parent} does not exist.")
    if kind in _TABLES:
        content = _TABLES[kind](run).encode()
    else:
        # A handout opens at the start, and a figure shows the finished run.
        chosen = _checked(run, iterations or [0 if kind == "html" else run.steps], kind)
        frames = Frames(run, keep=chosen)
        board, steps = step_board(run, frames), [frames.step_at(k) for k in chosen]
        if panel:
            board = replace(board, panels={panel: board.panels[panel]}, columns=(1,))
        if kind == "html":
            content = handout(pack(board), steps[0]).encode()
        else:
            content = render_stills(board, list(board.panels), steps, kind, caption, progress)
    try:
        out.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write {out}: {error.strerror}.") from None


def _checked(run: Run, iterations: Sequence[int], kind: str) -> Sequence[int]:
    if iterations[-1] > run.steps:
        raise InputError(f"--step asks for iteration {iterations[-1]}, but the run ends at {run.steps}.")
    if len(iterations) > 1 and kind != "pdf":
        raise InputError("A range of steps needs a .pdf file, which can hold a page for each.")
    if len(iterations) > MAX_PAGES:
        raise InputError(f"--step asks for {len(iterations)} pages. The limit is {MAX_PAGES}.")
    return iterations
