"""One setting varied while the rest of the scenario stays."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from wlcp.answers.lemke import lemke
from wlcp.experiments.simplex import walk_of
from wlcp.lcp import Array
from wlcp.method.algorithm import Progress
from wlcp.method.batch import WORK, Table, run_batch
from wlcp.method.path import path_through
from wlcp.method.run import FAILURES, Run
from wlcp.method.scenario import Scenario
from wlcp.method.theta import centrality
from wlcp.problems.conversions import scenario_of
from wlcp.problems.generators import klee_minty, murty_without_ties, random_monotone, with_spread
from wlcp.problems.solving import run_algorithm

ZONES = ("proved", "works without proof", "leaves the interior")
MAP_SIDE = 36
_SIZES = (2, 3, 4, 6, 8, 12, 16, 24, 32, 48)
_HARD_SIZES = range(2, 11)


def sweep_theta(run: Run, progress: Progress) -> Table:
    lowest = min(run.theorem_theta / 2, 0.05)
    thetas = np.unique([float(f"{theta:.2g}") for theta in np.geomspace(lowest, 0.95, 56)])
    table = run_batch(run.scenario, np.tile(run.x[0], (len(thetas), 1)), progress, thetas=thetas)
    proved = (thetas <= run.proved_theta) & run.monotone & run.paper_direction
    ended = [np.isin(table["status"], ("left_interior", "outside_domain")), proved, table["status"] == "converged"]
    del table["bound"]  # Theorem 5.6 is about one θ only
    return {"theta": thetas, "zone": np.select(ended, [ZONES[2], ZONES[0], ZONES[1]], "")} | table


@lru_cache(maxsize=64)
def reach_of_direction(scenario: Scenario, least: float) -> Table:
    """Runs from the scenario's own start at rising θ, up to the first that fails."""
    thetas = np.unique([least, *(float(f"{theta:.2g}") for theta in np.geomspace(1.1 * least, 0.95, 44))])
    starts = np.tile(scenario.x0 or (), (len(thetas), 1))
    table = run_batch(scenario, starts, thetas=thetas, work=WORK / 6)
    if table["status"][0] == "skipped":  # the longest run is the one that the headline is about
        first = run_batch(scenario, starts[:1], thetas=thetas[:1], work=WORK / 3)
        table = {name: np.r_[first[name], column[1:]] for name, column in table.items()}
    count = np.append(np.isin(table["status"], FAILURES), True).argmax() + 1
    return {"theta": thetas[:count], "status": table["status"][:count], "iterations": table["iterations"][:count]}


def sweep_scaling(run: Run, progress: Progress) -> Table:
    """The count at the theorem's θ against n (random centred problems), σ_c and ε (both on the run's problem)."""
    scenario = run.scenario.as_in_the_paper()
    parts: list[Table] = []

    def add(varied: str, values: Array, table: Table) -> None:
        parts.append({"varied": np.full(len(values), varied), "value": values} | table)

    for n in _SIZES:
        add("n", np.array([n]), _centred_run(n, scenario.eps))
        progress(n / _SIZES[-1] / 3)
    if run.n > 1:
        spreads = np.array([1.0, 4, 10, 20, 35, 50, 75, 100, 130, 165, 200])
        products = np.geomspace(1, spreads, run.n).T
        starts = path_through(run, np.sqrt(products * run.gaps[0] / products.sum(axis=1, keepdims=True)))
        add("sigma_c", spreads, run_batch(scenario, starts, lambda done: progress((1 + done) / 3), work=WORK / 2))
    eps, starts = 10.0 ** -np.arange(1, 13), np.tile(run.x[0], (12, 1))
    add("eps", eps, run_batch(scenario, starts, lambda done: progress((2 + done) / 3), eps=eps, work=WORK / 2))
    return {column: np.concatenate([part[column] for part in parts]) for column in parts[0]}


@lru_cache(maxsize=64)
def _centred_run(n: int, eps: float) -> Table:
    """On a random problem that is the same for every user."""
    problem = with_spread(random_monotone(n, seed=n), 1, mean=4).changed(eps=eps)
    return run_batch(problem, np.array([problem.x0]), work=WORK / 10)


def cell_middles(low: Array, high: Array, side: int) -> Array:
    """Of a grid over a box, row by row."""
    across, up = (low + np.outer((np.arange(side) + 0.5) / side, high - low)).T
    return np.stack(np.meshgrid(across, up), axis=-1).reshape(-1, 2)


def spread_of(run: Run, starts: Array) -> Array:
    """σ_c of each start. It is NaN outside the region."""
    products = starts * run.scenario.slack(starts)
    return centrality(np.sqrt(np.where((products > 0) & (starts > 0), products, np.nan)))


def map_starts(run: Run, points: Array, starts: Array, progress: Progress) -> Table:
    """A run from each start. `points` are where they lie on the map."""
    columns = {"x1": points[:, 0], "x2": points[:, 1], "sigma_c": spread_of(run, starts)}
    return columns | run_batch(run.scenario, np.nan_to_num(starts, nan=-1), progress)


@lru_cache(maxsize=16)
def murty_counts(eps: float) -> Table:
    problems = [murty_without_ties(n) for n in _HARD_SIZES]
    return _against_pivots(problems, [lemke(each.M, each.q).pivots for each in problems], eps)


@lru_cache(maxsize=16)
def cube_counts(eps: float) -> Table:
    cubes = [klee_minty(n) for n in _HARD_SIZES]
    return _against_pivots([scenario_of(cube) for cube in cubes], [walk_of(cube).pivots for cube in cubes], eps)


def _against_pivots(problems: Sequence[Scenario], pivots: Sequence[int], eps: float) -> Table:
    """Our runs are from the centred start, at the theorem's θ."""
    runs = [run_algorithm(problem.changed(eps=eps)) for problem in problems]
    return {
        "n": np.array(_HARD_SIZES),
        "pivots": np.array(pivots),
        "iterations": np.array([run.iterations for run in runs]),
        "status": np.array([run.status for run in runs]),
    }
