"""Runs to lay over the user's: the same method with one choice changed, and other methods."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from wlcp.experiments.mehrotra import mehrotra
from wlcp.experiments.simplex import Walk
from wlcp.experiments.targets import lift_first, lifting_steps, steered
from wlcp.limits import MAX_ITERATIONS
from wlcp.method.algorithm import Progress, run_from
from wlcp.method.batch import Table
from wlcp.method.path import path_through
from wlcp.method.run import Run
from wlcp.method.settings import PAPER_POWER
from wlcp.notation import counted, number
from wlcp.wording import endings

_MAX_ENTRIES = 100_000  # iterations times n, for each run


@dataclass(frozen=True)
class Rival:
    """`make` gives None where this rival does not exist for the user's run."""

    name: str
    provenance: str  # whether it is the paper's
    make: Callable[[Run], Run | None]
    proved: Callable[[Run], str] = endings.guarantee
    is_algorithm_4_1: bool = True


def iteration_budget(run: Run) -> int:
    return min(MAX_ITERATIONS, _MAX_ENTRIES // run.n)


def _varied(run: Run, **changes: Any) -> Run:
    """From the same start, even if that was found for the user."""
    return run_from(run.scenario.changed(**changes), run.x[0], iteration_budget(run))


def _centred(run: Run) -> Run | None:
    centre = path_through(run, run.central_weights)
    if run.sigma_c <= 1.001 or not run.scenario.is_interior(centre):
        return None
    return run_from(run.scenario, centre, iteration_budget(run))


def _lifted(run: Run) -> Run:
    paper = run.scenario.as_in_the_paper()
    return steered(paper, run.x[0], [], lift_first, iteration_budget(run))


def _about_lifting(run: Run) -> str:
    steps = counted(lifting_steps(run), "step")
    price = f"It lifts the smallest weights for {steps}: a term in ln σ_c, not a factor √σ_c."
    if not run.monotone:
        return f"{price} No guarantee: M is not monotone."
    return f"{price} Each lift moves w by at most min(w)/5, so with Lemmas 5.1 and 5.2, σ stays within 1/2."


def _direction(power: float, name: str) -> Rival:
    provenance = (
        "The paper's direction." if power == PAPER_POWER else "In the paper's family (11), but not analysed there."
    )
    return Rival(f"p = {name}", provenance, lambda run: _varied(run, power=power))


RIVALS = {
    "yours": Rival("your run", "Algorithm 4.1 with your settings.", lambda run: run),
    "theorem": Rival("theorem's θ", "The paper's.", lambda run: _varied(run, theta="theorem")),
    "safe": Rival("θ_safe", "Ours, from the paper's lemmas.", lambda run: _varied(run, theta=run.safe_theta)),
    "adaptive": Rival("adaptive θ", "Ours, not the paper's.", lambda run: _varied(run, theta="adaptive")),
    "fifth": Rival(
        "fifth root",
        "As our text of the paper reads.",
        lambda run: _varied(run, theta="fifth-root") if run.n > 1 else None,
    ),
    "centred": Rival("centred start", "The paper's method, from equal weights with your gap.", _centred),
    "quarter": _direction(0.25, "1/4"),
    "half": _direction(0.5, "1/2"),
    "one": _direction(1, "1"),
    "two": _direction(2, "2"),
    "lift": Rival("lift first", "Ours, not the paper's.", _lifted, _about_lifting, is_algorithm_4_1=False),
    "mehrotra": Rival(
        "Mehrotra",
        "Not the paper's: the predictor-corrector that solvers use.",
        lambda run: mehrotra(run.scenario, run.x[0]),
        lambda _: "It damps long steps, and no bound on its count is proved in this form.",
        is_algorithm_4_1=False,
    ),
}


def run_all(run: Run, keys: Iterable[str], progress: Progress) -> dict[str, Run]:
    """The rivals that exist, by key."""
    wanted, runs = list(keys), {}
    for done, key in enumerate(wanted, 1):
        if (rival := RIVALS[key].make(run)) is not None:
            runs[key] = rival
        progress(done / len(wanted))
    return runs


def result(key: str, run: Run) -> str:
    """How a rival's run ended."""
    if run.status == "iteration_limit" and not RIVALS[key].is_algorithm_4_1:
        return f"was stopped after {run.steps:,} iterations"
    theta = f", θ = {number(run.theta)}" if RIVALS[key].is_algorithm_4_1 and run.scenario.theta != "adaptive" else ""
    return endings.brief(run) + theta


def summary(runs: dict[str, Run], walk: Walk | None = None) -> Table:
    """The simplex method's iterations are its pivots."""
    table: dict[str, list[Any]] = {"run": [RIVALS[key].name for key in runs]}
    for field in ("status", "iterations", "theta", "sigma_c", "sigma_max", "bound"):
        is_shared = field in ("status", "iterations")
        table[field] = [
            getattr(run, field) if is_shared or RIVALS[key].is_algorithm_4_1 else None for key, run in runs.items()
        ]
    if walk:
        row = {"run": "simplex", "status": walk.status, "iterations": walk.pivots}
        table = {field: [*column, row.get(field)] for field, column in table.items()}
    return table
