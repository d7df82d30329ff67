"""The settings of a run, each declared once. Links, files, flags, lessons, captions and controls derive from it."""

import numbers
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, Self

import numpy as np

from wlcp import limits
from wlcp.limits import InputError
from wlcp.method.phi import Phi, checked_phi, checked_subject, phi_for
from wlcp.method.theta import THETA_RULES
from wlcp.notation import exact, number, quoted

PAPER_POWER = 0.5
_OF_PHI = ("power", "phi", "phi_of")  # judged together, since √t has many spellings
# The directions on offer, by their keys in a link: each one's φ(t), and its p if it is a power.
DIRECTIONS: dict[str, tuple[str, float | None]] = {
    "half": ("√t", PAPER_POWER),
    "one": ("t", 1.0),
    "less": ("t − √t", None),
    "mixed": ("t² − t + √t", None),
    "bounded": ("√t/(2(1 + √t))", None),
    "log": ("ln t", None),
    "quarter": ("t^(1/4)", 0.25),
    "two": ("t²", 2.0),
}


@dataclass(frozen=True)
class Setting:
    default: Any
    symbol: str
    check: Callable[[Any], Any]  # returns the value to keep, or raises InputError
    help: str
    control: Mapping[str, Any]  # a slider's label, scale and ends. Empty if another's control sets it.
    since: int  # the first format version that holds it
    takes_words: bool = False  # whether its text may be a word as well as a number
    is_text: bool = False  # whether it is never a number
    is_direction: bool = False  # whether it shapes the Newton step, so that the lemmas cover its default alone

    def phrase(self, value: Any) -> str:
        if self.is_text:
            return f"{self.symbol} {'tᵖ' if value is None else value}"
        return f"{self.symbol} {value}" if isinstance(value, str) else f"{self.symbol} = {number(value)}"


def real(value: Any, place: str) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        shown = "empty" if value is None else quoted(str(value))
        raise InputError(f"{place} is {shown}, not a real number.")
    if value != value or abs(value) == np.inf:
        raise InputError(f"{place} is {value}. Every number must be finite.")
    if not float(-limits.MAX_MAGNITUDE) <= value <= limits.MAX_MAGNITUDE:  # type: ignore[operator]
        raise InputError(f"{place} is too large. The limit is {number(limits.MAX_MAGNITUDE)} in size.")
    return float(value)


def _theta(theta: Any) -> str | float:
    if isinstance(theta, str):
        if theta in THETA_RULES:
            return theta
        raise InputError(f"θ is {quoted(theta)}. Use {', '.join(THETA_RULES)}, or a number between 0 and 1.")
    value = real(theta, "θ")
    if not 0 < value < 1:
        raise InputError(f"θ is {number(value)}. It must lie strictly between 0 and 1.")
    return value


def _eps(eps: Any) -> float:
    value = real(eps, "ε")
    if value < limits.MIN_EPS:
        raise InputError(f"ε is {number(value)}. It must be positive, and at least {number(limits.MIN_EPS)}.")
    return value


def _power(power: Any) -> float:
    value = real(power, "The power p")
    if not 0 < value <= limits.MAX_POWER:
        raise InputError(f"The power p is {number(value)}. It must be above 0 and at most {limits.MAX_POWER:g}.")
    return value


def _setting(default: Any, *more: Any, **named: Any) -> Any:
    return field(default=default, metadata={"setting": Setting(default, *more, **named)})


@dataclass(frozen=True, kw_only=True)
class Settings:
    """A field's name is the setting's name in links, files, lessons, flags and Python."""

    theta: str | float = _setting(
        "theorem",
        "θ",
        _theta,
        help=f"the share by which the weights shrink: {', '.join(THETA_RULES)} or a number",
        control={"label": "Update θ", "scale": "root", "ends": [0.001, 0.99]},
        since=1,
        takes_words=True,
    )
    eps: float = _setting(
        1e-4,
        "ε",
        _eps,
        help="stop once the gap xᵀy is at most this",
        control={"label": "Tolerance ε", "scale": "log", "ends": [0.1, 1e-12]},
        since=1,
    )
    power: float = _setting(
        PAPER_POWER,
        "p",
        _power,
        help="the p of φ(t) = tᵖ, which is applied to both sides of xy = w²",
        control={},
        since=1,
        is_direction=True,
    )
    phi: str | None = _setting(
        None,
        "φ(t) =",
        checked_phi,
        help="any φ(t) that rises at 1, in place of a power, such as t - sqrt(t)",
        control={"label": "Direction φ(t)"},
        is_text=True,
        is_direction=True,
        since=2,
    )
    phi_of: str = _setting(
        "ratio",
        "φ of the",
        checked_subject,
        help="what φ is applied to: the ratio xy/w², or the product xy as in the paper",
        control={},
        is_text=True,
        is_direction=True,
        since=2,
    )

    @property
    def settings(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in SETTINGS}

    @property
    def direction(self) -> float | Phi:
        """A power p, or any other φ."""
        typed = phi_for(self.phi, self.phi_of) if self.phi else None
        return self.power if typed is None else PAPER_POWER if typed.is_the_papers else typed

    @property
    def function(self) -> Phi:
        """φ itself, even where it is a power."""
        return phi_for(self.phi, self.phi_of) if self.phi else phi_for(f"t^{self.power!r}", "product")

    @property
    def direction_name(self) -> str:
        powers = (name for name, power in DIRECTIONS.values() if power == self.power)
        return self.phi or next(powers, f"t^{exact(self.power)}")

    @property
    def departure(self) -> str:
        """How the step differs from system (15), for which the lemmas are proved. Empty if it does not."""
        if self.direction != PAPER_POWER:
            return "φ(t) is not √t"
        for name, default in DIRECTION_DEFAULTS.items():
            if name not in _OF_PHI and getattr(self, name) != default:
                return f"the paper has {SETTINGS[name].phrase(default)}"
        return ""

    @property
    def paper_direction(self) -> bool:
        return not self.departure

    def as_in_the_paper(self) -> Self:
        """With the θ and the direction of Theorem 5.6."""
        return replace(self, theta="theorem", **DIRECTION_DEFAULTS)


SETTINGS: dict[str, Setting] = {each.name: each.metadata["setting"] for each in fields(Settings)}
DIRECTION_DEFAULTS = {name: setting.default for name, setting in SETTINGS.items() if setting.is_direction}
