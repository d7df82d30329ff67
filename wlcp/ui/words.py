"""Text on a page. Whatever may hold a user's words goes through `say`, where it cannot become markup."""

import html
import re

import streamlit as st

from wlcp.figures.theme import subscripted
from wlcp.notation import LOWERED_SYMBOL, SYMBOLS


def say(text: str, kind: str = "") -> None:
    """`kind` is title, body, quiet, note, error or success."""
    role = {"error": ' role="alert"', "note": ' role="status"', "success": ' role="status"'}.get(kind, "")
    lines = subscripted(html.escape(text)).replace("\n", "<br>")
    st.html(f'<p class="wlcp-message {kind}"{role}>{lines}</p>')


def prose(text: str) -> str:
    """Our own Markdown, with σ_c and its like typeset."""
    pieces = re.split(r"(\$+[^$]*\$+)", text)
    pieces[::2] = [LOWERED_SYMBOL.sub(r"\1$_\\text{\2}$", piece) for piece in pieces[::2]]
    return "".join(pieces)


def meaning(*symbols: str) -> str:
    """For a control's tooltip."""
    return prose("\n\n".join(f"**{symbol}**: {SYMBOLS[symbol]}" for symbol in symbols))


def symbols_button() -> None:
    with st.popover("Symbols"):
        say("\n".join(f"{symbol}:  {words}" for symbol, words in SYMBOLS.items()))
