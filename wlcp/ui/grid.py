"""The editable grid of M, q and x⁰. What cannot be used yet stays in its cell, and the last good run stays too."""

from contextlib import suppress
from typing import Any

import streamlit as st

from wlcp.formats.cells import Place, bad_cells, cell_texts, placed, split_block, with_cells
from wlcp.formats.text import read_text
from wlcp.limits import MAX_N, InputError, require_size
from wlcp.method.start import starting_point
from wlcp.ui import components, state
from wlcp.ui.widgets import bound
from wlcp.ui.words import meaning, say

_KEYS = ("grid", "large grid")


def size_and_history(with_size: bool = True) -> None:
    now = state.session()
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        if with_size:
            size = bound("n", now.scenario.n, state.resize)
            st.number_input("Size n", 1, MAX_N, help=meaning("n", "M, q", "x"), width=125, **size)
        st.button("Undo", on_click=state.undo, disabled=not (now.past or now.drafts), type="tertiary")
        st.button("Redo", on_click=state.redo, disabled=not now.future, type="tertiary")


def show(large: bool = False) -> None:
    now = state.session()
    cells, full = cell_texts(now.scenario, now.start)
    for (row, column), text in now.drafts.items():
        cells[row][column] = full[row, column] = text
    bad = bad_cells(now.drafts, now.scenario.n) or now.drafts
    data = {
        "cells": cells,
        "full": {f"{row},{column}": text for (row, column), text in full.items()},
        "bad": [f"{row},{column}" for row, column in bad],
        "centred": now.scenario.x0 is None,
        "confirmed": now.confirmed_edit,
    }
    components.mount("grid", _KEYS[large], data, on_edits_change=receive)
    if now.grid_error:
        say(now.grid_error + " The last good run is still shown.", "error")
    if now.drafts and not bad_cells(now.drafts, now.scenario.n) and _types_start():
        st.button("Use a start that works", on_click=_drop_typed_start)


def receive() -> None:
    """Applies the edits that are still unconfirmed, each exactly once."""
    now = state.session()
    sent = [edit for key in _KEYS for edit in st.session_state.get(key, {}).get("edits") or []]
    for edit in sorted(sent, key=lambda edit: edit["serial"]):
        if edit["serial"] > now.confirmed_edit:
            now.confirmed_edit = edit["serial"]
            _apply(edit)


def _apply(edit: dict[str, Any]) -> None:
    now, place = state.session(), (edit["row"], edit["column"])
    try:
        if "history" in edit:
            (state.undo if edit["history"] == "undo" else state.redo)()
        elif 0 <= place[0] < now.scenario.n and 0 <= place[1] < now.scenario.n + 2:
            _paste(edit["block"], place) if "block" in edit else _enter({place: edit["text"][:400]})
    except InputError as error:
        now.grid_error = str(error)


def _enter(cells: dict[Place, str]) -> None:
    now = state.session()
    now.drafts |= cells
    scenario = with_cells(now.scenario, now.start, now.drafts)
    if _types_start() and scenario.x0:
        starting_point(scenario)  # an x⁰ that the user typed is never moved for them
    state.edit_problem(scenario)


def _paste(text: str, corner: Place) -> None:
    """At the first cell, a whole problem or a whole M sets n too."""
    now = state.session()
    if corner == (0, 0):
        with suppress(InputError):
            reading = read_text(text)
            pasted = reading.scenario.changed(**now.scenario.settings)
            return state.replace(pasted, " ".join([f"Pasted a whole problem with n = {pasted.n}.", *reading.notes]))
    block = split_block(text)
    if corner == (0, 0) and {len(row) for row in block} == {len(block)} != {now.scenario.n}:
        require_size(len(block))
        state.resize(len(block))
    return _enter(placed(block, corner, now.scenario.n))


def _types_start() -> bool:
    now = state.session()
    return any(column == now.scenario.n + 1 for _, column in now.drafts)


def _drop_typed_start() -> None:
    now = state.session()
    now.drafts = {place: text for place, text in now.drafts.items() if place[1] <= now.scenario.n}
    try:
        _enter({})
    except InputError as error:
        now.grid_error = str(error)
