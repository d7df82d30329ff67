"""One part of a lesson: its text, questions and challenge, beside a live figure."""

from dataclasses import dataclass

import streamlit as st

from wlcp.desk.desk import Desk
from wlcp.figures.views import view_named
from wlcp.lessons.arithmetic import value_of
from wlcp.lessons.facts import Facts, all_hold, facts_of, filled
from wlcp.lessons.model import Entry, Lesson, Part
from wlcp.lessons.progress import Progress, objection
from wlcp.method.scenario import Scenario
from wlcp.notation import number
from wlcp.server import results
from wlcp.ui import player, state
from wlcp.ui.words import prose, say


@dataclass(frozen=True)
class Attempt:
    """One student at one part."""

    name: str
    lesson: Lesson
    part: Part
    progress: Progress

    @property
    def desk(self) -> Desk:
        answered = self.part.question if self.progress.guess is not None else None
        return state.session().desks.setdefault(self.name, Desk(answered.scenario if answered else self.part.scenario))


def words(attempt: Attempt, changed: str) -> None:
    """`changed` says what is set differently from the part before."""
    part, progress = attempt.part, attempt.progress
    facts, progress.was_seen = _facts(part.scenario), True
    st.markdown(prose(filled(part.text, facts)))
    if changed:
        say(f"{changed} {part.because}".strip(), "quiet")
    if part.question:
        _question(attempt)
    if part.question is None or progress.guess is not None:
        for rank, entry in enumerate(part.entries[: len(progress.typed) + 1]):
            _entry(attempt, rank, entry, facts)
    if progress.has_answered(part):
        after = _facts(part.question.scenario) if part.question else facts
        if part.explanation:
            st.markdown(prose(filled(part.explanation, after)))
        _challenge(attempt)
        if part.aside:
            st.expander(part.aside.title).markdown(prose(filled(part.aside.text, after)))


def figure(attempt: Attempt) -> None:
    """The controls wait for the prediction, which they would give away."""
    part = attempt.part
    is_open = part.question is None or attempt.progress.guess is not None
    key = " ".join((part.question and is_open and part.question.figure) or part.figure)
    attempt.desk.drafts.clear()  # a lesson has no grid to mend them in
    player.show(
        "lessons",
        view_named(key),
        attempt.name,
        part.controls if is_open else (),
        has_caption=attempt.lesson.has_caption,
    )


def _question(attempt: Attempt) -> None:
    asked, guess = attempt.part.question, attempt.progress.guess
    assert asked

    def reveal(choice: int) -> None:
        attempt.desk.edit(asked.scenario)
        attempt.progress.guess = choice

    with st.container(border=True):
        st.markdown("**Predict.** " + prose(filled(asked.ask, _facts(attempt.part.scenario))))
        if guess is None:
            with st.container(horizontal=True):
                for i, each in enumerate(asked.choices):
                    st.button(prose(each.say), key=f"guess {i}", on_click=reveal, args=(i,))
            return
        facts, choice = _facts(asked.scenario), asked.choices[guess]
        is_right = choice.is_right if choice.is_right is not None else all_hold(choice.when, facts)
        reply = filled(f"{choice.reply} {asked.feedback}", facts).strip()
        say(
            f"You said: {choice.say}. {'Correct!' if is_right else 'Not quite.'} {reply}",
            "success" if is_right else "error",
        )


def _entry(attempt: Attempt, rank: int, entry: Entry, facts: Facts) -> None:
    typed, ask = attempt.progress.typed, filled(entry.ask, facts)
    if rank < len(typed):
        say(f"✓ {ask} {typed[rank]}", "success")
        return
    key = f"{attempt.name} entry {rank}"

    def check() -> None:
        st.session_state.objection = key, objection(entry, st.session_state[key], facts)
        if not st.session_state.objection[1] and len(typed) == rank:
            typed.append(st.session_state[key].strip())

    def give_up() -> None:
        typed[rank:] = [number(value_of(entry.answer, facts), 4)]

    source, hint = st.session_state.get("objection", ("", ""))
    with st.form(f"{key} form"):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.text_input(prose(ask), key=key, autocomplete="off")
            st.form_submit_button("Check", on_click=check)
        if source == key and hint:
            say(hint, "error")
            st.form_submit_button("Show me", on_click=give_up, type="tertiary")


def _challenge(attempt: Attempt) -> None:
    if challenge := attempt.part.challenge:
        st.markdown("**Challenge.** " + prose(challenge.goal))
        scenario = attempt.desk.scenario
        facts = facts_of(scenario, results.examined(scenario).outcome, attempt.desk.options)
        is_met = all_hold(challenge.when, facts)
        verdict = "Done!" if is_met else "You did this before." if attempt.progress.has_met_challenge else "Not yet."
        attempt.progress.has_met_challenge |= is_met
        say(f"{verdict} {filled(challenge.report, facts)}", "success" if is_met else "note")


def _facts(scenario: Scenario) -> Facts:
    return facts_of(scenario, results.examined(scenario).outcome)
