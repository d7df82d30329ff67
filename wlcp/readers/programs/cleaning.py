"""Undoes what copying from a page does to a program."""

import re
import unicodedata
from collections.abc import Iterator

from wlcp.readers.programs.tokens import QUOTED_OR_COMMENT
from wlcp.readers.text import comments, latex
from wlcp.readers.text.latex import GAP, ROW
from wlcp.readers.text.places import Parts, Span, Text

_RELATION = "[<>=≤≥⩽⩾≦≧]"
_TIDYING = (
    (r"\r\n?", "\n"),
    (r"[⎧⎨⎩⎪⎫⎬⎭│]", " "),
    (r"(?m)^([ \t]*+)(?:\{(?=[^}\n]*$)|[*•◦▪](?= ))", r"\1"),
    (r"\*\*([^\W\d][^\n*^]{0,40}[^\W\d_][:.]?)\*\*", r"\1"),  # Markdown's bold
    (r"\. \. \.", "..."),
    (r"(?i)\(s\.t\.\)", ""),
    (r"(?im)\(((?:max|min)(?:imi[sz]e)?)\)[ .]{0,9}$", r"→ \1"),
    (r"(?m),[ ]{0,40}(?=\([\d.]{1,6}[a-z]?\)[ ]{0,9}$)", " "),
    (r"(?<=\d)\s{0,9}\n\s{0,9}(\d{1,4})\s{0,9}\Z", "\n# \\1"),  # a page's number
    (r"(?m)(?:\.{2,40}|-{2,40}|…{1,20})[ ]{0,9}(?=\(\w{1,4}\)[ .]{0,9}$)", " "),  # dots that lead to a label
    (r"(?m)^[ \t]*+!", "#"),
    (r"(?i)\b((?:max|min)(?:imi[sz]e)?)\s{1,9}[\w, ]{1,20}∈ ?[Rℝ][\dn²³^]{0,2}(?![+₊\w])", r"\1"),
    (
        r"(?m)(?:^|(?<=[.:;] ))[ \t]*+(\w{1,20}(?:, ?\w{1,20}){0,20})"
        r" ?(?:∈|in) ?\[([^][,\n]{1,20}), ?([^][,\n]{1,20})\]",
        r"\2 <= \1 <= \3",
    ),
    (
        r"(?m)(?<![\w)])([^\W\d]\w{0,3})\([^\W\d][\w, ]{0,20}\) ?=(?=[^\n=<>≤≥,;]{1,200}[<>≤≥])(?<![:\w])",
        r"\1:",
    ),  # g(x) = … ≤ 0
)
_LOOSE_INDEX = r"(?m)(?<![^\W\d])([^\W\d_])(?: |\n)(\d{1,2})(?:[ ]*\n(?=[ ]*[-+−<>=≤≥,])|(?=[ ]*(?:[-+−<>=≤≥,]|$)))"
_REMARK = (
    rf"(?m)({_RELATION} ?[-−]?[\d.,/]{{1,20}}|(?= \}}))"
    rf"[ \t]{{1,80}}([(}}] ?[^\W\d]|[A-Z][a-z.])([^\n<>=≤≥+*^#\"]{{1,90}})$"
)
_SYMBOL_FONT = {0xF000 + code: chr(code) for code in range(0x20, 0x3F)} | {0xF0A3: "≤", 0xF0B3: "≥", 0xF0B7: "•"}
_DASH = r"[ \t]*+[-–] "
_DASHED_LIST = r"(?m)^([ \t]*+[-–] ).*+(?:\n++\1.*+)*+"
_BULLET = re.compile(rf"{_DASH} ?(?:[`*{GAP}]|[^\W\d][\w ]{{1,30}}:)")  # since no term follows the dash
_TOOK_BULLETS = "Took the dashes that begin the lines as bullets, and not as minus signs."
_LAYOUT = (
    (r"(?m)^[ \t]*+>(?: |$)(?![ \t]*+[-\d.]+[ \t]*$)", ""),  # Markdown's quotation
    (r"(?m)^[ \t]*+\|(?:[-: ]{2,80}\|)+[ \t]*$", ""),
    (r"(?m)^[ \t]*+\|(?= )(.*)\|[ \t]*$", r"\1"),
    (r"\b([^\W\d]\w{0,9}) & (?=\w{1,9} ?(?:≥|>=) ?0)", r"\1, "),
    (r"`++|&|(?<= )\|(?= )", GAP),
    (r"(?<![\w)*])(\*\*|__|\*)(?=[^\s*])([^\n*]{1,200}?)(?<=\S)\1(?![\w(*])", r"\2"),  # bold or italic
    (rf"(?<=\d)(?:\t| {{2}})[ \t]*+(?=\w.{{0,200}}?{_RELATION})", GAP),  # columns
    (r"(?:(?<=[≥=] 0)|(?<=[≥=]0)) (?=\w{1,9} ?(?:≥|>=) ?0)", GAP),
    (r"(?s)\{(\s*+(?=[^{}]*[<>≤≥])(?:[^{}]|\{[^{}]{0,20}\}){1,20000}+)\}", "\n\\1\n"),  # a system in braces
    (r"(?i)\b(non-? ?negativity) (?:constraints?|conditions?|restrictions?)\b", r"\1"),
    (r"(?i)\b(maximi|minimi)[sz](?:ing|es)\b", r"\1ze"),
    (r"(?<=[<>]) =", "="),
    (r"(?m)(?<=\d) ?- ?(?=\(\d{1,2}\)[ .]*+$)", " "),  # a dash that leads to an equation's number
    (rf"(?m)(?<![ {GAP}])[ {GAP}]++(?=\([^\W\d]{{2}}[^\n<>=≤≥]{{1,90}}$)", " "),  # a label in a cell of its own
    (rf"(?m)({_RELATION} ?[\d.,]++ )min\b(?=[ .,;]*+$)", r"\1minutes"),
    (r"\b([gh]\w?)\([^\W\d][\w, ]{0,20}\) ?=(?=[^\n=<>≤≥,;]{1,200}=)", r"\1:"),  # h(x) = … = 0
    (r"(?<=\]), ?(?=\w{1,20} ?∈)", "\n"),
    (r"\((\w{1,9}(?:, ?\w{1,9}){1,20})\) ?(≥|>=) ?(?:\(0(?:, ?0){1,20}\)|0(?![.\d]))", r"\1 \2 0"),
    (r" \((\w{1,9}(?:, ?\w{1,9}){0,20} ?(?:≥|>=) ?0)\)", r", \1"),
)


