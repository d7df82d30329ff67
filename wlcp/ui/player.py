"""The player on a page, and what its drags, picks and buttons do."""

from collections.abc import Callable, Sequence

import numpy as np
import streamlit as st

from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.remedies import Remedy
from wlcp.ui import components, downloads, navigation, state, work
from wlcp.ui.work import Drawn

_KEY = "player"


def show(
    drawn: Drawn,
    remedies: Sequence[Remedy] = (),
    on_drag: Callable[[Scenario], None] = state.change,
    reserve: int = 8,
) -> None:
    """`reserve` is the height in pixels to leave free below the player."""
    now, scenario = state.session(), drawn.scenario

    def react() -> None:
        event = st.session_state[_KEY].get("event") or {}
        if event.get("kind") == "drag" and (x0 := _tidied(scenario, np.array(event["x0"], dtype=float))) is not None:
            on_drag(scenario.changed(x0=x0))
        elif event.get("kind") == "action" and event["index"] < len(remedies):
            state.apply_remedy(remedies[event["index"]])

    data = {
        "payload": vars(drawn.payload),
        "cue": {"id": now.cue, "step": now.cue_step},
        "query": now.query,
        "actions": [remedy.label for remedy in remedies],
        "reserve": reserve,
    }
    event = components.mount("mount", _KEY, data, on_event_change=react).get("event") or {}
    if event.get("kind") == "files":
        outcome = work.outcome(scenario)
        downloads.dialog(outcome if isinstance(outcome, Run) else None, scenario, drawn.payload, int(event["step"]))
    elif event.get("kind") == "pick" and event["index"] < len(drawn.picks) and (changes := drawn.picks[event["index"]]):
        open_on_step_page(scenario.changed(**changes))


def open_on_step_page(scenario: Scenario) -> None:
    state.replace(scenario)
    st.switch_page(navigation.page("step"))


def _tidied(scenario: Scenario, point: np.ndarray) -> np.ndarray | None:
    """The dropped point with no more digits than a hand can place, if it is interior."""
    roundings = (np.array([float(f"{value:.{digits}g}") for value in point]) for digits in (3, 5, 17))
    return next((x0 for x0 in roundings if scenario.is_interior(x0)), None)
