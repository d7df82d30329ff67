"""HTML for the words on a page. Whatever goes in as text is escaped, and the browser then sets its formulas."""

import json
import re
from collections.abc import Mapping
from html import escape
from typing import Any

from markdown_it import MarkdownIt

from wlcp.typesetting import mathml

_FORMULA = re.compile(r"(?<!\\)(?:\$\$([^$]+)\$\$|\$([^$]+)\$)")
_MARK = "\ue000"  # stands for a formula while the rest is read as Markdown
_ROLES = {"error": ' role="alert"', "note": ' role="status"', "success": ' role="status"'}
_blocks = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
_inline = MarkdownIt("commonmark", {"html": False}).disable(["image", "link", "autolink"])


def message(text: str, kind: str = "") -> str:
    """`kind` is title, quiet, note, error or success."""
    lines = escape(text).replace("\n", "<br>")
    return f'<p class="wlcp-message {kind}"{_ROLES.get(kind, "")}>{lines}</p>'


def button(inner: str, change: Mapping[str, Any], kind: str = "", is_current: bool = False) -> str:
    """`inner` is HTML, and `kind` is primary or plain. A press sends the change."""
    current = ' aria-current="true"' * is_current
    return f'<button type="button" class="{kind}" data-change="{escape(json.dumps(change))}"{current}>{inner}</button>'


def row(*parts: str) -> str:
    return f'<div class="wlcp-row">{"".join(parts)}</div>'


def folded(title: str, *parts: str) -> str:
    """The title is HTML too."""
    return f"<details><summary>{title}</summary>{''.join(parts)}</details>"


def markdown(text: str, is_title: bool = False) -> str:
    """With $…$ and $$…$$ for formulas. A title is one line that links to nothing and fetches nothing."""
    text = text.replace(_MARK, "")
    formulas = [formula(match[1] or match[2], bool(match[1])) for match in _FORMULA.finditer(text)]
    marked = _FORMULA.sub(_MARK, text)
    pieces = (_inline.renderInline(marked) if is_title else _blocks.render(marked)).split(_MARK)
    shown = pieces[0]
    for typeset, piece in zip(formulas, pieces[1:], strict=False):
        is_in_a_tag = shown.rfind("<") > shown.rfind(">")
        shown += ("" if is_in_a_tag else typeset) + piece
    return shown


def formula(latex: str, is_display: bool = True) -> str:
    try:
        typeset = mathml(latex.strip(), is_display)
    except Exception:  # latex2mathml's errors have no common class
        return f"<code>{escape(latex)}</code>"
    return f'<span class="wlcp-display">{typeset}</span>' if is_display else typeset