def tidied(text: Text) -> Text:
    """Saved programs pass through this too, so it must go on reading them as it does."""
    if not text.isascii():
        text = text.translated(_SYMBOL_FONT)
        text = text.sub("[\U0001d400-\U0001d7ffℎ]", lambda letter: [unicodedata.normalize("NFKC", letter[0])])
    for pattern, new in _TIDYING:
        text = text.sub(pattern, new)
    if not re.search('["#]', text) and re.search(_LOOSE_INDEX, text):
        text = text.sub(_LOOSE_INDEX, r"\1\2").noting("Took a number behind a letter as its subscript.")
    bare = set(re.findall(r"[^\W\d]\w*", re.sub(_REMARK, r"\1", text)))
    text = text.spliced(_labels(text, bare)).sub(r"\A\s++|(?<!\s)\s++\Z", "")
    stated = [line for line in re.finditer(r"\n(.*)", text) if re.search(_RELATION, line[1])]
    stated = [line for line in stated if not re.search("(?i)max|min", line[1])]
    dashes = [dash for line in stated if (dash := re.compile(_DASH).match(text, line.start(1)))]
    if len(dashes) == len(stated) > 1 and any(re.search(r"(?:≥|>=) ?0\W*$", line[1]) for line in stated):
        text = text.spliced(((dash.end() - 2, dash.end()), []) for dash in dashes)
        return text.noting(_TOOK_BULLETS)
    return text


def without_latex(text: Text) -> Text:
    if not latex.is_latex(comments.code_in(text, QUOTED_OR_COMMENT)):
        return text
    return latex.plain(text).sub(ROW, "\n").sub(r"[ \t]{2,}+", " ").sub(r" \n\s*+|\n\s++", "\n")


def without_layout(text: Text) -> Text:
    """LaTeX, Markdown and columns. A GAP stands where a formula or a cell may end."""
    text = _without_bullets(without_latex(text))
    for pattern, new in _LAYOUT:
        text = text.sub(pattern, new, sparing=QUOTED_OR_COMMENT)
    return text


def _without_bullets(text: Text) -> Text:
    """Where one dash of a list can only be a bullet, the others are bullets too."""
    bullets: list[re.Match[str]] = []
    for items in re.finditer(_DASHED_LIST, text):
        dashes = list(re.compile(f"(?m)^{_DASH}").finditer(text, *items.span()))
        if any(_BULLET.match(text, dash.start()) for dash in dashes):
            bullets += dashes
    is_sure = all(_BULLET.match(text, dash.start()) for dash in bullets)
    text = text.spliced((dash.span(), []) for dash in bullets)
    return text if is_sure else text.noting(_TOOK_BULLETS)


def _labels(text: str, names: set[str]) -> Iterator[tuple[Span, Parts]]:
    """Words behind a right side name the constraint, unless they are a variable or say more about one."""
    for remark in re.finditer(_REMARK, text):
        words = " ".join(re.sub(rf"[()}}{GAP}]", " ", remark[2] + remark[3]).split()).rstrip(",.;")
        is_variable = set(re.findall(r"\w+", words)) <= names
        if not is_variable and not re.search(r"(?i)integ|whole|binary|\bfree|unrestr", words):
            yield (remark.end(1), remark.end()), [f' ("{words[:80]}")']
