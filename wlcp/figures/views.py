"""Every view of the Geometry, Proof and Experiments pages, with what it needs of a run."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from wlcp.figures.experiments.checking import check_study
from wlcp.figures.experiments.compare import COMPARISONS, compare_study
from wlcp.figures.experiments.directions import directions_study
from wlcp.figures.experiments.scaling import scaling_study
from wlcp.figures.experiments.starts import starts_study
from wlcp.figures.experiments.steering import steering_study
from wlcp.figures.experiments.theta import theta_study
from wlcp.figures.geometry.barrier import barrier_board
from wlcp.figures.geometry.cones import cones_board
from wlcp.figures.geometry.fan import fan_board
from wlcp.figures.geometry.neighbourhood import neighbourhood_board
from wlcp.figures.geometry.solid import solid_board
from wlcp.figures.kit.regions.polygon import has_polygon, has_room
from wlcp.figures.kit.regions.solid import has_solid
from wlcp.figures.kit.scene import Board
from wlcp.figures.kit.study import Study
from wlcp.figures.lessons import ideas, misses
from wlcp.figures.lessons.beside import corner_board, with_axis_names, with_shelf
from wlcp.figures.lessons.complementarity import complementarity_board
from wlcp.figures.proof.argument import argument_board
from wlcp.figures.proof.readings import readings_board
from wlcp.figures.proof.statements import STATEMENTS
from wlcp.figures.proof.walk import statement_board
from wlcp.figures.step.board import LESSON_PANELS, build_board, panels_board, step_board
from wlcp.method.algorithm import Progress
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario

AXES = "axes"  # a lesson's names for x₁ and x₂, one a line


@dataclass(frozen=True)
class Need:
    words: str
    met: Callable[[Run], bool]
    example: str = "opening"  # one that meets it


@dataclass(frozen=True)
class View:
    key: str  # links and lessons name a view by it, so it never changes
    title: str
    make: Callable[..., Study]  # from a run and a Progress, and its `options` if it has fields
    needs: tuple[Need, ...] = ()
    without_run: Callable[[Scenario], Board] | None = None  # for n = 2, if it needs only M and q
    is_slow: bool = False  # too slow to follow a gesture
    effort: float = 1  # its work for each iteration of the run, against that of the Step page
    controls: tuple[str, ...] = ("theta", "eps")  # the settings that it offers in Present
    fields: tuple[str, ...] = ()  # of a link, which hold the user's choices within the view
    choices: tuple[tuple[str, str], ...] = ()

    def given(self, options: Mapping[str, str]) -> "View":
        """The view with the user's choices within it."""
        own = {name: options[name] for name in self.fields if name in options}
        make = partial(self.make, options=own) if self.fields else self.make
        if AXES in options:
            make = partial(_with_axes, make, options[AXES].split("\n"))
            own = own | {AXES: options[AXES]}
        return replace(self, make=make, choices=tuple(own.items()))

    def unmet(self, run: Run) -> Need | None:
        return next((need for need in self.needs if not need.met(run)), None)


def _with_shelf(make: Callable[..., Study], run: Run, progress: Progress, **options: Mapping[str, str]) -> Study:
    return Study(with_shelf(make(run, progress, **options).board, run))


def _with_axes(make: Callable[..., Study], names: list[str], run: Run, progress: Progress) -> Study:
    study = make(run, progress)
    return replace(study, board=with_axis_names(study.board, names))


_ONE = Need("n = 1", lambda run: run.n == 1, "one-variable")
_TWO = Need("n = 2", lambda run: run.n == 2)
_THREE = Need("n = 3, or a program in three dimensions", lambda run: has_solid(run.scenario), "three")
_ROOM = Need("n = 2, or a polygon that needs no artificial variable", lambda run: has_room(run.scenario))
_POLYGON = Need(
    "a program in two variables", lambda run: bool(run.scenario.program) and has_polygon(run.scenario), "polygon"
)
_ONE_OR_TWO = Need("n = 1 or 2", lambda run: run.n <= 2)
_SEVERAL = Need("n ≥ 2, since the fifth root gives θ = 1 at n = 1", lambda run: run.n > 1)
_MONOTONE = Need("a monotone M, which makes the barrier convex", lambda run: run.monotone)
_A_STEP = Need("a run with at least one step", lambda run: run.steps > 0)


