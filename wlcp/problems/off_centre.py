"""A start whose weighted path can be told from the central path, and which has some way to go."""

from functools import lru_cache

import numpy as np

from wlcp.answers.assumptions import NoStart
from wlcp.answers.monotonicity import curvature
from wlcp.lcp import LCP, Array
from wlcp.limits import MAX_MAGNITUDE
from wlcp.method.path import path_points
from wlcp.method.scenario import Scenario
from wlcp.method.start import centred_start
from wlcp.problems.edits import in_few_digits
from wlcp.programs.charts import Chart
from wlcp.programs.extent import extent, has_picture
from wlcp.programs.origins import Origin

_UNEVENNESS = 4.0  # σ_c. It doubles the count.
_LAST_RESORT = 16.0  # σ_c, where the paths would otherwise run side by side
_CLEAR = 0.45  # a score at which they are plainly apart
_POWERS = np.arange(-10.0, 25)  # μ is the centred start's times 4 to these. The first lies beside the solution.
_WORTH_WATCHING = 0.1  # the least μ of a start, unless the centred one's is less: a smaller one soon meets ε
_STILL = 0.04  # of the frame: within this of one of its ends, the central path counts as at rest
_MAX_GROWTH = {2: 2.0, 3: 1.2}  # of a plane's or a solid's frame, to take in a start where the region is open
_MAX_PLACES = 12  # that take a turn at being the odd one out
_WORTHWHILE = 0.9  # a smaller μ, which is quicker, is kept if it has this share of the best score
_ROUGH = 1e-3  # the tolerance of points that are only compared


def off_centre(scenario: Scenario) -> Scenario:
    """With that start, or with the centred one where there is no other to rely on."""
    return scenario.changed(x0=_start(scenario.derivation))


def is_off_centre(scenario: Scenario) -> bool:
    """Whether its start is the one chosen here, and so none of the user's."""
    return off_centre(scenario).x0 == scenario.x0


@lru_cache(maxsize=32)
@np.errstate(all="ignore")
def _start(origin: Origin) -> Array | None:
    problem, chart = origin.apply(), origin.chart
    if problem.n == 1 or not curvature(problem.M).monotone:
        return None
    try:
        centred = centred_start(problem)
    except NoStart:
        return None
    products = _most_telling(problem, chart, centred) if has_picture(chart) else None
    if products is None:
        products = np.geomspace(1, _UNEVENNESS, problem.n) * np.mean(centred * problem.slack(centred))
    x = _points(problem, centred, products, tolerance=1e-9)
    # The scenario holds only x, so y = Mx + q must come out right after rounding.
    if not np.allclose(x * problem.slack(x), products, rtol=1e-3, atol=0) or x.max() > MAX_MAGNITUDE:
        return None
    return in_few_digits(problem, x, products, least=3)


def _most_telling(problem: LCP, chart: Chart, centred: Array) -> Array | None:
    """The products μp of the best start. Points are measured in the region's frame, as a unit square or cube."""
    unit = np.mean(centred * problem.slack(centred))
    central = chart.seen(_points(problem, centred, np.outer(unit * 4**_POWERS, np.ones(problem.n))))
    is_found = np.isfinite(central).all(axis=1)
    if not is_found.any():
        return None
    low, high = extent(chart, central[is_found][:1])
    central = (central[is_found] - low) / (high - low)
    least = min(np.log(_WORTH_WATCHING / unit) / np.log(4), 0)
    powers = _moving_part(central, _POWERS[is_found], least)

    best, best_score = None, 0.0
    for unevenness in (_UNEVENNESS, _LAST_RESORT):
        products = _patterns(problem.n, unevenness)[:, None] * unit * 4 ** powers[:, None]  # (pattern, power, n)
        paths = (chart.seen(_points(problem, centred, products)) - low) / (high - low)
        scores = np.where(powers >= least, _scores(paths[1:], np.vstack([central[0], paths[0], central[-1]])), 0)
        if _WORTHWHILE * scores.max() > best_score:
            level = np.argmax(scores.max(axis=0) >= _WORTHWHILE * scores.max())
            best, best_score = products[1 + scores[:, level].argmax(), level], scores.max()
        if best_score >= _CLEAR:
            break
    return best


def _scores(paths: Array, central: Array) -> Array:
    """For each point of each path (path, point, d) as a start, in the frame that has grown to hold it.

    A path's first point is beside its solution. A start should be far from that, and from the central path both at
    the start and halfway.
    """
    frames = _frame_for(paths)
    journey = np.linalg.norm((paths - paths[:, :1]) / frames, axis=-1)
    apart = distance_to(central / frames[..., None, :], paths / frames)
    halfway = np.array([np.interp(way / 2, way, gaps) for way, gaps in zip(journey, apart, strict=True)])
    scores = np.minimum(journey, 3 * apart) + np.minimum(journey, 3 * halfway) / 2
    scores /= frames.prod(axis=-1) ** 0.25  # a larger frame leaves less room for the corners
    return np.where((frames <= _MAX_GROWTH[central.shape[1]]).all(axis=-1), np.nan_to_num(scores), 0)


def _frame_for(points: Array) -> Array:
    """The sides of the least box around the unit frame and each point."""
    return np.maximum(points, 1) - np.minimum(points, 0)


def _moving_part(central: Array, powers: Array, least: float) -> Array:
    """Powers in halves, from where the central path leaves the solution to where it rests or is out of sight."""
    has_left = np.linalg.norm(central - central[0], axis=1) > _STILL
    is_at_rest = np.linalg.norm(central - central[-1], axis=1) < _STILL
    is_gone = (_frame_for(central) > _MAX_GROWTH[central.shape[1]]).any(axis=1)
    last = max(powers[np.argmax(is_at_rest | is_gone)], np.ceil(least))
    return np.arange(min(powers[np.argmax(has_left)], last) - 2, last + 0.5, 0.5)


def _patterns(n: int, unevenness: float) -> Array:
    """Equal products first. Then one is larger than the others, or smaller."""
    odd_one = np.eye(n, dtype=bool)[:_MAX_PLACES]
    return np.where(np.vstack([np.zeros(n, dtype=bool), odd_one, ~odd_one]), unevenness, 1.0)


def _points(problem: LCP, inside: Array, products: Array, tolerance: float = _ROUGH) -> Array:
    return path_points(problem.M, inside, problem.slack(inside), np.sqrt(products), tolerance)[0]


@np.errstate(invalid="ignore")
def distance_to(line: Array, points: Array) -> Array:
    """From each of the points (..., d) to the broken line through the corners (..., m, d)."""
    steps = np.diff(line, axis=-2, append=line[..., -1:, :])
    offsets = points[..., None, :] - line
    shares = np.nan_to_num(np.vecdot(offsets, steps) / np.vecdot(steps, steps)).clip(0, 1)
    return np.fmin.reduce(np.linalg.norm(offsets - shares[..., None] * steps, axis=-1), axis=-1)
