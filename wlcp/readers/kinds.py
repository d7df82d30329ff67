"""Whether a text is of a reader's kind. Each test is a quick look, and none parses."""

import re
from functools import cached_property

from wlcp.limits import MAX_PROGRAM_LENGTH
from wlcp.readers.printouts.declarations import is_source_code
from wlcp.readers.programs import foreign
from wlcp.readers.programs.calls import CALL
from wlcp.readers.tables.siconos import HEADER
from wlcp.readers.text import comments

_LCP_PART = r"{0}(?<![\w.]{0})(?<![-+*\d] {0})(?<![-+*]{0})\}}?['\"]?[ \t&]{{0,20}}(?:=|<-|:)"
_LCP_CALL = re.compile(r"(?i)(?:lemke|lcp)\w{0,20}\(")
_CODE = re.compile(
    r"(?<![\w.])(?:M|q|x_?0)['\"]?[ \t]{0,20}(?:=|<-|:)(?:[ \t]{0,20}\S|\s{0,20}\[)"
    r"|(?:=|<-|return)[ \t]{0,20}(?:[\w.]{1,20}\(|[\[{])|\A\s*(?:(?:np\.)?array\()?\[|<<"
    r"|(?i:lemke|lcp)\w{0,20}\((?:\[|[\w.]{1,20}\()"
)
_LATEX = re.compile(r"\\(?:begin\{|p?matrix\{|[dt]?frac|left|top)|\$[Mq] ?=")
_GOAL = re.compile(
    r"(?i)(?<![\w.=])(?:max|min)(?:i(?=[*!e]?\})|imi[sz](?:e|es|ing)|imum|imi[sz][ae]r|imiere|imizza(?:re)?)?"
    r"(?![^\W_]|_[a-z]{2}|\.[a-z]|[ \t]{0,9}=)"
)
_SUBJECT = r"\bs\. ?t\b|\bst\b|(?i:subject(?:ed)?[ \\~]+to|such that)"
_RELATION = re.compile(rf"[<>=≤≥⩽⩾≦≧]|\\[gl]eq?|{_SUBJECT}")
_INEQUALITY = re.compile(r"(?<![^\W\d])[^\W\d][\w}]{0,40}+ ?(?:<=|>=|[≤≥]|\\[gl]eq?) ?-?\d")
_ARRAY = re.compile(
    r"(?:(?<![<>])=|<-)[\s&]{0,20}(?:(?:[\w.]{1,20}\(){0,2}\[|(?:\\left.\s*)?\\begin\{)|<- ?(?:c|matrix)\("
)
_ANY_ARRAY = re.compile(
    rf"{_ARRAY.pattern}|\\begin\{{[pbB]matrix\}}[-\s\d.]+[&\\]|\b[A-Z] ?= ?[(⎡⎛|]?\s*-?\d+[ ,]+-?\d|\d\] ?\*? ?x\b"
)
_TRANSPOSED = re.compile(
    r"(?i:max|min)[^\n]{0,60}?\b[cfqx]\}?(?:\^\{?(?:T|\\top)\}?|[ᵀ⊤']|T) ?\*? ?(?:\\\w+\{)?[QHPx]\b"
)
_STATES_LCP = re.compile(  # by name, or as the QP over x ≥ 0 that it is equal to
    r"(?i:lcp|complementar)|\\perp|⊥|M\}? ?\*? ?[xz] ?\+ ?q(?!['ᵀT^])"
    r"|(?:1 ?/ ?2|\.5|½|\{2\}|frac12)[^<>≤≥]{1,80}(?:>=|≥|\\geq?) ?0(?![^\n]{0,40}(?:[<>≤≥]|\\[gl]e)|\s*+.{0,40}[<>≤≥])"
)
_FINDS_START = re.compile(r"\b(?:x_?0|start)\b|\b(?:for|while)\b.{0,99}\n[\s\S]{0,2000}\bM\b")
_ROW = re.compile(r"(?m)^[^\n<>≤≥+]{0,20}?\d[ \t,;|]{1,20}-?\d[-\d. \t,;|]{0,3000}$")


class Look:
    """What several of the tests ask of a text."""

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def code(self) -> str:
        return comments.code_in(self.text)

    @cached_property
    def gives_lcp(self) -> bool:
        """Whether it sets both M and q."""
        return all(re.search(_LCP_PART.format(name), self.text) for name in "Mq")

    @cached_property
    def calls_lcp(self) -> bool:
        return bool(_LCP_CALL.search(self.code))

    @cached_property
    def is_code(self) -> bool:
        return bool(_LATEX.search(self.text) or _CODE.search(self.text)) or is_source_code(self.text)


def is_json(look: Look) -> object:
    return re.match(r'\s*\{\s*(["}]|\Z)', look.text)


def is_call(look: Look) -> object:
    """A script for an LCP may call a solver of programs to find its start."""
    call = None if look.calls_lcp else CALL.search(look.code)
    return call and not (look.gives_lcp and _FINDS_START.search(look.code, max(call.start() - 40, 0)))


def is_model(look: Look) -> object:
    """A model names its language early, and this is the slowest of the searches."""
    return not look.gives_lcp and foreign.MODEL.search(look.code[:MAX_PROGRAM_LENGTH])


def is_in_matrices(look: Look) -> object:
    if not _GOAL.search(look.code) or (look.gives_lcp and _STATES_LCP.search(look.code)):
        return False
    return _TRANSPOSED.search(look.code) or (re.search(_SUBJECT, look.code) and _ANY_ARRAY.search(look.code))


def is_bare_arrays(look: Look) -> object:
    return not (look.gives_lcp or look.calls_lcp) and foreign.has_arrays_of_a_program(look.code)


def is_tableau(look: Look) -> object:
    return not look.gives_lcp and foreign.TABLEAU.search(look.code[:5000])


def is_algebraic(look: Look) -> object:
    """Also a program that is half typed, unless there are rows of numbers."""
    code = look.code
    if look.gives_lcp or _ARRAY.search(code) or is_source_code(look.text):
        return False
    if _GOAL.search(code) and _RELATION.search(code):
        return True
    return (_GOAL.search(code) or _INEQUALITY.search(code)) and not _ROW.search(code) and not look.calls_lcp


def is_siconos(look: Look) -> object:
    return HEADER.match(look.text)


def is_latex(look: Look) -> object:
    return _LATEX.search(look.text) and not re.search(r"(?m)^[ \t]*+(import|def|function) ", look.text)


def is_script(look: Look) -> object:
    return look.is_code and not is_latex(look) and not is_source_code(look.text)


def is_table(look: Look) -> object:
    return not look.is_code


def is_printout(look: Look) -> object:
    return look.is_code or re.search(r"[=:>]|[Mm]atrix M", look.text)
