"""Bringing in a problem as pasted text or as a file."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from wlcp.limits import MAX_FILE_BYTES, InputError
from wlcp.readers.attempts import ReadingAttempt, attempted
from wlcp.readers.files import read_file, text_in
from wlcp.readers.naming import Ambiguous, Names
from wlcp.readers.picker import FoundArray, picked
from wlcp.readers.pipeline import read_text
from wlcp.readers.programs.reader import free_note
from wlcp.readers.reading import Choice, Reading, caught
from wlcp.server import results
from wlcp.server.pool import Unfinished
from wlcp.server.sizing import QUICK_TEXT, is_quick_text
from wlcp.ui import state
from wlcp.ui.words import say
from wlcp.wording.programs import kind_of

_SAMPLE = "max 3a + 5b\ns.t. 3a + 2b <= 18\n     a, b >= 0\n\nor\n\nM = [1.5 -1; 1 1/2];\nq = [1; -2.25];"


def paste() -> None:
    def read() -> None:
        if (text := st.session_state.pasted).strip():
            _take("pasted", partial(read_text, text), text, len(text))

    label = "An LP, a QP or an LCP: as on a board, or MATLAB, NumPy, Julia, R, LaTeX, JSON, a printout or a table"
    st.text_area(label, key="pasted", placeholder=_SAMPLE, height=330, on_change=read, persist_state="session")
    st.button("Read it", on_click=read, type="primary")
    _follow_up("pasted")


def upload() -> None:
    def read() -> None:
        st.session_state.pop("file_result", None)
        if file := st.session_state.file:
            _take("file", partial(read_file, file.getvalue(), file.name), text_in(file.getvalue()), file.size)

    label = "A saved scenario, or JSON, CSV, TSV, text, a notebook, .xlsx, .mat, .npz, .lp, .mps or .qps"
    st.file_uploader(label, key="file", on_change=read, max_upload_size=MAX_FILE_BYTES // 2**20)
    _follow_up("file")


def _take(source: str, read: Callable[[Names | None], Reading], text: str, size: int) -> None:
    try:
        attempt = results.computed(size < QUICK_TEXT and is_quick_text(text), attempted, read, text)
    except Unfinished as failure:
        attempt = ReadingAttempt(read, failure, [], failure)
    st.session_state[f"{source}_result"] = attempt
    _open(source, lambda: attempt.latest)


def _open(source: str, read: Callable[[], Reading | InputError]) -> None:
    state.receive()
    result = caught(read)
    if isinstance(result, Reading):
        program = result.scenario.program
        kind = kind_of(program) if program else f"problem with n = {result.scenario.n}"
        notes = [note for note in result.notes if not program or note != free_note(program)]  # it stands by its button
        state.workspace().open(result.scenario, " ".join([f"Read a {kind}.", *notes]))
    st.session_state[f"{source}_result"] = replace(st.session_state[f"{source}_result"], latest=result)


def _follow_up(source: str) -> None:
    """A refusal, what there is to choose among, and the other sign of q."""
    attempt: ReadingAttempt | None = st.session_state.get(f"{source}_result")
    if not attempt:
        return
    if isinstance(attempt.latest, InputError):
        say(f"{attempt.latest} Your problem is unchanged.", "error")
    refusal = attempt.latest if isinstance(attempt.latest, Choice) else attempt.refusal
    if isinstance(refusal, Choice):
        _choose_problem(source, refusal)
    elif isinstance(refusal, Ambiguous):
        _choose_names(source, refusal, attempt.read)
    elif refusal:
        _pick_arrays(source, attempt.arrays)
    if isinstance(attempt.latest, Reading) and attempt.latest.is_guessed:
        st.button("Flip q's sign", on_click=state.apply, args=({"kind": "flip"},))


def _held(key: str) -> str:
    """Read on the click, which may come before the page has been redrawn for the last pick."""
    return st.session_state[key]


def _choose_problem(source: str, choice: Choice) -> None:
    options = {f"{rank}. {label}": result for rank, (label, result) in enumerate(choice.options, 1)}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox("The problem is", list(options), key="chosen_problem")
        st.button("Use this", on_click=_open, args=(source, lambda: options[_held("chosen_problem")]))


def _choose_names(source: str, names: Ambiguous, read: Callable[[Names | None], Reading]) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox("M is", names.matrices, key="named_M")
        st.selectbox("q is", names.vectors, key="named_q")
        st.button("Use these", on_click=_open, args=(source, lambda: read((_held("named_M"), _held("named_q")))))


def _pick_arrays(source: str, arrays: list[FoundArray]) -> None:
    def read() -> Reading:
        labelled = {each.label: each for each in arrays}
        return picked(labelled[_held("picked_M")], labelled[_held("picked_q")], _held("picked_order") == "By columns")

    def vectors_for(M: FoundArray) -> list[str]:
        return [q.label for q in arrays if q.length == M.side]

    matrices = {M.label: M for M in arrays if M.side and vectors_for(M)}
    if not matrices:
        if arrays:
            say(f"No two of its arrays fit as M and q. Saw {' · '.join(each.label for each in arrays[:6])}", "quiet")
        return
    say("Or pick from its arrays, as they are written. Factors, signs and later lines are not applied.", "quiet")
    with st.container(horizontal=True):
        M = matrices[st.selectbox("M is", list(matrices), key="picked_M")]
        st.selectbox("q is", vectors_for(M), key="picked_q")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.radio("Read M", ("By rows", "By columns"), key="picked_order", horizontal=True, label_visibility="collapsed")
        st.button("Use these", on_click=_open, args=(source, read))
