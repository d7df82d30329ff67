"""Where a student is in the lessons and what they have done. The browser keeps the latter between visits."""

from collections.abc import Mapping
from dataclasses import asdict

import streamlit as st

from wlcp.lessons.continuity import differences
from wlcp.lessons.model import Lesson
from wlcp.lessons.progress import Progress, restored
from wlcp.ui import address, channel, state
from wlcp.ui.lesson import Attempt

Stop = tuple[str, int]  # a lesson's key, and the index of a part


class Course:
    def __init__(self, lessons: Mapping[str, Lesson]) -> None:
        self.lessons, self.error = lessons, ""
        self.stops = [(key, index) for key, each in lessons.items() for index in range(len(each.parts))]
        self.progress: dict[str, Progress] = st.session_state.setdefault("progress_by_part", {})
        if kept := state.take_request("restore"):
            self._restore(kept.get("progress"))
        if (asked := address.asked("lesson")) in lessons:
            part = address.asked("part") or "1"
            go_to(next((stop for stop in self.stops if (stop[0], str(stop[1] + 1)) == (asked, part)), (str(asked), 0)))
        elif asked:
            self.error = "The link names a lesson that is not here."
        if st.session_state.get("stop") not in self.stops:
            go_to(self.stops[0])
        self.stop: Stop = st.session_state.stop

    def attempt(self, stop: Stop) -> Attempt:
        lesson = self.lessons[stop[0]]
        name = f"{stop[0]}: {lesson.parts[stop[1]].title}"
        return Attempt(name, lesson, lesson.parts[stop[1]], self.progress.setdefault(name, Progress()))

    def is_done(self, stop: Stop) -> bool:
        attempt = self.attempt(stop)
        return attempt.progress.is_done(attempt.part)

    def neighbour(self, way: int) -> Stop | None:
        position = self.stops.index(self.stop) + way
        return self.stops[position] if 0 <= position < len(self.stops) else None

    def changed(self) -> str:
        before = self.neighbour(-1)
        return differences(self.attempt(before).part.scenario, self.attempt(self.stop).part.scenario) if before else ""

    def chooser(self) -> None:
        key, index = self.stop

        def title(name: str) -> str:
            is_done = all(self.is_done(stop) for stop in self.stops if stop[0] == name)
            return f"{list(self.lessons).index(name) + 1}. {self.lessons[name].title}{' ✓' * is_done}"

        # Buttons, since a widget that holds a value would be upset by labels that gain their ticks.
        with st.popover(title(key), width="stretch", key=f"lessons from {key}"):
            for name in self.lessons:
                st.button(title(name), key=f"open {name}", on_click=go_to, args=((name, 0),), type="tertiary")
        with st.container(horizontal=True, gap="xsmall", key="parts"):
            for i, part in enumerate(self.lessons[key].parts):
                label, is_open = part.title + " ✓" * self.is_done((key, i)), i == index
                st.button(
                    label,
                    key=f"part {i}",
                    on_click=go_to,
                    args=((key, i),),
                    type="secondary" if is_open else "tertiary",
                )

    def start_over(self, stops: list[Stop]) -> None:
        for stop in stops:
            name = self.attempt(stop).name
            del self.progress[name]
            state.session().desks.pop(name, None)
        go_to(stops[0])

    def keep(self) -> None:
        """Until the browser has said what it holds, nothing may be written over it."""
        begun = {name: asdict(each) for name, each in self.progress.items() if each != Progress()}
        channel.show(progress=begun if st.session_state.get("is_restored") else None)

    def _restore(self, saved: object) -> None:
        st.session_state.is_restored = True
        for attempt in map(self.attempt, self.stops):
            if isinstance(saved, dict) and attempt.name in saved and attempt.progress.guess is None:
                self.progress[attempt.name] = restored(saved[attempt.name], attempt.part)
                state.session().desks.pop(attempt.name, None)


def go_to(stop: Stop) -> None:
    st.session_state.stop = stop
