"""What each symbol of a proof means, and its value at the current iteration."""

from wlcp.figures.claims import symbol_block
from wlcp.figures.scene import Block, Series
from wlcp.proofs.direction import ALPHA
from wlcp.proofs.quantities import Quantities

_MOST_ENTRIES = 4


def symbols_of(s: Quantities) -> Block:
    moving = {
        "x": ("the iterate before this Newton step", s.x),
        "y": ("its slack Mx + q", s.y),
        "v": ("√(xy), the iterate in the units of the weights", s.v),
        "w": ("the target, after this iteration's move", s.w),
        "w−": ("the target before the move", s.w_before),
        "d": ("√(x/y), the scaling", s.d),
        "Δx": ("the Newton step in x", s.dx),
        "Δy": ("the Newton step in y", s.dy),
        "dx": ("Δx/d, the scaled step in x", s.d_x),
        "dy": ("dΔy, the scaled step in y", s.d_y),
        "pv": ("d_x + d_y", s.p_v),
        "qv": ("d_x − d_y", s.q_v),
        "x+": ("x + Δx", s.x_next),
        "y+": ("y + Δy", s.y_next),
        "v+": ("v after the step", s.v_next),
        "σ": ("‖v − w‖/min(w), after the move", s.sigma),
        "σ+": ("σ after the Newton step", s.sigma_next),
        "σ−": ("σ before the move", s.sigma_before),
        "θ": ("the share by which the weights shrink", s.theta),
        "k": ("the iteration", s.k),
        "X": ("the diagonal matrix of x", s.x),
        "Y": ("the diagonal matrix of y", s.y),
        "D": ("the diagonal matrix of d", s.d),
    }
    fixed = {
        "M": ("the problem's matrix", None),
        "h": ("a unit vector; in hᵀMh, the one that makes it least", s.h[:_MOST_ENTRIES]),
        "n": ("the number of variables", s.n),
        "σc": ("max(w²)/min(w²), how uneven the weights are", s.sigma_c),
        "ε": ("the tolerance", s.eps),
        "α": ("the share of the step that has been taken", ALPHA),
        "τ": ("the radius that allows the largest θ", s.tau),
        "φ": ("t ↦ tᵖ, applied to both sides of xy = w²; p", s.p),
        "x0": ("the start; its gap x⁰ᵀy⁰", s.gap0),
        "y0": ("the start's slack; the gap x⁰ᵀy⁰", s.gap0),
    }
    steps = {key: (meaning, Series(values[:, :_MOST_ENTRIES])) for key, (meaning, values) in moving.items()}
    return {**symbol_block({**steps, **fixed}), "n": s.n}
