"""A program in algebraic form: an objective and constraints, written out as in a lecture."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from lark import Token, Tree, UnexpectedToken

from wlcp.limits import MAX_PROGRAM_VARIABLES, InputError
from wlcp.notation import quoted
from wlcp.programs.printing import constraint_text, objective_text, printed, unsigned
from wlcp.programs.program import Constraint, Program, checked, require_few
from wlcp.readers.programs.cleaning import cleaned
from wlcp.readers.programs.names import Names
from wlcp.readers.programs.polynomials import Expander, Node, Polynomial, tokens_of
from wlcp.readers.programs.statements import Mistake, Statement, at, grammar, require_short, statements_in

Span = tuple[int, int]

_AT_MOST, _AT_LEAST = ("<=", "=<", "<", "≤", "⩽", "≦"), (">=", "=>", ">", "≥", "⩾", "≧")
_FLIPPED = {"<=": ">=", ">=": "<=", "=": "="}
_WHOLE = re.compile(r"int|bin|whole|(?:∈|in) *[ZNℤℕ{]", re.IGNORECASE)


@dataclass(frozen=True)
class Parsed:
    program: Program
    notes: tuple[str, ...]
    goal: Span  # where the objective stands in the text
    spans: tuple[Span, ...]  # and where each constraint does. Those of one chain or list share theirs.


@lru_cache(maxsize=32)
def read_algebraic(text: str) -> Parsed:
    require_short(text)
    return _Reader(*cleaned(text)).parsed()


def idle_notes(program: Program) -> list[str]:
    return [f"{quoted(name)} is in neither the objective nor a constraint with others." for name in program.idle[:2]]


class _Reader:
    def __init__(self, text: str, notes: list[str]) -> None:
        self.text, self.notes = text, notes
        self.statements = self._from_the_goal_on(statements_in(text))
        self.names = Names(self.statements, text)
        self.expander = Expander(text, self.names)
        self.constraints: list[tuple[Constraint, Span]] = []
        self.free: set[int] = set()

    def parsed(self) -> Parsed:
        (goal,) = (each for each in self.statements if each.has("GOAL"))
        expression = self._parsed(goal).children[1]
        objective = self.expander.expand(expression)
        lists = list(self._lists([each for each in self.statements if each is not goal]))
        for listed in lists:  # "all variables ≥ 0" spares those that are free, wherever that is said
            if any(map(_is_free, self._kinds(listed))) and not listed[-1].has("RELATION"):
                self.free |= set(self._subjects(listed))
        for listed in lists:
            self._read(listed)
            require_few(0, len(self.constraints) - MAX_PROGRAM_VARIABLES, 0)

        size = len(self.names.variables)
        Q = [
            [float(objective.get((min(i, j), max(i, j)), 0) * (1 + (i == j))) for j in range(size)] for i in range(size)
        ]
        program = Program(
            self.names.variables,
            goal.tokens[0].lower().startswith("max"),
            self._row(objective),
            tuple(map(tuple, Q)) if any(map(any, Q)) else (),
            float(objective.get((), 0)),
            tuple(constraint for constraint, _ in self.constraints),
        )
        program = replace(
            program, unsigned=tuple(program.variables[j] for j in unsigned(program) if j not in self.free)
        )
        self._refuse_misspellings(program, tokens_of(expression))
        self._refuse_stray_words(program)
        start, end = Statement(tokens_of(expression), False).span
        own, usual = " ".join(self.text[start:end].split()), objective_text(program, program.variables)
        if printed(checked(program)) != self.text:
            program = replace(program, text=self.text, objective_text="" if own == usual else own)
        notes = tuple(dict.fromkeys([*self.notes, *self.names.notes, *idle_notes(program)]))
        return Parsed(program, notes, (start, end), tuple(span for _, span in self.constraints))

    def _refuse_misspellings(self, program: Program, tokens: list[Token]) -> None:
        """A PDF gives x21 or x12 for x₁². Such a name is in no constraint."""
        used = {program.variables[j] for each in program.constraints for j, entry in enumerate(each.row) if entry}
        for token in (each for each in tokens if each.type == "NAME" and each not in used):
            for plain in used & {re.sub(r"(?<=\D)2(?=\d)", "", token), token.removesuffix("2")}:
                raise at(self.text, [token], f"{{}} is in no constraint. If it is a square, write {plain}^2.")
            for other in used & {token.lower(), token.upper()}:
                raise at(self.text, [token], f"{{}} is in no constraint, but {other} is. Capitals matter.")

    def _refuse_stray_words(self, program: Program) -> None:
        """A free variable that is in one inequality alone would switch it off. It is a remark, or misspelt."""
        counts = Counter(token for each in self.statements for token in each.tokens if token.type == "NAME")
        for statement in (each for each in self.statements if not each.has("GOAL") and "=" not in each.tokens):
            for token in statement.tokens:
                if counts[token] == 1 and token in program.unsigned and len(token) > 2 and token.isalpha():
                    raise at(
                        self.text, [token], "{} is nowhere else. Put # before a remark, or give a variable its sign."
                    )

    def _from_the_goal_on(self, statements: list[Statement]) -> list[Statement]:
        """Leaves out the prose that leads up to the objective, and what names it."""
        goals = [each for each in statements if each.has("GOAL")]
        if not goals:
            raise InputError("There is no objective. Begin with max or min, as in: max 3a + 5b")
        if goals[1:]:
            raise at(
                self.text,
                goals[1].tokens,
                "{} is a second objective. A program has one, and max and min are no functions.",
            )
        goal, first = goals[0], statements.index(goals[0])
        kinds = [token.type for token in goal.tokens]
        place = kinds.index("GOAL")
        word, is_behind = goal.tokens[place], kinds[place - 1 : place] == ["ARROW"]
        prose = [each.tokens for each in statements[:first] if not each.has("RELATION")]
        prose += [goal.tokens[:place]] if place and not is_behind else []
        skipped = [token for tokens in prose for token in tokens]
        if whole := [token for token in skipped if token.type == "KIND" and _WHOLE.search(token)]:
            raise self._integers(whole[:1])
        strays = [token for token in skipped if token.type == "RELATION"]
        if is_behind and not strays:
            strays = goal.tokens[place + 1 :]
        if strays:
            raise at(self.text, strays, "{} cannot stand beside max or min. Give it a line of its own.")
        if skipped:
            words = " ".join(self.text[skipped[0].start_pos : skipped[-1].end_pos].split())
            self.notes.append(f"Skipped the words ahead of the objective: {quoted(words)}.")
        goal.tokens = [word, *_without_name(goal.tokens[: place - 1] if is_behind else goal.tokens[place + 1 :])]
        return [each for i, each in enumerate(statements) if i >= first or each.has("RELATION")]

    def _parsed(self, statement: Statement) -> Tree[Token]:
        parser, last = grammar().parse_interactive(start="statement"), statement.tokens[-1]
        try:
            for token in statement.tokens:
                parser.feed_token(token)
            return parser.feed_token(Token.new_borrow_pos("$END", "", last))
        except UnexpectedToken as error:
            if error.token.type == "$END":
                raise at(self.text, [last], "something is missing after {}.") from None
            hints = {
                "Σ": " Write every term out.",
                "∑": " Write every term out.",
                "|": " An absolute value is not linear.",
                "≠": " Only ≤, ≥ and = are read.",
            }
            hint = " Is “subject to” missing?" if statement.has("GOAL") and error.token.type == "RELATION" else ""
            raise at(self.text, [error.token], f"{{}} cannot stand here.{hints.get(error.token, hint)}") from None

    def _lists(self, statements: list[Statement]) -> Iterator[list[Statement]]:
        """Groups "a, b ≥ 0" and "0 ≤ a, b ≤ 4". Any other statement is a list of one."""
        groups: list[list[Statement]] = []
        for statement in statements:
            before = groups[-1] if groups and statement.is_listed else []
            is_open = before and (_is_bare(before[-1]) or (len(before) == 1 and _opens_list(before[0])))
            begins_bare = statement.tokens[0].type in ("NAME", "ELLIPSIS") and _has_one_name(statement)
            is_declared = before and before[0].tokens[0].type == "KIND" and _is_bare(statement)
            is_new = statement.tokens[0] not in [token for each in before for token in each.tokens]
            if (is_open and begins_bare and is_new and not _turns_back(before[0], statement)) or is_declared:
                before.append(statement)
            else:
                groups.append([statement])
        yield from groups

    def _kinds(self, listed: list[Statement]) -> list[Token]:
        return [token for each in listed for token in each.tokens if token.type == "KIND"]

    def _subjects(self, listed: list[Statement]) -> list[int]:
        """The variables that a list is about. "All", or no name at all, means those that are not free."""
        tokens = [token for each in listed for token in each.tokens if token.type in ("NAME", "ELLIPSIS")]
        found: list[int] = []
        for i, token in enumerate(tokens):
            if token.type == "NAME":
                members = self.names.members(token, listed[-1].indices)
                found += self.names.factors(token) if members is None else members
            elif (
                found
                and tokens[i + 1 : i + 2]
                and self.names.members(tokens[i + 1], None) is None
                and tokens[i + 1].type == "NAME"
            ):
                found += self.names.between(found[-1], self.names.factors(tokens[i + 1])[0])
            else:
                raise at(self.text, [token], "{} must stand between two variables, as in x1, …, x4.")
        return found if tokens else [j for j in range(len(self.names.keys)) if j not in self.free]

    def _read(self, listed: list[Statement]) -> None:
        kinds, span = self._kinds(listed), (listed[0].span[0], listed[-1].span[1])
        if whole := [token for token in kinds if _WHOLE.search(token)]:
            raise self._integers(whole)
        trees = [self._parsed(each) for each in listed]
        chain = [part for tree in trees for part in tree.children if getattr(part, "type", "") != "KIND"]
        relations = [part for part in chain if isinstance(part, Token) and part.type == "RELATION"]
        everything = [token for each in listed for token in each.tokens]
        if not relations and not kinds:
            raise at(self.text, everything, "{} has no ≤, ≥ or =.")
        is_many = len(listed) > 1 or any(self._stands_for_many(token) for token in everything)
        if (kinds or is_many) and not all(map(_has_one_name, listed)):
            raise at(self.text, everything, "in {}, the variables must stand alone on their side.")
        if listed[-1].indices and not is_many:
            raise at(self.text, [listed[-1].indices], "{} has no variable such as x_i to apply to.")
        self._note_doubts(relations, everything, len(listed))
        name = next((each.label for each in listed if each.label), "")
        made = (
            [each for j in self._subjects(listed) for each in self._bounds(j, chain, kinds)]
            if kinds or is_many
            else self._links(chain)
        )
        for constraint in made:
            is_as_written = (
                len(made) == len(relations) == 1
                and not is_many
                and any(token.type == "NAME" for token in tokens_of(chain[0]))
            )
            text = " ".join(self.text[span[0] : span[1]].split())
            own = text if is_as_written and text != constraint_text(constraint, self.names.variables) else ""
            self.constraints.append(
                (replace(constraint, name=name if len(made) == 1 or not is_many else "", text=own), span)
            )

    def _stands_for_many(self, token: Token) -> bool:
        return token.type == "ALL" or (token.type == "NAME" and self.names.members(token, None) is not None)

    def _bounds(self, variable: int, chain: list[Node], kinds: list[Token]) -> list[Constraint]:
        """The chain with this one variable in the place of its list, and then the signs that words give it."""
        parts: list[Node | Polynomial] = []
        for part in chain:
            if not {"NAME", "ALL", "ELLIPSIS"} & {token.type for token in tokens_of(part)}:
                parts.append(part)
            elif not (parts and isinstance(parts[-1], dict)):
                parts.append({(variable,): 1})  # type: ignore[dict-item]
        row = self._row({(variable,): 1})  # type: ignore[dict-item]
        signs = [
            Constraint(row, "<=" if re.search("non.?positive", kind.lower()) else ">=", 0.0)
            for kind in kinds
            if not _is_free(kind)
        ]
        return [*self._links(parts), *signs]

    def _links(self, chain: list[Node | Polynomial] | list[Node]) -> list[Constraint]:
        made = []
        for left, sign, right in zip(chain[:-1:2], chain[1::2], chain[2::2], strict=True):
            relation = "<=" if sign in _AT_MOST else ">=" if sign in _AT_LEAST else "="
            if any(_is_no_bound(side, wanted) for side, wanted in ((left, _FLIPPED[relation]), (right, relation))):
                continue
            first, second = (side if isinstance(side, dict) else self.expander.expand(side) for side in (left, right))
            if not any(map(len, first)) and any(map(len, second)):
                first, second, relation = second, first, _FLIPPED[relation]
            total = {factors: first.get(factors, 0) - second.get(factors, 0) for factors in first | second}
            if any(len(factors) > 1 and value for factors, value in total.items()):
                tokens = [token for side in (left, right) if not isinstance(side, dict) for token in tokens_of(side)]
                raise at(self.text, tokens, "{} is curved. Every constraint must be linear.")
            made.append(Constraint(self._row(total), relation, float(-total.get((), 0))))  # type: ignore[arg-type]
        return made

    def _row(self, polynomial: Polynomial) -> tuple[float, ...]:
        return tuple(float(polynomial.get((j,), 0)) for j in range(len(self.names.keys)))

    def _note_doubts(self, relations: list[Token], tokens: list[Token], count: int) -> None:
        if {"<", ">"} & set(map(str, relations)) or any(
            re.fullmatch(r"(\w+ )?positive", token.lower()) for token in tokens
        ):
            self.notes.append("Took strict inequalities as ≤ and ≥, since an optimum lies on the boundary.")
        if count > 1 and len(relations) > 1:
            whole = self.text[tokens[0].start_pos : tokens[-1].end_pos]
            self.notes.append(f"Gave both bounds of {quoted(whole)} to each of its variables.")

    def _integers(self, tokens: list[Token]) -> Mistake:
        return at(
            self.text,
            tokens,
            "{} asks for integer variables. This method needs real ones: leave it out for the relaxation.",
        )


def _without_name(tokens: list[Token]) -> list[Token]:
    """Drops "profit:", "Z =" or "f(x, y) =" ahead of the objective, and "= Z" behind it."""
    kinds = [token.type for token in tokens]
    naming = ("NAME", "OPEN", "CLOSE", "COMMA", "COLON")
    ends = [i for i, token in enumerate(tokens) if token in (":", "=") and all(kind in naming for kind in kinds[:i])]
    if ends and tokens[ends[-1] + 1 :]:
        return tokens[ends[-1] + 1 :]
    return tokens[:-2] if kinds[-1:] == ["NAME"] and tokens[-2:-1] == ["="] else tokens


def _is_free(kind: str) -> bool:
    return not re.search(r"negativ|positive|[+₊⁺≥]", kind.lower())


def _is_bare(statement: Statement) -> bool:
    return [token.type for token in statement.tokens] in (["NAME"], ["ELLIPSIS"])


def _has_one_name(statement: Statement) -> bool:
    """Whether at most one name is in it, with nothing else on that side."""
    kinds = ["RELATION", *(token.type for token in statement.tokens if token.type != "KIND"), "RELATION"]
    places = [i for i, kind in enumerate(kinds) if kind in ("NAME", "ALL", "ELLIPSIS")]
    return len(places) <= 1 and all(kinds[i - 1] == kinds[i + 1] == "RELATION" for i in places)


def _opens_list(statement: Statement) -> bool:
    """As "0 ≤ a" does in "0 ≤ a, b ≤ 4"."""
    kinds = [token.type for token in statement.tokens]
    return (
        kinds[-2:] == ["RELATION", "NAME"]
        and kinds.count("RELATION") == 1
        and _has_one_name(statement)
        and statement.tokens[-2] != "="
    )


def _turns_back(first: Statement, later: Statement) -> bool:
    """ "0 ≤ a, b ≥ 1" is two statements, since its relations do not make one chain."""
    signs = [token for each in (first, later) for token in each.tokens if token.type == "RELATION"]
    return first.has("RELATION") and any(
        not ({a, b} <= {*_AT_MOST} or {a, b} <= {*_AT_LEAST}) for a, b in pairwise(map(str, signs))
    )


def _is_no_bound(side: Node | Polynomial, relation: str) -> bool:
    """As in x ≤ ∞ and x ≥ −∞."""
    tokens = [] if isinstance(side, dict) else tokens_of(side)
    if [token.type for token in tokens] not in (["INFINITY"], ["SIGN", "INFINITY"]):
        return False
    return relation == (">=" if tokens[0].type == "SIGN" and tokens[0] != "+" else "<=")
