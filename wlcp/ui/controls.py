"""The scenario's controls. They are drawn in the browser and keep no state: each sends a change."""

import streamlit as st

from wlcp.editor.families import FAMILIES
from wlcp.limits import MAX_FILE_BYTES, MAX_N
from wlcp.method.settings import SETTINGS
from wlcp.method.theta import THETA_RULES
from wlcp.problems.examples import EXAMPLES
from wlcp.readers.pipeline import FORMATS
from wlcp.ui import components

_RULES = [
    *([key, rule.label, rule.help] for key, rule in THETA_RULES.items()),
    ["own", "my own", "Any θ between 0 and 1"],
]
_IN_VIEW = ("theta", "eps")
_WORDS = {
    "more": [name for name, each in SETTINGS.items() if each.control and name not in _IN_VIEW],
    "examples": [[key, example.title] for key, example in EXAMPLES.items()],
    "rules": _RULES,
    "largest": MAX_N,
    "largestFile": MAX_FILE_BYTES,
    "formats": FORMATS,
    "families": FAMILIES,
    "meanings": {name: f"{each.symbol}: {each.help}" for name, each in SETTINGS.items()},
}


def sidebar() -> None:
    with st.sidebar:
        show("example", "problem", *_IN_VIEW, "more", "messages", "algorithm")


def show(*parts: str) -> None:
    """`parts` are named in assets/app/controls.js."""
    components.mount("controls", "controls " + " ".join(parts), _WORDS | {"parts": parts})
