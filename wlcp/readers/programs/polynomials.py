"""A parsed expression, multiplied out in exact fractions."""

import unicodedata
from collections import defaultdict
from fractions import Fraction
from functools import partial
from typing import Any

from lark import Token, Tree

from wlcp.limits import MAX_MAGNITUDE, MAX_PROGRAM_TERMS, InputError
from wlcp.notation import exact, friendly, number
from wlcp.readers.programs.names import Names
from wlcp.readers.programs.tokens import at
from wlcp.readers.text.numerals import number_in, tidy
from wlcp.readers.text.places import Text

Polynomial = dict[tuple[int, ...], Fraction]  # from the variables of each term to its coefficient
Node = Tree[Token] | Token

_MAX_PRODUCTS = 10 * MAX_PROGRAM_TERMS
_MAX_BITS = 1200  # of a denominator: any double's fits


def tokens_of(node: Node) -> list[Token]:
    return [node] if isinstance(node, Token) else [token for child in node.children for token in tokens_of(child)]


class Expander:
    def __init__(self, text: Text, names: Names) -> None:
        self._text, self._names, self._products = text, names, 0

    def expand(self, node: Node) -> Polynomial:
        if isinstance(node, Token):
            return self._token(node)
        parts: list[Any] = [each for each in node.children if getattr(each, "type", "") not in ("OPEN", "CLOSE")]
        if node.data in ("sum", "signed", "exponent"):
            return self._sum(parts)
        if node.data == "term":
            return self._term(parts)
        if node.data == "root":
            return self._power(node, self.expand(parts[1]), Fraction(1, 2))
        base = self.expand(parts[0])
        return self._power(node, base, self._constant(parts[1], "an exponent")) if parts[1:] else base

    def _token(self, token: Token) -> Polynomial:
        if token.type == "NAME":
            if self._names.members(token, None) is not None:
                raise at(self._text, [token], "{} stands for several variables, so it must be alone on its side.")
            return {tuple(sorted(self._names.factors(token))): Fraction(1)}
        if token.type not in ("NUMBER", "SUPERSCRIPT"):
            raise at(self._text, [token], "{} cannot be part of a sum. Write every term out.")
        digits = tidy(unicodedata.normalize("NFKC", token)).replace(",", "")  # the grammar knows commas of thousands
        value = number_in(digits, ".", partial(at, self._text, [token]))
        return {(): self._bounded(token, Fraction(friendly(value) if "/" in digits else exact(value)))}

    def _sum(self, parts: list[Node]) -> Polynomial:
        total: Polynomial = defaultdict(Fraction)
        sign = 1
        for part in parts:
            if isinstance(part, Token) and part.type in ("SIGN", "RAISE"):
                sign *= 1 if part in ("+", "^", "**") else -1
                continue
            for factors, value in self.expand(part).items():
                total[factors] = self._bounded(part, total[factors] + sign * value)
            sign = 1
        return dict(total)

    def _term(self, parts: list[Node]) -> Polynomial:
        product: Polynomial | None = None
        divides = False
        for part in parts:
            if isinstance(part, Token) and part.type in ("TIMES", "DIVIDE"):
                divides = part.type == "DIVIDE"
                continue
            if divides and not self._constant(part, "a divisor"):
                raise at(self._text, tokens_of(part), "this divides by zero.")
            factor: Polynomial = {(): 1 / self._constant(part, "a divisor")} if divides else self.expand(part)
            product, divides = factor if product is None else self._times(parts, product, factor), False
        return product or {}

    def _power(self, node: Node, base: Polynomial, exponent: Fraction) -> Polynomial:
        if any(factors and value for factors, value in base.items()):
            if exponent not in (1, 2):
                raise at(self._text, tokens_of(node), "{} is neither linear nor quadratic.")
            return base if exponent == 1 else self._times([node], base, base)
        value = base.get((), Fraction(0))
        try:
            is_small = exponent.denominator == 1 and abs(exponent) <= 60
            power = value ** int(exponent) if is_small else Fraction(float(value) ** float(exponent))
        except (ArithmeticError, TypeError):
            raise at(self._text, tokens_of(node), "{} is not a real number of a usable size.") from None
        return {(): self._bounded(node, power)}

    def _times(self, nodes: list[Node], left: Polynomial, right: Polynomial) -> Polynomial:
        self._products += len(left) * len(right)
        if self._products > _MAX_PRODUCTS:
            raise InputError(f"The program multiplies out to too many terms. The limit is {MAX_PROGRAM_TERMS:,}.")
        product: Polynomial = defaultdict(Fraction)
        for first, a in left.items():
            for second, b in right.items():
                if len(first) + len(second) > 2 and a * b:
                    tokens = [token for node in nodes for token in tokens_of(node)]
                    raise at(self._text, tokens, "{} is neither linear nor quadratic.")
                factors = tuple(sorted(first + second))[:2]
                product[factors] = self._bounded(nodes[0], product[factors] + a * b)
        return dict(product)

    def _constant(self, node: Node, role: str) -> Fraction:
        value = self.expand(node)
        if any(factors and each for factors, each in value.items()):
            raise at(self._text, tokens_of(node), f"{{}} is {role} with a variable in it, which is not linear.")
        return value.get((), Fraction(0))

    def _bounded(self, node: Node, value: Fraction) -> Fraction:
        if abs(value.numerator) > int(MAX_MAGNITUDE) * value.denominator:
            raise at(self._text, tokens_of(node), f"{{}} is too large. The limit is {number(MAX_MAGNITUDE)} in size.")
        return value if value.denominator.bit_length() <= _MAX_BITS else Fraction(float(value))
