"""Arrays in a language that is not interpreted: a name, then brackets of numbers, whatever words wrap them."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from wlcp.limits import InputError, require_shallow
from wlcp.notation import exact
from wlcp.readers.reading import MAX_NUMBERS, TOO_MANY, part_named
from wlcp.readers.scripts.scanner import blanked
from wlcp.readers.scripts.tree import require_few
from wlcp.readers.text.numerals import read_number

_LISP = re.compile(r"\((?:def(?:parameter|var|constant|ine)?|set[qf]) \*?\w|\(let\*? [(\[]")
_SOURCE_CODE = re.compile(
    r"(?m)^[ \t]{0,40}(?:(?:let|var|val|auto)(?: mut)? \w{1,40} ?[:=]|const \w{1,40} ?[:=].{0,200};$"
    r"|(?:(?:public|private|static|final|const|constexpr) ){0,3}(?:double|float)(?:\[|[ *]{1,3}\w{1,40} ?[\[=;(,]))"
    r"|^[^%#\n]{0,80}?(?:Eigen::|std::|vec!\[|:= ?(?:\[\w{0,3}\]|mat\.)|= ?new(?: \w|\[)|math\.matrix\("
    r"|\b(?:Vector|Matrix)[\dX][df] \w)"
    r"|^\w{1,40} ?(?::= ?[A-Z]\w{0,40}\(|= ?[A-Za-z][\w.]{0,40} ?)\[\[[-+\d., ]{1,3000}+\], ?\["  # Matrix[[1, 2], […
)
_SCRIPT = re.compile(r"(?m)\b(?:np|numpy)\.\w|^using \w+(?:, \w+)*$|^[ \t]{0,40}@testset")
_STRING_OR_COMMENT = r'"(?:[^"\n\\]|\\.){0,200}+"|//.*|/\*(?:[^*]|\*(?!/))*+(?:\*/)?|(?<!\S)[#%](?<![\w)] %).*'
_HEAD = re.compile(
    r"\b(?:let|var|val|const)(?: mut)? (?P<typed>\w{1,40}) ?:[^=\n]{1,80}="
    r"|(?<![\w.])(?P<assigned>[A-Za-z_][\w.]{0,40}+)(?:\[\w{0,9}\]){0,2} {0,20}:?=(?!=)"
    r"|(?P<type>\b(?i:vec|mat|array)\w{0,20}+(?:<[^=;(\n]{1,80}>)?) (?P<built>[A-Za-z_]\w{0,40}+) ?(?=[({])"
)
_LISP_HEAD = re.compile(
    r"(?:\((?:def\w{0,9}|set[qf]) |\(let\*? [(\[]\(?|(?<=\))\s{1,40}\(|(?<=\])\s{1,40})"
    r"(?!def|set[qf]|let)(?P<assigned>[A-Za-z]\w{0,40}+)(?=\s)"
)
_TOKEN = re.compile(
    r"(?P<number>[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?(?:/\d+\.\d*|(?<!\.)/\d+(?![.\d]))?)"
    r"(?:_?f(?:32|64)|[fFdDmM])?(?![\w.])"
    r"|(?P<word>(?:[A-Za-z_&'#.]|::?)(?:[\w.:!']|-(?=[A-Za-z]))*+(?:<[\w:<>, ]{1,80}>(?:::\w+|\.[\w.]+)?)?|<<)"
    r"|(?P<open>[\[({])|(?P<close>[\])}])|(?P<gap>[ \t,]+)|(?P<other>[\s\S])"
)
_FIXED_SIZE = r"(?:vec(?:tor)?|mat(?:rix)?)[2-6]|<\w+, ?\d+, ?\d+>"
# Round brackets mostly hold a function's arguments, as in Zero(2, 2), and square ones an index or a size.
_HOLDS_ENTRIES = {
    "(": re.compile(rf"^$|['#]|{_FIXED_SIZE}|(?:list|array|seq|of|densevector|quote)$|^vector$", re.IGNORECASE),
    "[": re.compile(r"^$|[!&]$|^(?:Vector|Matrix)$|List$"),
    "{": re.compile(""),
}
_COMPUTES = re.compile(
    r"transp|inv|neg|diag|rand|ident|zero|ones|constant|fill|repeat|linsp|range|mul|times|dot|solve|add|sub|plus"
    r"|minus|div|scal|sqrt|exp|pow|abs|chol|sym|toepl|circ|kron|rev|flip|rot|sort|norm|tri|outer|map|(?<![a-z])tr?$",
    re.IGNORECASE,
)
_BY_COLUMNS = re.compile(r"col(?!lect)|glm|\bmat[2-4]\b|Matrix\d\w*::from$|DMatrix\S*::from_vec", re.IGNORECASE)
_BY_ROWS = re.compile(r"row|NewDense|shape_vec|Matrix\d\w*::new|<<|matrix!", re.IGNORECASE)
_HARMLESS_TAIL = re.compile(r"\.(?:unwrap|finished|to_vec|to_owned|into|clone|ToArray)\(\)|:element-type '[\w-]+")


@dataclass
class _Group:
    bracket: str = ""
    words: str = ""  # that stand before it
    items: list["_Group | float"] = field(default_factory=list)


@dataclass(frozen=True)
class _Declaration:
    name: str
    start: int
    end: int
    numbers: str  # in plain brackets, or "?"
    is_by_columns: bool


class _NotNumbers(Exception):
    """The value is more than numbers in brackets."""


class _WholeDivision(_NotNumbers):
    """1/2 is 0 in C and its kin, and is seldom meant to be."""


def is_source_code(text: str) -> bool:
    """In a language that is not interpreted here, such as C, Rust or Lisp."""
    sample = text[:20_000]
    return bool(_LISP.search(sample) or _SOURCE_CODE.search(sample)) and not _SCRIPT.search(sample)


def as_labelled(text: str) -> str:
    """Without comments, and with each declaration as `name = [numbers]`. Lines are kept."""
    code = _code(text)
    pieces, at = [], 0
    for found in _declarations(code):
        breaks = "\n" * code.count("\n", found.start, found.end)
        pieces += [code[at : found.start], f";{found.name} = {found.numbers};{breaks}"]
        at = found.end
    return "".join(pieces) + code[at:]


def wrapping_notes(text: str, names: set[str]) -> list[str]:
    found = [each for each in _declarations(_code(text)) if each.name in names] if is_source_code(text) else []
    if not found:
        return []
    wrapped = " and ".join(dict.fromkeys(each.name for each in found))
    return [
        f"This language is not run. Took the words around {wrapped} to leave the numbers as they are.",
        *(f"Read {each.name} column by column, as its constructor does." for each in found if each.is_by_columns),
    ]


def _code(text: str) -> str:
    if _LISP.search(text):
        return re.sub(r"\*(\w{1,40})\*", r"\1", re.sub(r";.*", "", text))  # *m* is the name m
    return blanked(_STRING_OR_COMMENT, text)


def _declarations(code: str) -> Iterator[_Declaration]:
    """Those that the reader of printouts would not take as they stand."""
    is_lisp, at = bool(_LISP.search(code)), 0
    for count, head in enumerate((_LISP_HEAD if is_lisp else _HEAD).finditer(code)):
        require_few(count)
        parts = head.groupdict()
        kind = next(kind for kind in ("assigned", "typed", "built") if parts.get(kind))
        if head.start(kind) < at:
            continue
        name, root = parts[kind].split(".")[-1], _Group()
        try:
            at = _parse(code, head.end(), root, parts.get("type") or "", is_lisp)
            if kind == "assigned" and not is_lisp and not _words(root) and "\n" not in code[head.start() : head.end()]:
                continue
            numbers, is_by_columns = _written(root, name, is_lisp)
        except _NotNumbers as fault:
            is_only_sized = kind == "built" and re.match(r"\([\w, ]*\)", code[head.end() : head.end() + 80])
            is_call = is_lisp and not re.match(r"\((?:def|set|let)", head[0])
            is_hidden = kind != "assigned" or is_lisp or isinstance(fault, _WholeDivision)
            if is_hidden and not is_only_sized and not is_call:
                yield _Declaration(name, head.start(kind), head.end(), "?", False)
            at = head.end()
        else:
            yield _Declaration(name, head.start(kind), at, numbers, is_by_columns)


def _parse(code: str, at: int, root: _Group, words: str, is_lisp: bool) -> int:
    """Fills `root`, and returns where the value ends."""
    groups = [root]
    for _ in range(6 * MAX_NUMBERS):
        if tail := _HARMLESS_TAIL.match(code, at):
            at = tail.end()
            continue
        token, is_outside = _TOKEN.match(code, at), len(groups) == 1
        ends_line = token and token[0] == "\n" and root.items and not re.compile(r"\s*[-+*/.{]").match(code, at)
        is_over = not token or token[0] == ";" or token["close"] or ends_line or (is_lisp and root.items)
        if is_outside and is_over and not (words and token and token[0] == "\n"):
            if words or not root.items:
                raise _NotNumbers
            return at
        breaks = ("\n", ";") if groups[-1].words.endswith("matrix!") else ("\n",)  # elsewhere [0; 2] repeats
        if not token or (token["other"] and token[0] not in breaks) or (words.strip("< ") and token["close"]):
            raise _NotNumbers
        at, items = token.end(), groups[-1].items
        if token["word"]:
            words = f"{words} {token[0]}".strip()
        elif token["open"]:
            # In new double[2, 2] {…} and [2]float64{…}, the square brackets belong to the type.
            while token[0] == "{" and items and isinstance(last := items[-1], _Group) and last.bracket == "[":
                words = f"{last.words} {words}".strip() or "[]"
                items.pop()
            groups.append(group := _Group(token[0], words))
            items.append(group)
            words = ""
            require_shallow(len(groups))
        elif token["close"]:
            groups.pop()
        elif token["number"]:
            if words and not (words == "<<" or (is_lisp and not items)):
                raise _NotNumbers
            if words == "<<" and items and isinstance(last := items.pop(), _Group):  # (Matrix2d() << 1, 2, 3, 4)
                words = f"{last.words} <<"
            groups[-1].words, words = f"{groups[-1].words} {words}".strip(), ""
            items.append(_number(token["number"], has_fractions=is_lisp or groups[-1].bracket == "["))
    raise InputError(TOO_MANY)


def _number(text: str, has_fractions: bool) -> float:
    if re.fullmatch(r"[-+]?\d+/\d+", text) and not has_fractions:
        raise _WholeDivision
    try:
        return read_number(text, "")
    except InputError:
        raise _NotNumbers from None


def _words(group: _Group) -> list[str]:
    inner = (word for item in group.items if isinstance(item, _Group) for word in _words(item))
    return [*group.words.split(), *inner]


def _written(root: _Group, name: str, is_lisp: bool) -> tuple[str, bool]:
    words = set(_words(root))
    if any(_COMPUTES.search(re.sub(r"(?i)matri|:initial-\w+s\b", "", word)) for word in words):
        raise _NotNumbers
    is_by_columns = any(map(_BY_COLUMNS.search, words))
    rows = _rows(root, any("make-array" in word or "shape" in word for word in words), is_lisp)
    side = math.isqrt(len(rows[0]))
    is_flat_matrix = part_named(name) == "M" or any(re.search("(?i)mat(?!h)", word) for word in words)
    if len(rows) == 1 and side > 1 and side**2 == len(rows[0]) and is_flat_matrix and part_named(name) in ("M", None):
        if not is_by_columns and not any(map(_BY_ROWS.search, words)):
            raise _NotNumbers  # only the library knows the order
        rows = [rows[0][i : i + side] for i in range(0, side**2, side)]
    is_by_columns = is_by_columns and len(rows) > 1
    if is_by_columns:
        rows = [list(column) for column in zip(*rows, strict=True)]
    return f"[{'; '.join(', '.join(map(exact, row)) for row in rows)}]", is_by_columns


def _rows(group: _Group, is_sized: bool, is_lisp: bool) -> list[list[float]]:
    """`is_sized` says that a list ahead of the data is its shape."""
    items = group.items
    if not items:
        raise _NotNumbers
    if not isinstance(last := items[-1], _Group):
        return [_entries(group, is_lisp)]
    if len(items) == 1:
        return _rows(last, is_sized, is_lisp)
    if is_sized or not isinstance(items[0], _Group):
        sizes = _Group("{", "", items[:-1]) if not isinstance(items[0], _Group) or len(items) > 2 else items[0]
        rows = _rows(last, False, is_lisp)
        if math.prod(_entries(sizes, is_lisp)) != len(rows) * len(rows[0]) or group.bracket != "(":
            raise _NotNumbers
        return rows
    rows = [_entries(item, is_lisp) for item in items]
    if len({len(row) for row in rows}) > 1:
        raise _NotNumbers
    return rows


def _entries(group: _Group | float, is_lisp: bool) -> list[float]:
    if not isinstance(group, _Group) or not group.items or not group.bracket:
        raise _NotNumbers
    entries = [item for item in group.items if not isinstance(item, _Group)]
    word = (group.words.split() or [""])[-1] if not re.search("<", group.words) else group.words
    holds_entries = "<<" in word or _HOLDS_ENTRIES[group.bracket].search(word) or (is_lisp and group.bracket == "[")
    if len(entries) < len(group.items) or not holds_entries:
        raise _NotNumbers
    return entries
