"""A view of a scenario, with its pinned run, ready for the player."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace

from wlcp.figures.kit.ghost import with_ghost
from wlcp.figures.kit.payload import Payload, pack
from wlcp.figures.kit.scene import Board, Scene
from wlcp.figures.studies import study_of
from wlcp.figures.views import view_named
from wlcp.method.algorithm import Progress
from wlcp.method.batch import Table
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import first_few
from wlcp.problems.outcome import Outcome, completed
from wlcp.wording.captions import pin_words


@dataclass(frozen=True)
class Drawn:
    payload: Payload
    table: Table | None = None
    is_finished: bool = True

    @property
    def nbytes(self) -> int:
        return sys.getsizeof(self.payload.text)


def draw(
    key: str,
    choices: Sequence[tuple[str, str]],
    scenario: Scenario,
    pin: Scenario | None,
    outcomes: Sequence[Outcome],
    at_fault: Sequence[int] | None,
    progress: Progress,
) -> Drawn:
    """`outcomes` are the scenario's and then the pin's. The view goes by name, so that a worker can be asked."""
    view = view_named(key).given(dict(choices))
    outcomes = [completed(each, progress) if isinstance(each, Run) else each for each in outcomes]
    study = study_of(view, scenario, outcomes[0], progress)
    board = replace(study.board, name=scenario.name)
    if pin:
        ghost = study_of(view, pin, outcomes[1], progress).board
        board = with_ghost(board, ghost, pin_words(pin, outcomes[1], scenario))
    return Drawn(pack(labelled(board, at_fault)), study.table)


def labelled(board: Board, at_fault: Sequence[int] | None) -> Board:
    """While a text is at fault. The board is a preview without these lines, or with none the last good problem's."""
    if at_fault is None:
        return board
    if not at_fault:
        return replace(board, notice="Your problem is unchanged until the text can be read.")
    lines, them = ("lines", "them") if at_fault[1:] else ("line", "it")
    headline = re.sub(r"^(?:A|[A-Z][a-z]+)\b", lambda word: word[0].lower(), board.headline)
    return replace(
        board,
        headline=f"Without {lines} {first_few(list(map(str, at_fault)), 5)}, {headline}",
        notice=f"A preview. Mend the {lines} or leave {them} out, and this becomes your problem.",
        panels={name: [_at_rest(each) for each in scenes] for name, scenes in board.panels.items()},
    )


def _at_rest(scene: Scene) -> Scene:
    """With nothing to drag or to click."""
    marks = [replace(mark, hint=None) if mark.hint else mark for mark in scene.marks]
    return replace(scene, marks=marks, handles=[], picks=None)
