"""LaTeX as plain text, with matrices as ["1","2";"3","4"]. A command that is not known stays, to be pointed at."""

import re
from collections.abc import Iterator

from wlcp.readers.text import comments
from wlcp.readers.text.places import Parts, Span, Text

ROW, GAP = "␞", "␟"  # stand for the end of a row, and for the end of a formula or a wide space

_WORDS = {
    **dict.fromkeys(("le", "leq", "leqslant", "leqq"), "≤"),
    **dict.fromkeys(("ge", "geq", "geqslant", "geqq"), "≥"),
    **dict.fromkeys(("to", "rightarrow", "longrightarrow"), "→"),
    **dict.fromkeys(("dots", "ldots", "cdots", "dotsc"), "…"),
    **dict.fromkeys(("quad", "qquad"), GAP),
    **dict.fromkeys(("cr", "item", "newline"), ROW),
    **dict.fromkeys(("displaystyle", "textstyle", "limits", "nonumber", "notag", "hline", "enspace"), " "),
    **{"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "lambda": "λ", "mu": "μ", "pi": "π", "theta": "θ"},
    **{"lt": "<", "gt": ">", "cdot": "·", "times": "×", "in": "∈", "forall": "∀", "infty": "∞", "sqrt": "√"},
    **{"xi": "ξ", "top": "T", "intercal": "T", "mid": "|", "colon": ":", "max": " max ", "min": " min "},
    "st": "s.t.",
}
_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]{0,80}+\}){0,80}+\}){0,200}+)\}"
_FONT = r"\\(?:text\w{0,2}|math\w{2,3}|mbox|operatorname\*?|boldsymbol|bm|vec|num|emph) ?"
_VERB = r"((?:[Mm]ax|[Mm]in)(?:imi[sz]e)?)"
_SYMBOLS = (
    (r"\\[,;:! ]|~", " "),
    (_FONT + r"\{(\w)\}", r"\1"),
    (_FONT + _GROUP, r" \1 "),
    (_FONT + _GROUP, r" \1 "),
    (r"\\multicolumn\{\d+\}\{\w\}" + _GROUP + r"|\{\\(?:rm|bf|it) ([^{}]{0,80})\}", r" \1\2 "),
    (r"\^ ?(?:\{ {0,3}T {0,3}\}|T)", "'"),
)
_MATRIX = r"(?:[pbBv]?(?:small)?matrix\*?|array|tabular)"
_SPEC = r"(?:\[\w\])?(?:(?:(?<=array\})|(?<=tabular\})|(?<=\])|(?<=at\})|(?<=at\*\}))\{(?:[^{}]|\{[^{}]{0,20}\})*+\})?"
_BODY = r"(?P<body>(?:[^\\]++|\\(?!begin|end))*+)"
_ENVIRONMENT = re.compile(rf"\\begin\{{{_MATRIX}\}}{_SPEC}\s*+{_BODY}\\end\{{{_MATRIX}\}}")
_STATES = re.compile("[<>=≤≥]|(?i:max|min)")
_LAYOUT = (
    (r"\\\$", "€"),  # a currency, as a program may name one
    (r"\$++|\\[][()]", GAP),
    (r"(?m)^[ \t]*+\{ (.*)\}[ \t]*$", rf"\1{ROW}"),  # Wikipedia's {\displaystyle …}
    (r"\\p?matrix\{([^{}]*+)\}", r"\begin{matrix}\1\end{matrix}"),
    (r"\\(?:label|tag\*?|hspace\*?|[hv]?phantom|underset|setcounter\{\w+\})" + _GROUP, ""),
    (r"\\(?:left|[bB]igg?l?) ?(?:[(\[.]|\\\{)(?=\s{0,20}\\begin)", ""),
    (r"(\\end\{[a-zA-Z*]+\})\s{0,20}\\(?:right|[bB]igg?r?) ?(?:[)\].]|\\\})", r"\1"),
    (r"\\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])\.?|\{\s{0,9}\}(?<!\}\{\})(?!\{)", ""),
    (r"\\begin\{(max|min)i[*!e]?\}(?:\|\w\||<\w>|\[\w\])*\s*" + _GROUP + r"\s*" + _GROUP, rf"\1 \3{ROW}"),  # optidef
    (r"\\addConstraint\s*" + _GROUP + r"\s*" + _GROUP + f"(?:{_GROUP})?", rf"{ROW}\1 \2 \3"),
    (r"(max|min)\s*\\\{([^:|]{1,400})[:|](.{1,2000}?)\\\}", rf"\1 \2{ROW}\3"),
    (r"(?<=[RZN]) *+(?:\^(?:\{\w\}|\w))? *+_(?:\+|\{\+\}|\{ ?≥ ?0\})(?:\^(?:\{\w\}|\w))?", "+"),
    (_VERB + r"\s{0,9}(\}?)_(?:\{[\w, ]{1,40}(?:∈[^{}+]{0,20}(?:\{\w\})?)?\}|\w)", r"\1\2 "),
    (_VERB + r"\s{0,9}(\}?)_\{([^{}]{1,60}[≤≥∈][^{}]{1,20})\}", rf"{ROW}\3{ROW}\1\2 "),
    (r"\{\s{0,9}" + _VERB + r"\s{0,9}\}", r" \1 "),
    (r"_\{(\w{1,20})\}(?!\w)", r"_\1"),
    (r"(?<=∈) *+([RZN]) *+\^\{(\w)\}", r"\1^\2"),
)
_NUMBER = r"(?:\{ ?(-?[\d.]{1,30}(?:\^\d)?) ?\}|(\d))"
_FRAC = r"\\(?:[dtcs]|nice)?frac ?"
_MIXED = rf"(?:(?<=\d)|(?<=\d )){_FRAC}{_NUMBER}{{2}}"  # which could as well be a product, so it stays to be refused
_FRACTIONS = (
    (rf"- ?({_FRAC})\{{ ?-(?=[\d.]{{1,30}}\}})", r"+\1{"),
    (rf"(?<![\w.)}}/^])(?<![\d./] ){_FRAC}{_NUMBER} ?{_NUMBER}(?! ?[\d.]?[\d^])", r"\1\2/\3\4"),
    *[(rf"(?!{_MIXED}){_FRAC}(?:{_GROUP}|(\d)) ?(?:{_GROUP}|(\d))", r"((\3\4)/(\5\6))")] * 2,
)
_SUM = (
    r"\\sum\s*_\{([ijk]) ?= ?(\d)\}\s*\^(?:(\d)|\{(\d\d?)\})\s*"
    rf"(\([^()]{{1,80}}\)(?:\^2)?|[^-+=<>≤≥,&\\\n{ROW}{GAP}]{{1,40}})"
)


