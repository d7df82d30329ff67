"""Which variables a program's words stand for: x₁ is x_1, "xy" may be a product, and "x ≥ 0" may mean every xᵢ."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import filterfalse, takewhile

from lark import Token

from wlcp.notation import quoted
from wlcp.programs.program import require_few
from wlcp.readers.programs.statements import Statement
from wlcp.readers.programs.tokens import at, is_word
from wlcp.readers.text.places import Text

FUNCTIONS = "abs|log|ln|exp|sin|cos|tan|norm|sum|pow"


@lru_cache(maxsize=1024)
def key_of(name: str) -> str:
    """The same for every spelling of a name. One in quotation marks is taken as it stands."""
    if name.startswith('"'):
        return name
    return re.sub(r"[{}\[\]() ]|_(?=[{\d]|[ijk](?:,?[ijk])?$)", "", unicodedata.normalize("NFKC", name)).replace(
        ",", "_"
    )


class Names:
    """Also takes units, such as the "hours" of "≤ 40 hours", out of the statements."""

    def __init__(self, statements: list[Statement], text: Text) -> None:
        self.notes: list[str] = []
        self._drop_units(statements)
        tokens = [token for each in statements for token in each.tokens if token.type == "NAME"]
        spellings = {key_of(token): str(token).strip('"') for token in reversed(tokens)}
        keys = list(dict.fromkeys(map(key_of, tokens)))
        require_few(len(keys) // 4, 0, 0)  # the exact count follows, once it is cheap to make
        within, signed = _keys(filterfalse(_is_bound, statements)), _keys(filter(_is_sign, statements))
        self.families = {key: found for key in keys if key not in within and (found := _family(key, keys))}
        plain = [key for key in keys if key not in self.families]
        self.products = {key: pair for key in plain if key not in signed and (pair := _factors(key, set(plain)))}
        self.keys = list(dict.fromkeys(part for key in plain for part in self.products.get(key, [key])))
        require_few(len(self.keys), 0, 0)
        self.variables = tuple(spellings[key] for key in self.keys)
        self.places = {key: j for j, key in enumerate(self.keys)}
        self._refuse_doubts(statements, text)
        self._note_doubts(spellings)

    def _note_doubts(self, spellings: dict[str, str]) -> None:
        self.notes += [f"Read {quoted(spellings[key])} as a product." for key in list(self.products)[:3]]
        lowered = [name.lower() for name in self.variables]
        if twins := sorted((name for name in self.variables if lowered.count(name.lower()) > 1), key=str.lower):
            self.notes.append(f"{' and '.join(map(quoted, twins[:2]))} are different variables.")

    def factors(self, name: str) -> list[int]:
        key = key_of(name)
        return [self.places[part] for part in self.products.get(key, [key])]

    def members(self, name: str, indices: str | None) -> list[int] | None:
        """The variables that a name such as xᵢ stands for, within a range such as "i = 1, …, 3"."""
        family = self.families.get(key_of(name))
        if family is None:
            return None
        numbers = list(map(int, re.findall(r"\d+", indices or "")))
        if numbers and re.search(r"\.\.|…|:|to\b", indices or ""):
            numbers = list(range(numbers[0], 1000 if re.search(r"[nm]\W*$", indices or "") else numbers[-1] + 1))
        has_one_index = not re.search("[ijk]_?[ijk]$", key_of(name))
        return [self.places[key] for key in family if not (numbers and has_one_index) or _number(key) in numbers]

    def between(self, first: int, last: int) -> list[int]:
        """What the dots of x₁, …, x₄ leave out."""
        low, high = self.keys[first], self.keys[last]
        family = _family(low.rstrip("0123456789"), self.keys)
        return [self.places[key] for key in family if high in family and _number(low) < _number(key) < _number(high)]

    def _drop_units(self, statements: list[Statement]) -> None:
        units = [_unit_of(each.tokens) for each in statements]
        rests = [each.tokens[: len(each.tokens) - len(unit)] for each, unit in zip(statements, units, strict=True)]
        elsewhere = {str(token) for rest in rests for token in rest}
        for statement, unit, rest in zip(statements, units, rests, strict=True):
            if unit and not elsewhere & set(map(str, unit)):
                statement.tokens = rest
                self.notes.append(f"Took {quoted(' '.join(unit))} for a unit.")

    def _refuse_doubts(self, statements: list[Statement], text: Text) -> None:
        for token in (token for each in statements for token in each.tokens):
            following = text[token.end_pos :][:1]
            if token.type == "NAME" and re.fullmatch(FUNCTIONS, token.lower()) and following in ("(", "{"):
                raise at(text, [token], "{} is not linear. Only sums of terms, and squares in the objective, are read.")
            if token.type == "NUMBER" and (power := re.search(r"([eE])([-+−]?)\d+", token)):
                rival = power[1] if power[2] and following.isalpha() else power[0]
                if rival in self.places:
                    raise at(text, [token], f"{{}} could be one number, or hold the variable {rival}. Put in spaces.")


def _unit_of(tokens: list[Token]) -> list[Token]:
    """The words behind a right side that is one number."""
    words = list(takewhile(is_word, reversed(tokens[-4:])))[::-1]
    side = [token.type for token in tokens[: len(tokens) - len(words)][-3:]]
    return words if side[-2:] == ["RELATION", "NUMBER"] or side == ["RELATION", "SIGN", "NUMBER"] else []


def _keys(statements: Iterable[Statement]) -> set[str]:
    return {key_of(token) for each in statements for token in each.tokens if token.type == "NAME"}


def _is_bound(statement: Statement) -> bool:
    """Whether it is about one name alone."""
    return statement.kinds.count("NAME") == 1 and not statement.has("GOAL")


def _is_sign(statement: Statement) -> bool:
    numbers = [token for token in statement.tokens if token.type == "NUMBER"]
    return _is_bound(statement) and all(token == "0" for token in numbers)


def _family(key: str, keys: Iterable[str]) -> list[str]:
    stem = re.escape(re.sub("(?<=.)[ijk](?:_?[ijk])?$", "", key))
    return sorted((each for each in keys if re.fullmatch(rf"{stem}\d[\d_]*", each)), key=_number)


def _number(key: str) -> int:
    digits = re.search(r"\d{1,9}$", key)
    return int(digits[0]) if digits else -1


def _factors(key: str, keys: set[str]) -> list[str]:
    halves = ([key[:cut].rstrip("_"), key[cut:]] for cut in range(1, len(key)))
    return next(
        (pair for pair in halves if set(pair) <= keys and all(len(re.sub(r"\d", "", each)) == 1 for each in pair)), []
    )
