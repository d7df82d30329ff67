"""A view of a scenario, with its pinned run, ready for the player."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace

from wlcp.figures.kit.ghost import with_ghost
from wlcp.figures.kit.payload import Payload, pack
from wlcp.figures.studies import study_of
from wlcp.figures.views import view_named
from wlcp.method.algorithm import Progress
from wlcp.method.batch import Table
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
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
    return Drawn(pack(board), study.table)
