"""`wlcp export`: a view to a file, in the format that the file's name asks for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from wlcp.export.handout import handout
from wlcp.export.proof import proof_latex
from wlcp.export.stills import PageCounter, render_stills
from wlcp.export.tables import iterates_csv, iterates_latex, write_csv
from wlcp.figures.kit.payload import pack
from wlcp.figures.kit.regions.polygon import has_plane
from wlcp.figures.kit.scene import Board, Scene, Series, Text
from wlcp.figures.proof.statements import STATEMENTS
from wlcp.figures.studies import is_drawable, study_of
from wlcp.figures.views import VIEWS, View
from wlcp.limits import InputError
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import quoted
from wlcp.problems.outcome import Outcome

MAX_PAGES = 100
_KINDS = ("html", "svg", "png", "pdf", "gif", "csv", "tex")
_USUAL_FILM = 10  # iterations


@dataclass(frozen=True)
class Order:
    out: Path
    view: str = "step"
    iterations: range | None = None
    panel: str | None = None
    caption: bool = False

    @property
    def kind(self) -> str:
        return self.out.suffix.lower().lstrip(".")


def export(scenario: Scenario, outcome: Outcome, order: Order, progress: PageCounter) -> bool:
    """Returns whether there was anything to write. A problem with no run has a picture only in two dimensions."""
    view = _view_for(order)
    run = outcome if isinstance(outcome, Run) and is_drawable(view, outcome) else None
    if run and (need := view.unmet(run)):
        raise InputError(f"The view {view.key} needs {need.words}. This problem has n = {scenario.n}.")
    if not run and (order.kind in ("csv", "tex", "gif") or not has_plane(scenario)):
        return False
    if run and order.kind in ("csv", "tex"):
        content = _text(view, run, order).encode()
    else:
        content = _picture(view, scenario, outcome, order, progress)
    write_file(order.out, content)
    return True


def require_folder(out: Path) -> None:
    if not out.parent.is_dir():
        raise InputError(f"Cannot write {out}: the folder {out.parent} does not exist.")


def write_file(out: Path, content: bytes) -> None:
    try:
        out.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write {out}: {error.strerror}.") from None


def _view_for(order: Order) -> View:
    """Refuses an order that no problem could fill."""
    out = order.out
    if order.kind not in _KINDS:
        raise InputError(f"Cannot tell what to write to {out.name}. Name it .{', .'.join(_KINDS[:-1])} or .tex.")
    require_folder(out)
    if order.view not in VIEWS:
        raise InputError(f"There is no view {quoted(order.view)}. The views are {', '.join(VIEWS)}.")
    return VIEWS[order.view]


def _text(view: View, run: Run, order: Order) -> str:
    if order.kind == "csv":
        table = study_of(view, run.scenario, run).table
        return write_csv(table) if table else iterates_csv(run)
    if view.key not in STATEMENTS:
        return iterates_latex(run)
    (k,) = _checked(order.iterations or [1], 1, run.steps, order.kind)
    return proof_latex(view.key, run, k)


def _picture(view: View, scenario: Scenario, outcome: Outcome, order: Order, progress: PageCounter) -> bytes:
    if isinstance(outcome, Run) and order.iterations:
        outcome = replace(outcome, landmarks=tuple(order.iterations[: MAX_PAGES + 1]))
    board = study_of(view, scenario, outcome).board
    if order.panel:
        board = replace(board, panels={order.panel: _scenes_named(board, order.panel)}, columns=(1,))
    steps = _steps(board, order)
    if order.kind == "html":
        return handout(pack(board), steps[0]).encode()
    if not board.panels:
        raise InputError(f"This view has no picture. {board.headline}")
    return render_stills(board, list(board.panels), steps, order.kind, order.caption, progress)


def _scenes_named(board: Board, name: str) -> Sequence[Scene]:
    """A panel, or one of the further scenes on a panel's switch."""
    further = {scene.label.lower(): [scene] for scenes in board.panels.values() for scene in scenes[1:]}
    known = {**board.panels, **{key: scenes for key, scenes in further.items() if key not in board.panels}}
    if name not in known:
        raise InputError(f"There is no panel {quoted(name)}. This view has {', '.join(known)}.")
    return known[name]


def _steps(board: Board, order: Order) -> Sequence[int]:
    """The player's steps for the iterations that were asked for."""
    if not board.steps:
        if order.kind == "gif" or (order.iterations and order.iterations[-1] > 0):
            raise InputError("This view is one picture, and has no steps. Leave out --step, and name a still.")
        return [0]
    if not order.iterations:  # a handout opens at the start, and a figure shows the finished run
        return (
            range(min(2 * _USUAL_FILM, board.steps) + 1)
            if order.kind == "gif"
            else [0 if order.kind == "html" else board.steps]
        )
    shown = _iterations_shown(board)
    chosen = _checked(order.iterations, shown[0], shown[-1], order.kind)
    steps = (np.searchsorted(shown, chosen, side="right") - 1).tolist()
    return range(steps[0], steps[-1] + 1) if order.kind == "gif" else steps


def _iterations_shown(board: Board) -> np.ndarray:
    steps = np.arange(board.steps + 1)
    k = board.position.values.get("k") if isinstance(board.position, Text) else None
    return k.at(steps) if isinstance(k, Series) else steps


def _checked(iterations: Sequence[int], first: int, last: int, kind: str) -> Sequence[int]:
    if iterations[-1] > last:
        raise InputError(f"--step asks for iteration {iterations[-1]}, but the run ends at {last}.")
    if iterations[0] < first:
        raise InputError(f"--step asks for iteration {iterations[0]}, but this view begins at {first}.")
    if len(iterations) > 1 and kind not in ("pdf", "gif"):
        raise InputError("A range of steps needs a .pdf file, which can hold a page for each, or a .gif.")
    if len(iterations) > MAX_PAGES:
        raise InputError(f"--step asks for {len(iterations)} pages. The limit is {MAX_PAGES}.")
    return iterations
