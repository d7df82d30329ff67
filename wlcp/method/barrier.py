"""The level curves of the barrier g_w of Section 3, for n = 2 and a monotone M."""

import numpy as np

from wlcp.method.scenario import Array

_RAYS = 72
_FARTHEST = 1e4  # in units of the Hessian's ellipse


@np.errstate(all="ignore")
def level_curves(M: Array, x: Array, y: Array, levels: Array) -> Array:
    """Around each minimiser (x, y) = (x(w), y(w)), the curves g_w − min g_w = level·‖w‖².

    The result is indexed by minimiser, level, point and coordinate. g_w is convex, so a ray from its minimiser
    meets each curve once.
    """
    from scipy.optimize.elementwise import find_root  # slow to import

    share = x * y / (x * y).sum(axis=1, keepdims=True)
    # The Hessian of g_w/‖w‖², written so that no terms cancel. Its ellipse spaces the rays evenly.
    slopes = np.eye(2) / x[:, :, None] + M / y[:, :, None]
    _, stretch, turn = np.linalg.svd(np.nan_to_num(np.sqrt(share)[:, :, None] * slopes))
    angles = np.linspace(0, 2 * np.pi, _RAYS + 1)
    rays = np.column_stack([np.cos(angles), np.sin(angles)]) @ (turn / stretch[:, :, None])
    rates = np.concatenate([rays / x[:, None], rays @ M.T / y[:, None]], axis=-1)[:, None]
    wall = (1 - 1e-12) / np.maximum(-rates.min(axis=-1), 1 / _FARTHEST)

    def excess(length: Array, level: Array, share_1: Array, *rate: Array) -> Array:
        first, second = ((1 + length * rate[i]) * (1 + length * rate[i + 2]) for i in range(2))
        return share_1 * (first - 1 - np.log(first)) + (1 - share_1) * (second - 1 - np.log(second)) - level

    arguments = (levels[:, None], share[:, :1, None], *np.moveaxis(rates, -1, 0))
    found = find_root(excess, (0.0, wall), args=arguments, tolerances={"xrtol": 1e-7})
    # A curve closer to the boundary than doubles can tell is drawn on it.
    return x[:, None, None] + np.where(found.success, found.x, wall)[..., None] * rays[:, None]
