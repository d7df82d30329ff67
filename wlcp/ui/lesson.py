"""One part of a lesson: its text, its question, its controls and its challenge, beside a live figure."""

from collections.abc import Callable, Mapping

import streamlit as st

from wlcp.figures.views import view_named
from wlcp.lessons.facts import all_hold, facts_of, filled
from wlcp.lessons.model import Lesson, Part
from wlcp.method.scenario import Scenario
from wlcp.server import results
from wlcp.server.desk import Desk
from wlcp.ui import player, state
from wlcp.ui.words import prose, say


def desk_of(name: str, part: Part) -> Desk:
    return state.session().desks.setdefault(name, Desk(part.scenario))


def guesses() -> dict[str, int]:
    return st.session_state.setdefault("guesses", {})


def start_over(name: str) -> None:
    guesses().pop(name, None)
    state.session().desks.pop(name, None)


def chooser(lessons: Mapping[str, Lesson], key: str, index: int, go_to: Callable[[tuple[str, int]], None]) -> None:
    titles = {name: f"{rank}. {each.title}" for rank, (name, each) in enumerate(lessons.items(), 1)}
    st.session_state.update({"lesson_key": key, f"part of {key}": index})
    st.selectbox(
        "Lesson",
        list(titles),
        format_func=titles.__getitem__,
        filter_mode=None,
        key="lesson_key",
        on_change=lambda: go_to((st.session_state.lesson_key, 0)),
    )
    parts = lessons[key].parts
    with st.container():
        if len(parts) > 1:
            st.segmented_control(
                "Part",
                range(len(parts)),
                format_func=lambda i: parts[i].title,
                required=True,
                label_visibility="collapsed",
                key=f"part of {key}",
                on_change=lambda: go_to((key, st.session_state[f"part of {key}"])),
            )


def text(part: Part) -> None:
    st.markdown(prose(filled(part.text, _facts(part.scenario))))


def question(name: str, part: Part) -> None:
    asked = part.question
    if asked is None:
        return

    def reveal(guess: int) -> None:
        guesses()[name] = guess
        desk_of(name, part).edit(asked.scenario)

    with st.container(border=True):
        st.markdown("**Predict.** " + prose(filled(asked.ask, _facts(part.scenario))))
        if name not in guesses():
            with st.container(horizontal=True):
                for i, choice in enumerate(asked.choices):
                    st.button(prose(choice.say), key=f"guess {i}", on_click=reveal, args=(i,))
            return
        facts, choice = _facts(asked.scenario), asked.choices[guesses()[name]]
        is_right = all_hold(choice.when, facts)
        say(
            f"You said: {choice.say}. {'Correct!' if is_right else 'Not quite.'} {filled(asked.feedback, facts)}",
            "success" if is_right else "error",
        )


def challenge(name: str, part: Part) -> None:
    if part.challenge and _is_open(name, part):
        st.markdown("**Challenge.** " + prose(part.challenge.goal))
        facts = _facts(desk_of(name, part).scenario)
        is_met = all_hold(part.challenge.when, facts)
        say(
            f"{'Done!' if is_met else 'Not yet.'} {filled(part.challenge.report, facts)}",
            "success" if is_met else "note",
        )


def figure(name: str, part: Part) -> None:
    player.show("lessons", view_named(" ".join(part.figure)), name, part.controls if _is_open(name, part) else ())


def _is_open(name: str, part: Part) -> bool:
    """The controls and the challenge wait for the prediction, which they would give away."""
    return part.question is None or name in guesses()


def _facts(scenario: Scenario) -> dict[str, float | str]:
    return facts_of(scenario, results.outcome(scenario))
