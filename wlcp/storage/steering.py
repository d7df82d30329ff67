"""A steered run's moves as text, for a link. A move is the multiple w/v, so it means the same from any start."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from wlcp.experiments.targets import RULES
from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.notation import exact
from wlcp.readers.text.numerals import read_number

LONGEST = 4_000  # characters, which leaves room in a link for the problem
_RATIOS = (1e-3, 1e3)


@dataclass(frozen=True)
class Steering:
    moves: list[Array] = field(default_factory=list)
    rule: str = ""  # the one that finishes the run, if any


def read_steering(text: str, n: int) -> Steering:
    if len(text) > LONGEST + 10:  # a rule's name may follow the last move
        raise InputError(f"The steered moves take more than {LONGEST:,} characters.")
    parts = text.split("__") if text else []
    rule = parts.pop() if parts and parts[-1] in RULES else ""
    return Steering([read_ratios(part, n) for part in parts], rule)


def read_ratios(text: str, n: int) -> Array:
    ratios = np.array([read_number(entry, "A steered move") for entry in text.split("_")])
    if len(ratios) != n:
        raise InputError(f"The steered moves are for n = {len(ratios)}, but now n = {n}.")
    if not ((ratios >= _RATIOS[0]) & (ratios <= _RATIOS[1])).all():
        raise InputError("The steered moves must put each target within a factor of 1,000 of v.")
    return ratios


def write_ratios(ratios: Iterable[float]) -> str:
    return "_".join(exact(float(f"{min(max(ratio, _RATIOS[0]), _RATIOS[1]):.3g}")) for ratio in ratios)
