"""Statements to constraints. A chain makes several, and so does a list such as "a, b ≥ 0"."""

import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from lark import Token, Tree, UnexpectedToken

from wlcp.limits import MAX_PROGRAM_VARIABLES
from wlcp.notation import quoted
from wlcp.programs.printing import constraint_text
from wlcp.programs.program import Constraint, require_few
from wlcp.readers.programs.names import Names
from wlcp.readers.programs.polynomials import Expander, Node, Polynomial, tokens_of
from wlcp.readers.programs.statements import Statement
from wlcp.readers.programs.tokens import at, grammar, has, span_of
from wlcp.readers.text.places import Span, Text

_RELATIONS = dict.fromkeys(("<=", "=<", "<", "≤", "⩽", "≦"), "<=") | dict.fromkeys(
    (">=", "=>", ">", "≥", "⩾", "≧"), ">="
)
_FLIPPED = {"<=": ">=", ">=": "<=", "=": "="}
_SUBJECTS = ("NAME", "ALL", "ELLIPSIS")
_WHOLE = re.compile(r"int|bin|whole|(?:∈|in) *[ZNℤℕ{]", re.IGNORECASE)
_HINTS = {
    **dict.fromkeys(("Σ", "∑", r"\sum"), "Write every term out."),
    **dict.fromkeys(("≠", "!", r"\ne", r"\neq"), "Only ≤, ≥ and = are read."),
    **dict.fromkeys((r"\frac", r"\tfrac", r"\dfrac"), "Write a mixed number as one fraction, or a product with ×."),
    "|": "An absolute value is not linear.",
    ",": "Write a decimal with a point, and put # before a remark.",
    "[": "Write a vector's entries out.",
}


def parsed(statement: Statement, text: Text) -> Tree[Token]:
    parser, last = grammar().parse_interactive(start="statement"), statement.tokens[-1]
    try:
        for token in statement.tokens:
            parser.feed_token(token)
        return parser.feed_token(Token.new_borrow_pos("$END", "", last))
    except UnexpectedToken as error:
        if error.token.type == "$END":
            raise at(text, [last], "something is missing after {}.") from None
        is_fused = statement.has("GOAL") and error.token.type == "RELATION"
        hint = "Is “subject to” missing?" if is_fused else "Write terms such as 3a + 2b, and put # before a remark."
        hint = "If it is a square, write ^2." if text[: error.token.end_pos].endswith(")2") else hint
        raise at(text, [error.token], f"{{}} cannot stand here. {_HINTS.get(error.token, hint)}") from None


def refuse_integers(tokens: list[Token], text: Text) -> None:
    if whole := [token for token in tokens if token.type == "KIND" and _WHOLE.search(token)]:
        words = "{} asks for integer variables. This method needs real ones: leave it out for the relaxation."
        raise at(text, whole[:1], words)


