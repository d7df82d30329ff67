"""A typed φ(t), and the direction that it gives. The paper applies φ to the products, and later papers to xy/w²."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wlcp.arithmetic import evaluated, names_in, parsed
from wlcp.limits import InputError
from wlcp.notation import number, quoted

Numbers = NDArray[np.float64]

SUBJECTS = ("ratio", "product")
_FLAT = 1e-14  # tφ′(t) against φ(t)
_AT_REST = 1e-3  # of v: a step this short, far from the target, goes nowhere
_STEP = 1e-40  # of t, for the complex step


@dataclass(frozen=True)
class Phi:
    """The φ of system (10). Its methods work entry by entry, on arrays of any one shape."""

    text: str
    of: str = "ratio"

    def __call__(self, t: ArrayLike) -> Numbers:
        return evaluated(parsed(self.text), lambda _: np.asarray(t))

    def slope(self, t: Numbers) -> Numbers:
        """φ′, to full precision. NaN where it is undefined or not positive, which is outside the domain."""
        slope = self(t * complex(1, _STEP)).imag / (t * _STEP)
        return np.where(np.isfinite(self(t)) & (slope > 0) & (slope < np.inf), slope, np.nan)

    def tangent(self, products: Numbers, w: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """The value at the products, the slope against them, and the value that the step aims at."""
        unit = w**2 if self.of == "ratio" else 1
        return self(products / unit), self.slope(products / unit) / unit, self(w**2 / unit)

    def right_hand_side(self, v: Numbers, w: Numbers) -> Numbers:
        """p_v, from system (11)."""
        value, slope, goal = self.tangent(v**2, w)
        return (goal - value) / (v * slope)

    def places(self, products: Numbers, w: Numbers) -> Numbers:
        """Every t at which a step needs φ."""
        return products / w**2 if self.of == "ratio" else np.r_[products, w**2]

    def _is_beyond_doubles(self, t: float) -> bool:
        """Whether φ overflows there, or its slope is lost in rounding. That says nothing about its domain."""
        try:
            with np.errstate(all="ignore", over="raise", under="raise"):
                near = self(np.array([t * complex(1, _STEP)]))[0]
        except FloatingPointError:
            return True
        return bool(abs(near.imag / _STEP) < _FLAT * abs(near.real))

    @np.errstate(all="ignore")
    def outside_domain(self, products: Numbers, w: Numbers) -> list[float]:
        """The places of one step at which φ is undefined or does not rise."""
        places = self.places(products, w)
        return [t for t in places[np.isnan(self.slope(places))].tolist() if not self._is_beyond_doubles(t)]

    @np.errstate(all="ignore")
    def false_target(self, products: Numbers, w: Numbers) -> float | None:
        """A product at which φ has its target's value again, with a fall in between. Newton's method stays there."""
        if self.of == "ratio":
            return None
        v = np.sqrt(products)
        is_at_rest = (np.abs(self.right_hand_side(v, w)) < _AT_REST * v) & (products > 2 * w**2)
        for t, target in zip(products[is_at_rest], w[is_at_rest] ** 2, strict=True):
            between = np.r_[np.linspace(target, t, 200), np.geomspace(target, t, 200)]
            if (self(between * complex(1, _STEP)).imag < 0).any():
                return float(t)
        return None

    @cached_property
    @np.errstate(all="ignore")
    def is_the_papers(self) -> bool:
        """Whether it is √t in another spelling, or with a factor or a constant that the direction ignores."""
        v, w = np.meshgrid(np.geomspace(1e-3, 1e3, 40), np.geomspace(1e-3, 1e3, 7))
        return bool(np.allclose(self.right_hand_side(v, w), 2 * (w - v), rtol=1e-9, atol=1e-11))


phi_for = lru_cache(maxsize=64)(Phi)


@np.errstate(all="ignore")
def checked_phi(text: object) -> str | None:
    if text is None or (isinstance(text, str) and not text.strip()):
        return None
    if not isinstance(text, str):
        raise InputError("φ must be text in t, such as t - sqrt(t).")
    formula = " ".join(re.sub(r"^\s*(?:φ|phi)\s*\(t\)\s*=", "", text).split())
    try:
        names = names_in(parsed(formula))
    except InputError as error:
        raise InputError(f"φ: {error}") from None
    if names != {"t"}:
        stray = f" It holds {quoted(min(names - {'t'}))}, which has no value." if names else ""
        raise InputError(f"φ is {quoted(formula)}, but must be a function of t alone.{stray}")
    phi, one = Phi(formula), np.ones(())
    if not np.isfinite(phi(one)):
        raise InputError(f"φ is {quoted(formula)}, which has no value at t = 1, the target.")
    # A slope of zero comes out of the complex step as dust, and an infinite one as huge.
    slope = float(phi(complex(1, _STEP)).imag / _STEP)
    if not 1e-12 < slope < 1e12:
        seen = "has no slope there" if not slope < 1e12 else f"has the slope {number(round(slope, 12))} there"
        raise InputError(f"φ must rise at t = 1, so that Newton's step leads to the target. {quoted(formula)} {seen}.")
    return formula


def checked_subject(subject: object) -> str:
    if subject not in SUBJECTS:
        raise InputError(f"φ is applied to {quoted(str(subject))}. Use {' or '.join(SUBJECTS)}.")
    return str(subject)
