"""Arrays in a language that is not interpreted: a name, then brackets of numbers, whatever words wrap them."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from wlcp.lcp import Array
from wlcp.limits import InputError
from wlcp.readers.reading import part_named
from wlcp.readers.scripts.tree import require_few
from wlcp.readers.text import comments
from wlcp.readers.text.blocks import read_block
from wlcp.readers.text.places import Text

_LISP = re.compile(r"\((?:def(?:parameter|var|constant|ine)?|set[qf]) \*?\w|\(let\*? [(\[]")
_SOURCE_CODE = re.compile(
    r"(?m)^[ \t]{0,40}(?:(?:let|var|val|auto)(?: mut)? \w{1,40} ?[:=]|const \w{1,40} ?[:=].{0,200};$"
    r"|(?:(?:public|private|static|final|const|constexpr) ){0,3}(?:double|float)(?:\[|[ *]{1,3}\w{1,40} ?[\[=;(,]))"
    r"|^[^%#\n]{0,80}?(?:Eigen::|std::|vec!\[|:= ?(?:\[\w{0,3}\]|mat\.)|= ?new(?: \w|\[)|math\.matrix\("
    r"|\b(?:Vector|Matrix)[\dX][df] \w)"
    r"|^\w{1,40} ?(?::= ?[A-Z]\w{0,40}\(|= ?[A-Za-z][\w.]{0,40} ?)\[\[[-+\d., ]{1,3000}+\], ?\["  # Matrix[[1, 2], […
)
_SCRIPT = re.compile(r"(?m)\b(?:np|numpy)\.\w|^using \w+(?:, \w+)*$|^[ \t]{0,40}@testset")
_HEAD = re.compile(
    r"\b(?:let|var|val|const)(?: mut)? (?P<typed>\w{1,40}) ?:[^=\n]{1,80}="
    r"|(?<![\w.])(?P<assigned>[A-Za-z_][\w.]{0,40}+)(?:\[\w{0,9}\]){0,2} {0,20}:?=(?!=)"
    r"|(?P<type>\b(?i:vec|mat|array)\w{0,20}+(?:<[^=;(\n]{1,80}>)?) (?P<built>[A-Za-z_]\w{0,40}+) ?(?=[({])"
)
_LISP_HEAD = re.compile(
    r"(?:\((?:def\w{0,9}|set[qf]) |\(let\*? [(\[]\(?|(?<=\))\s{1,40}\(|(?<=\])\s{1,40})"
    r"(?!def|set[qf]|let)(?P<assigned>[A-Za-z]\w{0,40}+)(?=\s)"
)
_WORD = r"(?<![\w.])(?:[A-Za-z_&'#]|::?)(?:[\w.:!']|-(?=[A-Za-z]))*+(?:<[\w:<>, ]{1,80}>(?:::\w+|\.[\w.]+)?)?(?:<<)?"
_TIDYING = (
    (r"\.(?:unwrap|finished|to_vec|to_owned|into|clone|ToArray)\(\)|:element-type '[\w-]+|:initial-\w+s\b|,\Z", ""),
    (r"(?<=[\d.])(?:_?f(?:32|64)|[fFdDmM])(?![\w.+-])", ""),  # 1.0f
    (r"(?:\[[\w, ]{0,20}\])+(?=[\w.]{0,20}\s{0,40}\{)", " "),  # as in new double[2, 2] {…} and [2]float64{…}
    (r"\(\s*+([\w:<>, ]{1,80})\([\d, ]*+\) *+<<", r"\1<<("),  # (Matrix2d() << 1, 2, 3, 4)
)
_SIZES = re.compile(r"\(\s*+(?:(\d++(?:, ?\d++)?), *+(?=[^\d\s.+-])|'?\((\d++(?:,? \d++)?)\)[\s,]*+(?=[^\s)]))")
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


@dataclass(frozen=True)
class Declaration:
    name: str
    start: int
    end: int
    rows: list[list[float]]  # empty if the value is more than numbers in brackets, and then `end` is where it begins
    is_by_columns: bool = False


class _NotNumbers(InputError):
    """The value is more than numbers in brackets."""


def is_source_code(text: str) -> bool:
    """In a language that is not interpreted here, such as C, Rust or Lisp."""
    sample = text[:20_000]
    return bool(_LISP.search(sample) or _SOURCE_CODE.search(sample)) and not _SCRIPT.search(sample)


def code_of(text: Text) -> Text:
    if _LISP.search(text):
        return comments.without(comments.LISP, text).sub(r"\*(\w{1,40})\*", r"\1")  # *m* is the name m
    return comments.without(comments.C_WITH_STRINGS, text)


def declarations_in(code: str) -> Iterator[Declaration]:
    """Those that are more than a label and a block."""
    is_lisp, at = bool(_LISP.search(code)), 0
    for count, head in enumerate((_LISP_HEAD if is_lisp else _HEAD).finditer(code)):
        require_few(count)
        kind = str(head.lastgroup)
        if head.start(kind) < at:
            continue
        name, at = head[kind].split(".")[-1], _end_of_value(code, head.end(), is_lisp)
        value = code[head.start("type") : head.end("type")] if kind == "built" else ""
        value += code[head.end() : at]
        is_plain = kind == "assigned" and not is_lisp and not _divides_wholes(value)
        if is_plain and not re.search(_WORD, value):
            continue
        try:
            yield Declaration(name, head.start(kind), at, *_rows(value, name, is_lisp))
        except InputError:
            at = head.end() if len(value) < 2000 else at
            is_only_sized = kind == "built" and re.match(r"\([\w, ]*\)", code[head.end() : head.end() + 80])
            is_call = is_lisp and not re.match(r"\((?:def|set|let)", head[0])
            if not (is_plain or is_only_sized or is_call):
                yield Declaration(name, head.start(kind), head.end(), [])


def _end_of_value(code: str, start: int, is_lisp: bool) -> int:
    depth, has_brackets = 0, False
    for sign in re.compile(r"[][(){};]|\n(?!\s{0,99}[-+*/.{])").finditer(code, start):
        if sign[0] in "([{":
            depth, has_brackets = depth + 1, True
        elif depth and sign[0] in ")]}":
            depth -= 1
            if is_lisp and not depth:
                return sign.end()
        elif not depth and (sign[0] != "\n" or has_brackets):
            return sign.start()
    return len(code)


def _divides_wholes(value: str) -> bool:
    """1/2 is 0 in C and its kin, and is seldom meant to be."""
    return any(re.search(r"(?<![\d.])\d++/\d++(?!\.)", inner) for inner in re.findall(r"[({]([^][(){}]*+)", value))


def _rows(value: str, name: str, is_lisp: bool) -> tuple[list[list[float]], bool]:
    """And whether they were given by columns."""
    for pattern, new in _TIDYING:
        value = re.sub(pattern, new, value)
    words = " ".join(re.findall(_WORD, value))
    if (_divides_wholes(value) and not is_lisp) or any(
        _COMPUTES.search(re.sub("(?i)matri", "", word)) for word in set(words.split())
    ):
        raise _NotNumbers
    array = _numbers(re.sub(rf"\(({_WORD}) ", r"\1(", value) if is_lisp else value, words, is_lisp)
    is_by_columns, side = bool(_BY_COLUMNS.search(words)), math.isqrt(array.size)
    is_matrix = part_named(name) == "M" or (not part_named(name) and re.search("(?i)mat(?!h)", words))
    if is_matrix and len(array) == 1 < side and side**2 == array.size:
        if not is_by_columns and not _BY_ROWS.search(words):
            raise _NotNumbers  # only the library knows the order
        array = array.reshape(side, side)
    is_by_columns &= len(array) > 1
    return (array.T if is_by_columns else array).tolist(), is_by_columns


def _numbers(value: str, words: str, is_lisp: bool) -> Array:
    sizes, count = _SIZES.search(value), 0
    if sizes and (sizes[1] or re.search("make-array|shape", words)):
        value, count = value.replace(sizes[0], "(", 1), math.prod(map(int, re.findall(r"\d+", sizes[0])))
    for word, bracket in re.findall(rf"({_WORD})?\s?([(\[{{])(?=\s*+[-+.\d])", value):
        if not (_HOLDS_ENTRIES[bracket].search(word) or "<<" in word or (is_lisp and bracket == "[")):
            raise _NotNumbers
    bare = re.sub(rf"(?:{_WORD}\s*+)+(?=[(\[{{])", "", value).replace("\n", " ").strip()
    is_mixed = re.search(r"[\d.][\s,]*+[(\[{]|[])}][\s,]*+[-+.\d]", bare)
    repeats = ";" in bare and "matrix!" not in words  # as [0; 2] does
    block = read_block(Text.of(bare), 0, "") if bare[:1] in "([{" and not (is_mixed or repeats) else None
    if not block or block.end < len(bare) or len({len(row) for row in block.rows}) > 1:
        raise _NotNumbers
    array = np.array(block.rows)
    if count not in (0, array.size):
        raise _NotNumbers
    return array