class Constraints:
    def __init__(self, statements: list[Statement], text: Text, expander: Expander, names: Names) -> None:
        self._text, self._expander, self._names = text, expander, names
        self.found: list[tuple[Constraint, Span]] = []  # those of one chain or list share their span
        self.free: set[int] = set()
        self.notes: list[str] = []
        lists = _lists(statements)
        for listed in lists:  # "all variables ≥ 0" spares those that are free, wherever that is said
            if any(map(_is_free, _kinds(listed))) and not listed[-1].has("RELATION"):
                self.free |= set(self._subjects(listed))
        for listed in lists:
            self._read(listed)
            require_few(0, len(self.found) - MAX_PROGRAM_VARIABLES, 0)

    def row(self, polynomial: Polynomial) -> tuple[float, ...]:
        return tuple(float(polynomial.get((j,), 0)) for j in range(len(self._names.keys)))

    def _read(self, listed: list[Statement]) -> None:
        tokens = [token for each in listed for token in each.tokens]
        refuse_integers(tokens, self._text)
        trees = [parsed(each, self._text) for each in listed]
        chain = [part for tree in trees for part in tree.children if getattr(part, "type", "") != "KIND"]
        is_many = len(listed) > 1 or any(map(self._stands_for_many, tokens))
        self._check(listed, tokens, is_many)
        if is_many or _kinds(listed):
            made = [each for j in self._subjects(listed) for each in self._bounds(j, chain, _kinds(listed))]
        else:
            made = self._links(chain)
        name = next((each.label for each in listed if each.label), "") if len(made) == 1 or not is_many else ""
        self._keep(made, name, tokens, len(chain) == 3 and not is_many and has(tokens_of(chain[0]), "NAME"))

    def _keep(self, made: list[Constraint], name: str, tokens: list[Token], is_as_written: bool) -> None:
        is_as_written &= len(made) == 1
        written = " ".join(self._text[slice(*span_of(tokens))].split())
        for constraint in made:
            own = written if is_as_written and written != constraint_text(constraint, self._names.variables) else ""
            self.found.append((replace(constraint, name=name, text=own), span_of(tokens)))

    def _check(self, listed: list[Statement], tokens: list[Token], is_many: bool) -> None:
        if not has(tokens, "RELATION", "KIND"):
            raise at(self._text, tokens, "{} has no ≤, ≥ or =. Give it one, or put # before a remark.")
        if (is_many or _kinds(listed)) and not all(map(_has_one_name, listed)):
            raise at(self._text, tokens, "in {}, the variables must stand alone on their side.")
        if listed[-1].indices and not is_many:
            raise at(self._text, [listed[-1].indices], "{} has no variable such as x_i to apply to.")
        if any(re.fullmatch(r"[<>]|(\w+ )*positive", token.lower()) for token in tokens):
            self.notes.append("Took strict inequalities as ≤ and ≥, since an optimum lies on the boundary.")
        if listed[1:] and sum(token.type == "RELATION" for token in tokens) > 1:
            whole = self._text[slice(*span_of(tokens))]
            self.notes.append(f"Gave both bounds of {quoted(whole)} to each of its variables.")

    def _stands_for_many(self, token: Token) -> bool:
        return token.type == "ALL" or (token.type == "NAME" and self._names.members(token, None) is not None)

    def _subjects(self, listed: list[Statement]) -> list[int]:
        """The variables that a list is about. "All", or no name at all, means those that are not free."""
        tokens = [token for each in listed for token in each.tokens if token.type in ("NAME", "ELLIPSIS")]
        found: list[int] = []
        for token, following in pairwise([*tokens, None]):
            if token and token.type == "NAME":
                members = self._names.members(token, listed[-1].indices)
                found += self._names.factors(token) if members is None else members
            elif found and following and following.type == "NAME" and not self._stands_for_many(following):
                found += self._names.between(found[-1], self._names.factors(following)[0])
            elif token:
                raise at(self._text, [token], "{} must stand between two variables, as in x1, …, x4.")
        return found if tokens else [j for j in range(len(self._names.keys)) if j not in self.free]

    def _bounds(self, variable: int, chain: list[Node], kinds: list[Token]) -> list[Constraint]:
        """The chain with this one variable in the place of its list, and then the signs that words give it."""
        alone: Polynomial = {(variable,): Fraction(1)}
        parts: list[Node | Polynomial] = []
        for part in chain:
            if not has(tokens_of(part), *_SUBJECTS):
                parts.append(part)
            elif not parts or parts[-1] is not alone:
                parts.append(alone)
        signs = ("<=" if re.search("non.?positive", kind.lower()) else ">=" for kind in kinds if not _is_free(kind))
        return [*self._links(parts), *(Constraint(self.row(alone), sign, 0.0) for sign in signs)]

    def _links(self, chain: list[Node | Polynomial] | list[Node]) -> list[Constraint]:
        made = []
        for left, sign, right in zip(chain[:-1:2], chain[1::2], chain[2::2], strict=True):
            relation = _RELATIONS.get(str(sign), "=")
            if _is_no_bound(left, _FLIPPED[relation]) or _is_no_bound(right, relation):
                continue
            first, second = (side if isinstance(side, dict) else self._expander.expand(side) for side in (left, right))
            if not any(map(len, first)) and any(map(len, second)):
                first, second, relation = second, first, _FLIPPED[relation]
            total = {factors: first.get(factors, 0) - second.get(factors, 0) for factors in first | second}
            if any(len(factors) > 1 and value for factors, value in total.items()):
                tokens = [token for side in (left, right) if not isinstance(side, dict) for token in tokens_of(side)]
                raise at(self._text, tokens, "{} is curved. Every constraint must be linear.")
            made.append(Constraint(self.row(total), relation, float(-total.get((), 0))))  # type: ignore[arg-type]
        return made


def _lists(statements: list[Statement]) -> list[list[Statement]]:
    """Groups "a, b ≥ 0" and "0 ≤ a, b ≤ 4". Any other statement is a list of one."""
    groups: list[list[Statement]] = []
    for statement in statements:
        if groups and statement.is_listed and _belongs(statement, groups[-1]):
            groups[-1].append(statement)
        else:
            groups.append([statement])
    return groups


def _belongs(statement: Statement, listed: list[Statement]) -> bool:
    first = listed[0]
    if first.kinds[0] == "KIND" and is_bare(statement):
        return True
    opens = first.kinds[-2:] == ["RELATION", "NAME"] and first.kinds.count("RELATION") == 1 and _has_one_name(first)
    is_open = is_bare(listed[-1]) or (len(listed) == 1 and opens and first.tokens[-2] != "=")
    begins_bare = statement.kinds[0] in ("NAME", "ELLIPSIS") and _has_one_name(statement)
    is_new = all(statement.tokens[0] not in each.tokens for each in listed[: 2 * MAX_PROGRAM_VARIABLES])
    # "0 ≤ a, b ≥ 1" is two statements, since its relations do not make one chain.
    signs = [_RELATIONS.get(token) for token in (*first.tokens, *statement.tokens) if token.type == "RELATION"]
    turns_back = first.has("RELATION") and any(a != b or not a for a, b in pairwise(signs))
    return is_open and begins_bare and is_new and not turns_back


def is_bare(statement: Statement) -> bool:
    return statement.kinds in (["NAME"], ["ELLIPSIS"])


def _kinds(listed: list[Statement]) -> list[Token]:
    return [token for each in listed for token in each.tokens if token.type == "KIND"]


def _is_free(kind: str) -> bool:
    return not re.search(r"negativ|positive|[+₊⁺≥]", kind.lower())


def _has_one_name(statement: Statement) -> bool:
    """Whether at most one name is in it, with nothing else on that side."""
    kinds = ["RELATION", *(kind for kind in statement.kinds if kind != "KIND"), "RELATION"]
    places = [i for i, kind in enumerate(kinds) if kind in _SUBJECTS]
    return len(places) <= 1 and all(kinds[i - 1] == kinds[i + 1] == "RELATION" for i in places)


def _is_no_bound(side: Node | Polynomial, relation: str) -> bool:
    """As in x ≤ ∞ and x ≥ −∞."""
    tokens = [] if isinstance(side, dict) else tokens_of(side)
    if [token.type for token in tokens] not in (["INFINITY"], ["SIGN", "INFINITY"]):
        return False
    return relation == (">=" if tokens[0].type == "SIGN" and tokens[0] != "+" else "<=")