def is_latex(code: str) -> bool:
    return bool(re.search(r"\\[a-zA-Z(\[]|\$(?! ?[\d.])", code))


def symbols(text: Text) -> Text:
    """Commands as the signs that they print, and no fonts. Lines are kept."""
    if "\\" not in text:
        return text
    text = text.sub(r"\\\\(?:\[[\d.]{1,6} ?[a-z]{2}\])?", ROW)
    text = text.sub(rf"\\({'|'.join(_WORDS)})(?![a-zA-Z])", lambda command: [_WORDS[command[1]]])
    for pattern, new in _SYMBOLS:
        text = text.sub(pattern, new)
    return text


def plain(text: Text) -> Text:
    text = symbols(_commas(comments.without(comments.LATEX, text)))
    for pattern, new in (*_LAYOUT, *_FRACTIONS):
        text = text.sub(pattern, new)
    text = text.sub(_SUM, _written_out)
    text = text.spliced(edit for found in _ENVIRONMENT.finditer(text) for edit in _bracketed(found))
    for unended in re.finditer(r"\\begin\{\w*matrix\*?\}" + _BODY, text):
        if not _STATES.search(unended["body"]) or text.find("\\end", unended.end()) < 0:
            raise text.fault(unended.start(), 0, "this matrix has no \\end that matches it.")
    # Where rows are marked, a new line is only a gap.
    first, last = text.find("\\begin"), text.rfind("\\end")
    text = text.sub("\n", lambda end: [GAP if 0 <= first < end.start() < last and ROW in text else "\n"])
    return text.sub(rf"\\(?:begin|end)\{{[\w*!]{{1,20}}\}}{_SPEC}", ROW).sub(r"\{\s{0,9}\}|\\(?=[{}])", "")


def _commas(text: Text) -> Text:
    """{,} parts thousands if it can do so everywhere, and is else a decimal comma."""
    numbers = re.findall(r"(?<![\d.])[\d.]++(?:\{,\}[\d.]++)++", text)
    if numbers and all(re.fullmatch(r"[1-9]\d{0,2}(?:\{,\}\d{3})+(?:\.\d+)?", each) for each in numbers):
        return text.sub(r"\{,\}", "").noting(f"Took the comma of {numbers[0][:30]} to part thousands.")
    return text.sub(r"(?<=\d)\{,\}(?=\d)", ".").sub(r"\{,\}", ",")


def _written_out(total: re.Match[str]) -> Parts:
    index, term = total[1], total[5]
    numbers = range(int(total[2]), int(total[3] or total[4]) + 1)
    return [f"({' + '.join(re.sub(rf'(?<![a-zA-Z]){index}(?![a-zA-Z])', str(i), term) for i in numbers)}) "]


def _bracketed(environment: re.Match[str]) -> Iterator[tuple[Span, Parts]]:
    """One that holds a relation or an objective is no matrix. It only lays a program out."""
    start, body = environment.start("body"), environment["body"].rstrip(f" \t\n{ROW}{GAP}")
    if _STATES.search(body):
        return
    yield (environment.start(), start), ['["']
    for gap in re.finditer(rf"[\s{GAP}]*+(?:(&)|({ROW}))[\s{GAP}]*+|[\s{GAP}]++", body):
        yield (start + gap.start(), start + gap.end()), ['","' if gap[1] else '";"' if gap[2] else " "]
    yield (start + len(body), environment.end("body")), []
    yield (environment.end("body"), environment.end()), ['"]']
