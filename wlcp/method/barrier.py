"""The level curves of the barrier g_w of Section 3, in a plane, for a monotone M."""

from collections.abc import Sequence

import numpy as np

from wlcp.lcp import Array

_RAYS = 72
_FARTHEST = 1e4  # in units of the Hessian's ellipse


@np.errstate(all="ignore")
def level_curves(M: Array, x: Array, y: Array, levels: Array, pair: Sequence[int] = (0, 1)) -> Array:
    """Around each minimiser (x, y) = (x(w), y(w)) of (P_w), the curves g_w − min g_w = level·‖w‖².

    They lie in the slice through it along the two coordinates in `pair`. x and y are (minimisers, n), and the result
    is (minimisers, levels, points, 2). g_w is convex, so a ray from its minimiser meets each curve once.
    """
    from scipy.optimize.elementwise import find_root  # slow to import

    share = x * y / (x * y).sum(axis=1, keepdims=True)
    # The Hessian of g_w/‖w‖², written so that no terms cancel. Its ellipse spaces the rays evenly.
    n, along = len(M), np.eye(len(M))[:, list(pair)]
    slopes = along / x[:, :, None] + M @ along / y[:, :, None]
    _, stretch, turn = np.linalg.svd(np.nan_to_num(np.sqrt(share)[:, :, None] * slopes), full_matrices=False)
    angles = np.linspace(0, 2 * np.pi, _RAYS + 1)
    rays = np.column_stack([np.cos(angles), np.sin(angles)]) @ (turn / stretch[:, :, None])
    rates = np.concatenate([rays @ along.T / x[:, None], rays @ (M @ along).T / y[:, None]], axis=-1)
    wall = (1 - 1e-12) / np.maximum(-rates.min(axis=-1)[:, None], 1 / _FARTHEST)

    def excess(length: Array, level: Array, minimiser: Array, ray: Array) -> Array:
        growth = 1 + length[..., None] * rates[minimiser.astype(int), ray.astype(int)]
        ratio = growth[..., :n] * growth[..., n:]
        return (share[minimiser.astype(int)] * (ratio - 1 - np.log(ratio))).sum(axis=-1) - level

    arguments = (levels[:, None], np.arange(len(x))[:, None, None], np.arange(_RAYS + 1))
    found = find_root(excess, (0.0, wall), args=arguments, tolerances={"xrtol": 1e-7})
    # A curve closer to the boundary than doubles can tell is drawn on it.
    return (x @ along)[:, None, None] + np.where(found.success, found.x, wall)[..., None] * rays[:, None]
