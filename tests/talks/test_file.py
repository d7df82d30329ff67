from html import escape

import pytest
from pypdf import PdfReader

import wlcp
from tests.support.command import status_of
from tests.support.harness import ROOT
from tests.support.lessons import DOCUMENTED
from tests.support.problems import HOSTILE_NAME
from tests.support.talks import STOPS_IN_TALK, TALK, board_in, slides_in, talk_with
from wlcp.cli import main
from wlcp.limits import MAX_TALK_PARTS, MAX_TALK_SLIDERS, InputError
from wlcp.locations import plotly_script
from wlcp.talks.file import talk_file
from wlcp.talks.sliders import solved_sliders

PART = '[[part]]\ntitle = "A"\nlink = "example=opening"\n'


def export(tmp_path, text, out, *flags):
    (tmp_path / "talk.toml").write_text(text, "utf-8")
    return status_of(["export", str(tmp_path / "talk.toml"), "--out", str(tmp_path / out), *flags])


def test_the_lecture_is_under_12_mb_and_holds_plotly_and_the_player_once(tmp_path, capsys):
    assert main(["export", str(ROOT / "wlcp/lessons/files/4-lecture.toml"), "--out", str(tmp_path / "a.html")]) == 0
    page = (tmp_path / "a.html").read_text("utf-8")
    assert len(page.encode()) < 12e6
    assert page.count(plotly_script().read_text("utf-8")[:2000]) == page.count('"wlcp/player.js"') == 1
    assert all(board_in(page, slide["board"])["panels"] for slide in slides_in(page))
    assert capsys.readouterr().err == ""


def test_each_of_a_sliders_dozen_values_has_its_own_run():
    page = talk_file(talk_with())
    first, asked, answered, _ = slides_in(page)
    (slider,) = first["sliders"]
    assert len(slider["values"]) == len(set(slider["boards"])) == 12
    assert (slider["values"][slider["own"]], slider["boards"][slider["own"]]) == (0.25, first["board"])
    for theta, board in zip(slider["values"], slider["boards"], strict=True):
        run = wlcp.solve([[1, -1], [1, 1]], [1, -2], x0=[4, 1], theta=theta)
        assert board_in(page, board)["steps"] == 2 * (len(run.table()) - 1)
    assert "digits" not in asked["notes"] and "digits" in answered["notes"]


@pytest.mark.parametrize(
    ("control", "value_in", "ends"),
    [
        ('{ name = "q1", range = [-1, 3] }', lambda scenario: scenario.q[0], (-1, 3)),
        ('{ name = "m12", range = [0, -2] }', lambda scenario: scenario.M[0, 1], (0, -2)),
        ('{ name = "eps", range = [0.1, 1e-8] }', lambda scenario: scenario.eps, (0.1, 1e-8)),
        ('{ name = "n", range = [2, 50] }', lambda scenario: scenario.n, (2, 50)),
    ],
)
def test_a_slider_spans_its_range_and_sets_what_it_names(control, value_in, ends):
    ((_, scenarios),) = solved_sliders(talk_with('"theta"\n', control + "\n").parts[0], None)
    values = list(scenarios)
    assert len(values) == 12 and (values[0], values[-1]) == ends
    assert [value_in(scenario) for scenario in scenarios.values()] == values


def test_titles_stay_text():
    lesson = talk_with('"A run"', f"'{HOSTILE_NAME} *b*'")
    assert slides_in(talk_file(lesson))[0]["title"] == escape(HOSTILE_NAME + " *b*")
    page = talk_file(talk_with('"Three parts"', f"'{HOSTILE_NAME}'"))
    assert "<img src" not in page and f"<title>{escape(HOSTILE_NAME)}</title>" in page


def test_too_many_parts_are_refused_before_any_is_read(tmp_path, capsys):
    assert export(tmp_path, 'title = "T"\n' + "[[part]]\n" * (MAX_TALK_PARTS + 1), "a.html") == 2
    assert "talk.toml: A talk holds up to 40 parts, and this would have 41." in capsys.readouterr().err
    assert not (tmp_path / "a.html").exists()


def test_too_many_sliders_are_refused_before_any_is_solved():
    assert MAX_TALK_SLIDERS >= MAX_TALK_PARTS  # each part of My talk may bring one
    many = talk_with("[[part]]", (PART + 'controls = ["theta", "eps"]\n') * 20 + "[[part]]")
    with pytest.raises(InputError, match="up to 40 sliders, and this one has 41"):
        talk_file(many, pytest.fail)


def test_the_command_says_what_the_file_leaves_out(tmp_path, capsys):
    assert export(tmp_path, DOCUMENTED.replace("claims =", "claim ="), "a.html") == 0
    notes = capsys.readouterr().err
    assert "leaves out the challenge of part 1" in notes and "“claim” is not known" in notes


@pytest.mark.parametrize(
    ("out", "flags", "words"), [("a.png", [], "Name it .html or .pdf"), ("a.html", ["--theta", "0.1"], "--theta")]
)
def test_the_command_refuses_what_a_lesson_cannot_take(out, flags, words, tmp_path, capsys):
    assert export(tmp_path, TALK, out, *flags) == 2
    assert words in capsys.readouterr().err


def test_a_pdf_has_a_page_for_each_stop(system_chromium, tmp_path):
    assert export(tmp_path, TALK, "a.pdf") == 0
    pages = [page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages]
    assert len(pages) == len(set(pages)) == STOPS_IN_TALK
    titles = ["A run"] * 3 + ["A question"] * 3 + ["A proof"] * 2
    assert all(title in page for title, page in zip(titles, pages, strict=True))
    assert [("How many" in page, "It takes" in page) for page in pages[3:6]] == [(0, 0), (1, 0), (0, 1)]
