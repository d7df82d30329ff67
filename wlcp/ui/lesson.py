"""One part of a lesson: its text, its question, its controls and its challenge, beside a live figure."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import streamlit as st

from wlcp.figures.step import PANELS
from wlcp.figures.views import VIEWS, panel_view
from wlcp.lessons.facts import all_hold, facts_of, filled
from wlcp.lessons.model import Lesson, Part
from wlcp.limits import InputError
from wlcp.method.assumptions import NoStart
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.notation import indexed
from wlcp.problems.edits import with_interior_start
from wlcp.problems.generators import with_spread
from wlcp.ui import controls, findings, player, work
from wlcp.ui.widgets import bound
from wlcp.ui.words import meaning, prose, say

_SPREADS = [1, 2, 4, 8, 16, 32, 64, 100, 250, 1000]


@dataclass
class Attempt:
    """How far this student has come in one part."""

    scenario: Scenario
    guess: int | None = None

    def set(self, scenario: Scenario) -> None:
        self.scenario = scenario


def start_over(part: Part) -> None:
    del st.session_state.attempts[part]


def attempt_at(part: Part) -> Attempt:
    return st.session_state.setdefault("attempts", {}).setdefault(part, Attempt(part.scenario))


def chooser(lessons: Mapping[str, Lesson], key: str, index: int, go_to: Callable[[tuple[str, int]], None]) -> None:
    titles = {name: f"{rank}. {each.title}" for rank, (name, each) in enumerate(lessons.items(), 1)}
    chosen = bound("lesson_key", key, lambda name: go_to((name, 0)))
    st.selectbox("Lesson", list(titles), format_func=titles.__getitem__, filter_mode=None, **chosen)
    parts = lessons[key].parts
    with st.container():
        if len(parts) > 1:
            chosen = bound(f"part of {key}", index, lambda other: go_to((key, other)))
            st.segmented_control(
                "Part",
                range(len(parts)),
                format_func=lambda i: parts[i].title,
                required=True,
                label_visibility="collapsed",
                **chosen,
            )


def text(part: Part) -> None:
    st.markdown(prose(filled(part.text, _facts(part.scenario))))


def question(part: Part, attempt: Attempt) -> None:
    asked = part.question
    if asked is None:
        return

    def reveal(guess: int) -> None:
        attempt.guess, attempt.scenario = guess, asked.scenario

    with st.container(border=True):
        st.markdown("**Predict.** " + prose(filled(asked.ask, _facts(part.scenario))))
        if attempt.guess is None:
            with st.container(horizontal=True):
                for i, choice in enumerate(asked.choices):
                    st.button(prose(choice.say), key=f"guess {i}", on_click=reveal, args=(i,))
            return
        facts, choice = _facts(asked.scenario), asked.choices[attempt.guess]
        is_right = all_hold(choice.when, facts)
        say(
            f"You said: {choice.say}. {'Correct!' if is_right else 'Not quite.'} {filled(asked.feedback, facts)}",
            "success" if is_right else "error",
        )


def experiment(part: Part, attempt: Attempt) -> None:
    """The controls and the challenge, once the prediction is made."""
    if part.question and attempt.guess is None:
        return
    if part.challenge:
        st.markdown("**Challenge.** " + prose(part.challenge.goal))
    for name in part.controls:
        _control(name, attempt, key=f"{hash(part)} {name}")
    if part.challenge:
        facts = _facts(attempt.scenario)
        is_met = all_hold(part.challenge.when, facts)
        say(
            f"{'Done!' if is_met else 'Not yet.'} {filled(part.challenge.report, facts)}",
            "success" if is_met else "note",
        )


def figure(part: Part, attempt: Attempt) -> None:
    outcome = work.outcome(attempt.scenario)
    if not isinstance(outcome, Run):
        finding = work.findings(attempt.scenario)[0]
        with st.container():
            say(f"{finding.title} {finding.evidence}", "note")
            findings.picture(attempt.scenario, outcome)
        return
    view = panel_view(part.figure) if part.figure[0] in PANELS else VIEWS[part.figure[0]]
    if need := view.unmet(outcome):
        say(f"This figure needs {need.words}.", "note")
    else:
        player.show(work.drawn(view, outcome), on_drag=attempt.set)


def _facts(scenario: Scenario) -> dict[str, float | str]:
    return facts_of(scenario, work.outcome(scenario))


def _control(name: str, attempt: Attempt, key: str) -> None:
    scenario, outcome = attempt.scenario, work.outcome(attempt.scenario)
    run = outcome if isinstance(outcome, Run) else None

    def adjust(**changes: object) -> None:
        attempt.set(attempt.scenario.changed(**changes))

    if name == "theta":
        theta = min(max(round(run.theta, 2), 0.01), 0.99) if run else 0.1
        st.slider(
            "Update θ", 0.01, 0.99, step=0.01, help=meaning("θ"), **bound(key, theta, lambda value: adjust(theta=value))
        )
    elif name == "eps":
        controls.tolerance(key, scenario.eps, lambda eps: adjust(eps=eps))
    elif name == "spread" and run:
        nearest = min(_SPREADS, key=lambda spread: abs(spread - run.sigma_c))
        chosen = bound(key, nearest, lambda spread: _spread(attempt, spread, run.gaps[0] / run.n))
        st.select_slider(prose("Unevenness σ_c"), _SPREADS, help=meaning("σ_c"), **chosen)
    elif name.startswith("q"):
        i = int(name[1:]) - 1

        def shift(value: float) -> None:
            q = [value if j == i else entry for j, entry in enumerate(attempt.scenario.offset)]
            attempt.set(with_interior_start(attempt.scenario.changed(q=q), run.products[0] if run else None)[0])

        reach = max(4.0, abs(scenario.offset[i]))
        label = "q" if scenario.n == 1 else indexed("q", i)
        st.slider(label, -reach, reach, step=0.25, help=meaning("M, q"), **bound(key, scenario.offset[i], shift))


def _spread(attempt: Attempt, spread: float, mean: float) -> None:
    try:
        attempt.set(with_spread(attempt.scenario, spread, mean))
    except (InputError, NoStart):
        st.toast("No start with those weights was found.")
