"""Undoes what copying from a page does to a program. Prose becomes comments, so nothing is lost."""

import re
import unicodedata

from wlcp.notation import quoted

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
    (r"(?<=\d)\s{0,9}\n\s{0,9}(\d{1,4})\s{0,9}\Z", r"\n# \1"),  # a page's number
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
_LOOSE_INDEX = re.compile(
    r"(?m)(?<![^\W\d])([^\W\d_])(?: |\n)(\d{1,2})(?:[ ]*\n(?=[ ]*[-+−<>=≤≥,])|(?=[ ]*(?:[-+−<>=≤≥,]|$)))"
)
_REMARK = re.compile(
    rf"(?m)({_RELATION} ?[-−]?[\d.,/]{{1,20}}|(?= \}}))"
    rf"[ \t]{{1,80}}([(}}] ?[^\W\d]|[A-Z][a-z.])([^\n<>=≤≥+*^#\"]{{1,90}})$"
)
_STATES_SOMETHING = re.compile(
    r"(?i)\b(?:integ|whole|binary|non-?neg|negative|positive|free|unrestr|urs|must|equal|exceed|least|most|more|less)"
)
_SYMBOL_FONT = {0xF000 + code: chr(code) for code in range(0x20, 0x3F)} | {0xF0A3: "≤", 0xF0B3: "≥", 0xF0B7: "•"}
_DEFINITION = re.compile(
    r"(?i)\s*(?:let |where |and )?\w{1,12} ?(?:=|:|be |is |denotes? )[ #]*(?:[a-z]{2,20},? ){2}[^-+*^<>=≤≥]*"
)
_OF_A_PROGRAM = re.compile(
    rf"(?i)[-+−*/^\d#%]|{_RELATION}|∈|\b(?:max|min|free|unre|urs|non|posit|negat|int|bin|whole|real|all|subj|such|s\.?t|end)"
)
_BULLET = re.compile(r"(?m)^([ \t]*+)[-–] ")


def cleaned(text: str) -> tuple[str, list[str]]:
    """The text, and notes on what was assumed."""
    if not text.isascii():
        text = text.translate(_SYMBOL_FONT)
        text = re.sub("[\U0001d400-\U0001d7ffℎ]", lambda letter: unicodedata.normalize("NFKC", letter[0]), text)
    for pattern, replacement in _TIDYING:
        text = re.sub(pattern, replacement, text)
    text, joined = _LOOSE_INDEX.subn(r"\1\2", text) if '"' not in text and "#" not in text else (text, 0)
    notes = ["Took a number behind a letter as its subscript."] if joined else []
    bare = set(re.findall(r"[^\W\d]\w*", _REMARK.sub(r"\1", text)))
    text = _REMARK.sub(lambda remark: _as_label(remark, bare), text)

    lines = text.strip().split("\n")
    stated = [line for line in lines[1:] if re.search(_RELATION, line) and not re.search("(?i)max|min", line)]
    if stated[1:] and all(map(_BULLET.match, stated)) and any(re.search(r"(?:≥|>=) ?0\W*$", line) for line in stated):
        lines = [_BULLET.sub(r"\1", line) if line in stated else line for line in lines]
        notes.append("Took the dashes that begin the lines as bullets, and not as minus signs.")
    formulas = " ".join(line for line in lines if _OF_A_PROGRAM.search(line) and not _DEFINITION.fullmatch(line))
    names = set(re.findall(r"[^\W\d]\w*", formulas)) - {"to", "and", "the", "constraints"}
    prose = {line for line in set(lines) if _is_prose(line, names)}
    if prose:
        first = next(line for line in lines if line in prose).strip()
        notes.append(f"Took {quoted(first)}{' and more' if len(prose) > 1 else ''} as a comment.")
    return "\n".join(f"# {line}" if line in prose else line for line in lines), notes


def _as_label(remark: re.Match[str], names: set[str]) -> str:
    """Words behind a right side name the constraint, unless they are a variable or say more about one."""
    words = " ".join(re.sub(r"[()}]", " ", remark[2] + remark[3]).split()).rstrip(",.;")
    if set(re.findall(r"\w+", words)) <= names or re.search(r"(?i)integ|whole|binary|\bfree|unrestr", words):
        return remark[0]
    return f'{remark[1]} ("{words[:80]}")'


def _is_prose(line: str, names: set[str]) -> bool:
    """A sentence that states no constraint, words with no variable or number, or what a variable stands for."""
    if _DEFINITION.fullmatch(line):
        return not re.search(r"(?i)\b(?:max|min|integer|whole|non-?neg|at least|at most|free|unre)", line)
    words = re.findall(r"[^\W\d]\w*", re.sub(r"^\s*\(?\w\)", "", line))
    is_sentence = re.search(r"(?:\b[A-Za-z][a-z]+,? ){3}[a-z]{2}", line) and not _STATES_SOMETHING.search(line)
    if is_sentence and not re.search(r"(?i)[<>≤≥⩽⩾≦≧#%]|\b(?:max|min|subject|such that)|\+.*=", line):
        return True
    return len(words) > 1 and not _OF_A_PROGRAM.search(line) and not names & ({*words} - {"a", "I"})