def _view(key: str, title: str, board: Callable[[Run], Board], *needs: Need) -> View:
    return View(key, title, lambda run, _: Study(board(run)), needs)


def _with_fields(
    key: str, title: str, board: Callable[..., Board], fields: tuple[str, ...], *needs: Need, effort: float = 1
) -> View:
    """`board` is given the run, and the text of those fields that the link has."""
    return View(key, title, lambda run, _, options={}: Study(board(run, options)), needs, effort=effort, fields=fields)


def _comparison(key: str) -> View:
    return View(key, "Compare", partial(compare_study, key, options={}), effort=6, fields=("runs",))


STEP = _view("step", "Step", step_board)
BUILD = _view("build", "Step", build_board)

GEOMETRY = (
    _with_fields("fan", "Fan of paths", fan_board, ("pair",), effort=3),
    _with_fields("barrier", "Barrier", barrier_board, ("pair",), _MONOTONE, effort=14),
    _with_fields("neighbourhood", "v-space", neighbourhood_board, ("pair",), effort=6),
    View("cones", "Cones", lambda run, _: Study(cones_board(run.scenario)), (_TWO,), without_run=cones_board),
    _view("solid", "3-D", solid_board, _THREE),
)

_PROOF = (
    _view("argument", "The argument", argument_board, _A_STEP),
    *(_view(key, statement.name, partial(statement_board, key), _A_STEP) for key, statement in STATEMENTS.items()),
    View("readings", "Two readings", lambda run, _: Study(readings_board(run)), (_SEVERAL, _A_STEP), effort=6),
)
PROOF = tuple(replace(view, controls=("theta", "phi")) for view in _PROOF)

EXPERIMENTS = (
    View("theta", "Sweep θ", theta_study, controls=("eps", "phi"), is_slow=True, effort=30),
    View("scaling", "Growth", scaling_study, is_slow=True, effort=30),
    View("starts", "Map of starts", starts_study, (_ROOM,), is_slow=True, effort=30),
    _comparison("compare"),
    View(
        "directions",
        "Directions",
        partial(directions_study, options={}),
        (_A_STEP,),
        effort=30,
        controls=("theta", "phi"),
        fields=("directions",),
    ),
    View("steer", "Steer", partial(steering_study, options={}), controls=(), fields=("targets", "aim")),
    View("check", "Check my run", partial(check_study, options={}), is_slow=True, effort=30, fields=("iterates",)),
)

_FORMER_VIEWS = tuple(_comparison(key) for key in COMPARISONS if key not in ("compare", "directions"))
_LESSONS_ONLY = (
    _view("complementarity", "Complementarity", complementarity_board, _ONE_OR_TWO),
    _view("shelf", "Shelf", ideas.shelf_board),
    _view("shelf-run", "Shelf", ideas.shelf_run_board),
    _view("square-root", "Square root", misses.square_root_board, _A_STEP),
    _view("miss", "The miss", misses.miss_board, _A_STEP),
    _view("landing", "Landing", misses.landing_board, _ONE, _A_STEP),
    _view("optimum", "Optimum", ideas.optimum_board, _POLYGON),
    _view("discs", "Discs", ideas.discs_board, _TWO),
    _view("sigma-map", "Map of σ", ideas.sigma_map_board, _A_STEP),
    _view("spiral", "Spiral", ideas.spiral_board, _A_STEP),
    _view("monotone", "Monotone", ideas.monotone_board, _TWO, _A_STEP),
    replace(_view("lift", "Lift first", ideas.lift_board), effort=6),
    _view("corner", "Corner", corner_board),
    _with_fields("restart", "Restart", ideas.restart_board, ("old_q",), _TWO, effort=6),
)

VIEWS = {view.key: view for view in (STEP, *GEOMETRY, *PROOF, *EXPERIMENTS, *_FORMER_VIEWS, *_LESSONS_ONLY, BUILD)}


def view_named(key: str) -> View:
    """A view by its key, or some of the Step page's panels by their names with spaces between.

    "shelf" ahead of either puts the shelf beside it.
    """
    panels = key.split(" ")
    if panels[0] == "shelf" and panels[1:]:
        beside = view_named(" ".join(panels[1:]))
        return replace(beside, key=key, make=partial(_with_shelf, beside.make))
    if key in VIEWS or not set(panels) <= set(LESSON_PANELS):
        return VIEWS[key]
    return _view(key, "Step", partial(panels_board, list(dict.fromkeys(panels))))
