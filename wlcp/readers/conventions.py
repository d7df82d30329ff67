"""A text may state its problem with other signs, such as w = Mz − q. Ours is y = Mx + q."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from wlcp.limits import MAX_SCRIPT_STATEMENTS
from wlcp.readers.reading import Reading, the_only
from wlcp.readers.text import latex
from wlcp.readers.text.places import Place, Text

Signs: TypeAlias = tuple[int, int]  # of M and of q

_OURS = (1, 1)
_FORMS = {_OURS: "y = Mx + q", (1, -1): "y = Mx − q", (-1, 1): "y = q − Mx", (-1, -1): "y = −Mx − q"}
_TIDYING = (
    (r"^[%#] Problem: .*", ""),  # the name in a file that we wrote, whose signs are ours
    (r"\\left|\\right|[{}&]|\^\{?\\?(?:\*|star|ast)\}?", ""),
    (r">=|[⩾≧]", "≥"),
    (r"<=|[⩽≦]", "≤"),
    (r":=|<-|==", "="),
    (r"%\*%|[·⋅@]", "*"),
    (r"[ \t]+", " "),
    (r"\b[xz](?:\^?T|['ᵀ⊤]) ?\*? ?\(([^()]{1,40})\) ?= ?0(?![.\d])", r", \1 ≥ 0"),  # zᵀ(Mz − q) = 0
)
_UNKNOWN = r"(?:[xzuvpfλ]|lambda|lam)(?:_?(?:0|k|sol|star))?"
_SLACK = rf"(?:[wys](?:_?(?:0|k))?|slack|[Ffwy]\({_UNKNOWN}\))"
_LONGEST_LINE = 2000


def with_stated_signs(text: Text, reading: Reading) -> Reading:
    """Raises Choice if the text contradicts itself."""
    lines = dict(enumerate(latex.symbols(text).split("\n"), 1))
    M, q = (name.split(".")[-1] for name in reading.names)
    statements = list(_statements(lines, M, q))
    if not statements and not reading.call_line and (M, q) != ("M", "q"):
        statements = list(_statements(lines, "M", "q"))
    # After q = -q, a script has itself left behind what it stated earlier.
    turning = re.compile(rf"\b{re.escape(q)} ?(?:(?:=|<-) ?- ?{re.escape(q)}\b|\*= ?-1\b)")
    turned_at = max((number for number, line in lines.items() if statements and turning.search(line)), default=0)
    stated: dict[Signs, int] = {}
    for line, signs in statements:
        if line > turned_at:
            stated.setdefault(signs, line)
    if not stated.keys() - {_OURS} or (reading.call_line and _OURS in stated):
        return reading
    options = {f"{text.line(line).title} says {_FORMS[signs]}": (signs, line) for signs, line in stated.items()}
    if reading.call_line:
        options[f"{text.line(reading.call_line).title} calls a solver, as for y = Mx + q"] = _OURS, reading.call_line
    return the_only(
        ((label, partial(_signed, reading, signs, text.line(line))) for label, (signs, line) in options.items()),
        f"The signs are in doubt. {'. '.join(options)}. Keep one of these.",
    )


def _signed(reading: Reading, signs: Signs, place: Place) -> Reading:
    if signs == _OURS:
        return reading
    old = reading.scenario
    flipped = " and ".join(part for part, sign in zip("Mq", signs, strict=True) if sign < 0)
    note = f"{place.title} states the problem as {_FORMS[signs]}. Changed the sign of {flipped}, to fit y = Mx + q."
    scenario = old.changed(M=signs[0] * old.M + 0.0, q=signs[1] * old.q + 0.0)
    used = reading.used | {place.line}
    return replace(reading, scenario=scenario, notes=(note, *reading.notes), used=used, is_guessed=False)


def _statements(lines: Mapping[int, str], M: str, q: str) -> Iterator[tuple[int, Signs]]:
    if not (M and q):  # the call has worked out its own signs
        return
    M, q = re.escape(M), re.escape(q)
    product = rf"(?:{M} ?\*? ?{_UNKNOWN}|{M}\.dot\({_UNKNOWN}\)|(?:np\.)?dot\({M}, ?{_UNKNOWN}\))"
    term = rf"(?:{product}|{q}|{_SLACK}|0(?!\.\d))(?![\w(\[])"
    side = rf"(?:[-+] ?)?{term}(?: ?[-+] ?{term}){{0,2}}"
    # Nothing may go on with the formula at either end, as in r = w - M*z - q*t.
    relation = re.compile(rf"(?<![-+*/\w.^])(?<![-+*/] )(?=({side}) ?([=≥≤]) ?({side})(?! ?(?:[-+*^']|/(?!/))))")
    kinds = re.compile(rf"([-+]?) ?(?:(?P<M>{product})|(?P<q>{q}(?!\w))|(?P<y>{_SLACK})|0)")
    naming_both = [(number, line) for number, line in lines.items() if re.search(q, line) and re.search(M, line)]
    for number, line in naming_both[:MAX_SCRIPT_STATEMENTS]:
        for left, sign, right in relation.findall(_tidied(line)):
            factors = dict.fromkeys("Mqy", 0)
            for each, direction in ((left, 1), (right, -1)):
                for found in (found for found in kinds.finditer(each) if found.lastgroup in factors):
                    factors[str(found.lastgroup)] += -direction if found[1] == "-" else direction
            is_code = bool(re.search(r"\*|dot", left + right))
            is_assignment = is_code and sign == "=" and re.fullmatch(q, left)
            if not is_assignment and (signs := _signs(factors, sign, is_code)):
                yield number, signs


def _tidied(line: str) -> str:
    line = line if len(line) < 2 * _LONGEST_LINE else f"{line[:_LONGEST_LINE]} … {line[-_LONGEST_LINE:]}"
    for pattern, replacement in _TIDYING:
        line = re.sub(pattern, replacement, line)
    return re.sub(r"^ ?(?:/?\*+|- (?=[wys] ?=))|\*/", "", line)  # a bullet, or the ends of a comment


def _signs(factors: dict[str, int], relation: str, is_code: bool) -> Signs | None:
    """`factors` are those of Mx, q and y, with every term on the left."""
    if (relation == "=") != bool(factors["y"]):
        return None
    scale = {"=": -factors["y"], "≥": 1, "≤": -1}[relation]
    signs = scale * factors["M"], scale * factors["q"]
    is_check = is_code and relation != "=" and signs[0] < 0  # as in: if any(M*x + q <= 0)
    return signs if signs in _FORMS and not is_check else None
