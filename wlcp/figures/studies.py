"""What a view shows for any scenario: its own board, or one that says why it has none."""

import numpy as np

from wlcp.figures.kit.regions.no_optimum import no_optimum_scene
from wlcp.figures.kit.regions.no_start import no_start_scene
from wlcp.figures.kit.regions.polygon import has_plane
from wlcp.figures.kit.scene import Block, Board, Scene
from wlcp.figures.kit.study import Study
from wlcp.figures.proof.outline import outline
from wlcp.figures.views import PROOF, Need, View
from wlcp.lcp import LCP
from wlcp.method.algorithm import Progress, no_progress
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.diagnosis import verdict
from wlcp.problems.outcome import Outcome
from wlcp.programs.answer import answer_for
from wlcp.wording.captions import problem_caption


@np.errstate(all="ignore")
def study_of(view: View, scenario: Scenario, outcome: Outcome, progress: Progress = no_progress) -> Study:
    if is_drawable(view, outcome):
        assert isinstance(outcome, Run)
        need = view.unmet(outcome)
        return Study(_unmet_board(view, scenario, need)) if need else view.make(outcome, progress)
    if view.without_run and scenario.n == 2 and scenario.derivation.chart.is_x:
        return Study(view.without_run(scenario))
    panels = {"regions": [_without_run(scenario)]} if has_plane(scenario) else {}
    return Study(Board(*verdict(scenario, outcome), panels, caption=problem_caption(scenario), top=_way_out(view)))


def _without_run(scenario: Scenario) -> Scene:
    stated = scenario.derivation.stated
    if isinstance(stated, LCP):
        return no_start_scene(stated)
    return no_optimum_scene(stated, scenario.derivation.chart, answer_for(stated))


def is_drawable(view: View, outcome: Outcome) -> bool:
    """A run that could not take its first step is still shown on the Step page, where its start can be moved."""
    return isinstance(outcome, Run) and (outcome.steps > 0 or outcome.status == "converged" or view.title == "Step")


def _unmet_board(view: View, scenario: Scenario, need: Need) -> Board:
    notice = f"Your problem has n = {scenario.n}. Undo brings it back after you try an example."
    return Board(f"This view needs {need.words}.", notice, {}, caption=problem_caption(scenario), top=_way_out(view))


def _way_out(view: View) -> list[Block]:
    """The Proof page has no tabs, so its map must show even where there is no proof."""
    return [outline(view.key, {})] if view.key in {each.key for each in PROOF} else []
