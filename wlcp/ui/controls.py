"""The scenario's controls. They are drawn in the browser and keep no state: each sends a change."""

import streamlit as st

from wlcp.limits import MAX_N
from wlcp.method.settings import SETTINGS
from wlcp.notation import SYMBOLS
from wlcp.problems.examples import EXAMPLES
from wlcp.ui import components

_RULES = [
    ["theorem", "Theorem 5.6", "1/(5√(σ_c n))"],
    ["adaptive", "Adaptive", "At each step, the largest θ that keeps σ at 1/2"],
    ["fifth-root", "Fifth root", "1/⁵√(σ_c n), as our text of the paper reads. The Proof page shows why it fails."],
    ["own", "My own", "Any θ between 0 and 1"],
]
_WORDS = {
    "examples": [[key, f"{example.title} (n = {example.scenario.n})"] for key, example in EXAMPLES.items()],
    "rules": _RULES,
    "largest": MAX_N,
    "meanings": {"n": SYMBOLS["n"]} | {name: f"{each.symbol}: {each.help}" for name, each in SETTINGS.items()},
}


def sidebar(with_grid: bool = True) -> None:
    with st.sidebar:
        show("example", *(["size", "grid"] if with_grid else []), "checks", *SETTINGS)


def show(*parts: str) -> None:
    """`parts` are named in assets/app/controls.js."""
    components.mount("controls", "controls " + " ".join(parts), _WORDS | {"parts": parts})
