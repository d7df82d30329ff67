"""Printouts, LaTeX and source code, brought to the one form `name = [numbers]`."""

import re
from collections.abc import Iterator
from itertools import groupby

from wlcp.readers.printouts import declarations
from wlcp.readers.scripts.reader import PROMPT
from wlcp.readers.scripts.tree import require_few_lines
from wlcp.readers.text import comments, latex
from wlcp.readers.text.blocks import BARS, CLOSINGS, OPENINGS
from wlcp.readers.text.places import Parts, Span, Text

NAME = r"[A-Za-z_][\w⁰₀]{0,40}"

_ROW = re.compile(rf"[{re.escape(OPENINGS + BARS)}]([-+\d./eE \t]*\d[. \t]*)[{re.escape(CLOSINGS + BARS)}]")


def plain(text: Text) -> Text:
    """Without comments, prompts and LaTeX, and with blocks that stand side by side set apart."""
    require_few_lines(text)
    if declarations.is_source_code(text):
        return declarations.code_of(text)
    text = text.sub(r"(?m)^(>+ ?)print\((\w+)\)", r"\1\2").sub(PROMPT.pattern, "")
    text = comments.without(f"{comments.MATLAB_BLOCK}|{comments.ANY}", text)
    text = text.sub(r"""(?:np\.|numpy\.)?matrix\((['"])([^'"]*+)\1\)""", r"[\2]")
    if not latex.is_latex(text):
        return set_apart(text)
    text = latex.plain(text).sub(r"x ?\^ ?(?:\{\(?0\)?\}|0)", "x0")
    return text.sub(f"[{latex.ROW}{latex.GAP}]", ";").sub("&", "")


def set_apart(text: Text) -> Text:
    """Drawn rows of several matrices side by side, each with its name on any one of its lines."""
    lines = [(line, list(_ROW.finditer(text, *line.span()))) for line in re.finditer(r"(?m)^.{0,3000}$", text)]
    groups = (list(group) for count, group in groupby(lines, lambda line: len(line[1])) if count)
    return text.spliced(edit for group in groups if group[1:] for edit in _joined(group, text))


def _joined(lines: list[tuple[re.Match[str], list[re.Match[str]]]], text: Text) -> Iterator[tuple[Span, Parts]]:
    gaps = [_ROW.split(line[0])[::2] for line, _ in lines]
    *labels, tail = (" ".join(column).strip(" ,;\t") for column in zip(*gaps, strict=True))
    whole = lines[0][0].start(), lines[-1][0].end()
    is_labelled = all(re.fullmatch(rf"(?:and +)?{NAME} *[=:]", label) for label in labels)
    if is_labelled and not tail.strip(" ,;.") and text.count("\n", *whole) == len(lines) - 1:
        parts: list[str | Span] = []
        for column, label in enumerate(labels):
            parts += [f"{label} [", *(part for _, rows in lines for part in (rows[column].span(1), ";")), "], "]
        yield whole, parts
