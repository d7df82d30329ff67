from functools import partial

import numpy as np
import pytest

from tests.support.lessons import DOCUMENTED
from tests.support.problems import HOSTILE_NAME
from wlcp.editor.workspace import Workspace
from wlcp.lessons.audit import faults_of
from wlcp.limits import MAX_TALK_PARTS
from wlcp.method.scenario import Scenario
from wlcp.problems.examples import EXAMPLES, OPENING
from wlcp.talks.file import read_talk
from wlcp.talks.my_talk import KEY, MyTalk, view_as_part


class Tab:
    """A session, and the browser's storage, which several may share."""

    def __init__(self, storage=None):
        self.talk = MyTalk(partial(read_talk, KEY))
        self.storage = {"stamp": "", "text": ""} if storage is None else storage

    def do(self, action, view=None, **fields):
        self.talk.apply({"do": action, "stamp": self.storage["stamp"], "stored": self.storage["text"], **fields}, view)
        self.storage.update(self.talk.for_browser()["unstored"] or {})
        return self.talk.titles()[1:]

    def add(self, title, workspace=None, **standing):
        change = {"title": title, "view": "step", "step": 0, "show": "", "panel": ""} | standing
        return self.do("add", view_as_part(workspace or Workspace(), change, True))


@pytest.fixture
def tab():
    tab = Tab()
    for title in "ABC":
        tab.add(title)
    return tab


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_view_is_kept_as_it_stands(example):
    scenario, tab = EXAMPLES[example].scenario.changed(theta=1 / 7), Tab()
    workspace = Workspace(scenario, pin=OPENING.scenario.changed(eps=0.01), options={"runs": "yours_lift"})
    tab.add("A", workspace, view="compare", step=3, panel="moves", show="all")
    (part,) = tab.talk.lesson.parts
    assert (part.scenario, part.figure, part.options) == (scenario, ("compare",), workspace.options)
    opening = part.opening
    assert (opening.step, opening.panel, opening.scenes, opening.pin) == (3, "moves", ("all",), workspace.pin)
    assert tab.talk.lesson.oversights == ()


def test_a_problem_too_large_for_a_link_is_kept_to_the_last_bit():
    random, tab = np.random.default_rng(1), Tab()
    scenario = Scenario.of(random.normal(size=(100, 100)), random.normal(size=100))
    tab.add("A", Workspace(scenario, pin=scenario.changed(eps=0.1)))
    (part,) = tab.talk.lesson.parts
    assert (part.scenario, part.opening.pin) == (scenario, scenario.changed(eps=0.1))


def test_parts_are_moved_retitled_and_removed_and_each_edit_can_be_undone(tab):
    assert tab.do("move", part=2, was="C", by=-1) == ["A", "C", "B"]
    assert tab.do("move", part=0, was="A", by=-1) == ["A", "C", "B"]
    assert tab.do("retitle", part=0, was="A", title=HOSTILE_NAME) == [HOSTILE_NAME, "C", "B"]
    assert tab.do("remove", part=1, was="C") == [HOSTILE_NAME, "B"]
    assert tab.do("clear") == []
    assert [tab.do("undo") for _ in range(3)] == [[HOSTILE_NAME, "B"], [HOSTILE_NAME, "C", "B"], ["A", "C", "B"]]
    assert tab.talk.error == ""


def test_a_press_on_a_part_that_has_moved_changes_nothing(tab):
    assert tab.do("remove", part=0, was="B") == ["A", "B", "C"]
    assert "no longer there" in tab.talk.error


def test_two_tabs_add_to_one_talk(tab):
    other = Tab(tab.storage)
    assert other.add("D") == list("ABCD")
    assert tab.add("E") == other.do("look") == list("ABCDE")


def test_the_saved_file_is_a_lesson_that_opens_again(tab):
    tab.do("retitle", title='Week "3" \\ $1')
    assert [fault for part in read_talk("saved", tab.storage["text"]).parts for fault in faults_of(part)] == []
    other = Tab()
    other.do("open", name="my-talk.toml", text=tab.storage["text"])
    assert other.talk.lesson == tab.talk.lesson and other.talk.titles()[0] == 'Week "3" \\ $1'


def test_an_edit_keeps_all_that_an_opened_lesson_says_and_warns_of_its_comments():
    tab = Tab()
    tab.do("open", name="mine.toml", text="# for Monday\n" + DOCUMENTED)
    assert tab.talk.note == "Opened “mine.toml”. An edit here will not keep its comments."
    (opened,) = tab.talk.lesson.parts
    tab.add("B")
    assert tab.talk.lesson.parts[0] == opened


@pytest.mark.parametrize(("text", "words"), [(" ", "It is empty"), ("title =\n", "line 1"), ('title = "T"', "part")])
def test_a_bad_file_leaves_the_talk_alone(tab, text, words):
    assert tab.do("open", name="bad.toml", text=text) == ["A", "B", "C"]
    assert tab.talk.error.startswith("“bad.toml” was not opened.") and words in tab.talk.error


def test_a_damaged_talk_in_the_browser_is_not_overwritten():
    tab = Tab({"stamp": "other", "text": "[[part"})
    for _ in range(2):
        assert tab.add("A") == []
        assert "cannot be opened" in tab.talk.error and tab.storage["text"] == "[[part"


def test_a_part_beyond_the_limit_is_refused(tab):
    tab.do("open", name="full.toml", text='title = "T"\n' + '[[part]]\ntitle = "A"\nlink = "example=opening"\n' * 40)
    assert len(tab.add("B")) == MAX_TALK_PARTS
    assert "up to 40 parts" in tab.talk.error
