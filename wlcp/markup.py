"""HTML for the words on a page. Whatever goes in as text is escaped, and the browser then sets its formulas."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from html import escape, unescape
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token

from wlcp.notation import quoted
from wlcp.typesetting import mathml

# After a $, as in “$3 and $x$” or in “3$ and 5$”. A closing $ is never followed by a digit either.
_MONEY = r"[-−]?\d[^$\\^_=+<>]*\s\$|(?:(?<=\d\$)|(?<=\d \$))[\s,.;)]+[^$\\^_=+<>]*\d ?\$"
# Code and escapes are matched too, so that no formula is found in them.
_FORMULA = re.compile(
    r"(?P<ticks>`+)(?s:.+?)(?P=ticks)|\\[$`\\]"
    r"|\$\$(?P<display>(?:[^$\\]|\\(?s:.))+)\$\$"
    r"|\$(?!" + _MONEY + r")(?P<inline>(?:[^$\\\n]|\\(?s:.)|\n(?![ \t]*\n))+)\$(?!\d)"
)
_MARK = "\ue000"  # stands for a formula while the rest is read as Markdown
_ROLES = {"error": ' role="alert"', "note": ' role="status"', "success": ' role="status"'}
_blocks = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
_blocks.add_render_rule("image", lambda _, tokens, i, *__: _link_to(tokens[i]))  # so that nothing is fetched
_inline = MarkdownIt("commonmark", {"html": False}).disable(["image", "link", "autolink"])


def message(text: str, kind: str = "") -> str:
    """`kind` is title, quiet, note, error or success."""
    return html_message(_lines(text), kind)


def html_message(inner: str, kind: str = "") -> str:
    return f'<p class="wlcp-message {kind}"{_ROLES.get(kind, "")}>{inner}</p>'


def _lines(text: str) -> str:
    return escape(text).replace("\n", "<br>")


def button(inner: str, change: Mapping[str, Any], kind: str = "", is_current: bool = False) -> str:
    """`inner` is HTML, and `kind` is primary or plain. A press sends the change."""
    current = ' aria-current="true"' if is_current else ""
    return f'<button type="button" class="{kind}" data-change="{escape(json.dumps(change))}"{current}>{inner}</button>'


def row(*parts: str) -> str:
    return f'<div class="wlcp-row">{"".join(parts)}</div>'


def folded(title: str, *parts: str) -> str:
    """The title is HTML too."""
    return f"<details><summary>{title}</summary>{''.join(parts)}</details>"


def markdown(text: str, is_title: bool = False) -> str:
    """With $…$ and $$…$$ for formulas. A title is one line that links to nothing and fetches nothing."""
    return _rendered(text, _inline.renderInline if is_title else _blocks.render)


def literal(text: str) -> str:
    """Markdown that shows as this very text."""
    return re.sub(r"[\\`*_$<&\[]", r"\\\g<0>", text)


def plain(title: str) -> str:
    """A title's words, without its Markdown."""
    return unescape(re.sub(r"<[^>]*>", "", markdown(title, is_title=True)))


def with_formulas(text: str) -> str:
    """Plain text, in which $…$ is the only markup."""
    return _rendered(text, lambda plain: _lines(plain.replace("\\$", "$")))


def unshown_in(text: str) -> Iterator[str]:
    """What will not appear as its writer meant it."""
    marked, formulas = _marked(text)
    for token in (child for block in _blocks.parse(marked) for child in block.children or ()):
        if token.type == "image":
            yield f"The image {quoted(str(token.attrs['src']))} is not loaded. It is shown as a link."
    for latex, is_display in formulas:
        if re.search(r"<code>|<mi>(?:\\[a-zA-Z]|&amp;)", formula(latex, is_display)):
            yield f"The formula {quoted(latex.strip())} holds LaTeX that cannot be set."


def _link_to(image: Token) -> str:
    address = escape(str(image.attrs["src"]))
    return f'<a href="{address}">{escape(image.content) or address}</a>'


def _marked(text: str) -> tuple[str, list[tuple[str, bool]]]:
    """The text with a mark in each formula's place, and the formulas with whether each is displayed."""
    formulas = []

    def mark(found: re.Match[str]) -> str:
        if not (latex := found["display"] or found["inline"]):
            return found[0]
        formulas.append((latex, bool(found["display"])))
        return _MARK

    return _FORMULA.sub(mark, text.replace(_MARK, "")), formulas


def _rendered(text: str, render: Callable[[str], str]) -> str:
    marked, formulas = _marked(text)
    pieces = render(marked).split(_MARK)
    shown = pieces[0]
    for (latex, is_display), piece in zip(formulas, pieces[1:], strict=False):
        is_in_a_tag = shown.rfind("<") > shown.rfind(">")
        shown += ("" if is_in_a_tag else formula(latex, is_display)) + piece
    return shown


def formula(latex: str, is_display: bool = True) -> str:
    try:
        typeset = mathml(latex.strip(), is_display)
    except Exception:  # latex2mathml's errors have no common class
        return f"<code>{escape(latex)}</code>"
    return f'<span class="wlcp-display">{typeset}</span>' if is_display else typeset
