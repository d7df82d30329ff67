"""Printouts, LaTeX and source code, brought to the one form `name = [numbers]`, and messages about it brought back."""

import re

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.readers.printouts import declarations
from wlcp.readers.scripts.reader import PROMPT
from wlcp.readers.scripts.scanner import BLOCK_COMMENT, blanked
from wlcp.readers.scripts.tree import require_few_lines
from wlcp.readers.text import latex
from wlcp.readers.text.blocks import BARS, CLOSINGS, OPENINGS

NAME = r"[A-Za-z_][\w⁰₀]{0,40}"

_ROW = re.compile(rf"[{re.escape(OPENINGS + BARS)}]([-+\d./eE \t]*\d[. \t]*)[{re.escape(CLOSINGS + BARS)}]")


def plain(text: str) -> str:
    """Without comments, prompts and LaTeX, and with blocks that stand side by side set apart. Lines are kept."""
    require_few_lines(text)
    if declarations.is_source_code(text) and not latex.is_latex(text):
        return declarations.as_labelled(text)
    text = blanked(BLOCK_COMMENT, text)
    text = re.sub(r"(?m)(?:%|#|//).*", "", PROMPT.sub("", re.sub(r"(?m)^(>+ ?)print\((\w+)\)", r"\1\2", text)))
    text = re.sub(r"""(?:np\.|numpy\.)?matrix\((['"])([^'"]*+)\1\)""", r"[\2]", text)
    return latex.as_brackets(text) if latex.is_latex(text) else _set_apart(text)


def as_written(error: InputError, text: str) -> InputError:
    """The error, quoting the user's text wherever it quoted the plain form."""
    place = re.search(r"[Ll]ine (\d+)", str(error))
    lines = text.split("\n")
    line = lines[min(int(place[1]), len(lines)) - 1] if place else text.strip()
    label = re.match(r"(\w+), line", str(error))

    def restored(quote: re.Match[str]) -> str:
        shown = quote[1].removesuffix("…")
        if shown in text and (shown in line or not label or shown.isalnum()):
            return quote[0]
        if latex.is_latex(text) and (cell := latex.cell_as_written(shown, text)):
            return quoted(cell)
        head = re.split(r"""[][;'"]""", shown)[0].strip()
        labelled = label and re.search(rf"\b{label[1]}\b", line)
        start = line.find(head) if len(head) > 1 and head in line else labelled.start() if labelled else 0
        return quoted(line[start:].strip().partition("\n")[0])

    error.args = (re.sub("“([^”]*)”", restored, str(error)),)
    return error


def _set_apart(text: str) -> str:
    """Drawn rows of several matrices side by side, each with its name on any one of its lines."""
    lines, start = text.split("\n"), 0
    counts = [len(_ROW.findall(line)) if len(line) < 3000 else 0 for line in lines]
    while start < len(lines):
        end = start + 1
        while end < len(lines) and counts[end] == counts[start]:
            end += 1
        if counts[start] and end - start > 1 and (joined := _joined([_ROW.split(line) for line in lines[start:end]])):
            lines[start:end] = [joined] + [""] * (end - start - 1)
        start = end
    return "\n".join(lines)


def _joined(pieces: list[list[str]]) -> str | None:
    *columns, tail = zip(*pieces, strict=True)
    labels = [" ".join(column).strip(" ,;\t") for column in columns[::2]]
    if "".join(tail).strip(" ,;.\t") or not all(re.fullmatch(rf"(?:and +)?{NAME} *[=:]", label) for label in labels):
        return None
    return ", ".join(f"{label} [{'; '.join(rows)}]" for label, rows in zip(labels, columns[1::2], strict=True))
