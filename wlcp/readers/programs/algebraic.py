"""A program in algebraic form: an objective and constraints, written out as in a lecture."""

import difflib
import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import dropwhile

from lark import Token

from wlcp.limits import MAX_PROGRAM_LENGTH, InputError
from wlcp.notation import quoted
from wlcp.programs.printing import objective_text, printed, unsigned
from wlcp.programs.program import NotConvex, Program, checked
from wlcp.readers.programs import doubts
from wlcp.readers.programs.cleaning import tidied
from wlcp.readers.programs.constraints import Constraints, is_bare, parsed, refuse_integers
from wlcp.readers.programs.names import FUNCTIONS, Names
from wlcp.readers.programs.polynomials import Expander
from wlcp.readers.programs.statements import Statement, statements_in
from wlcp.readers.programs.tokens import at, has, is_word, span_of, tokens_in
from wlcp.readers.text.places import Fault, Span, Text

_COMPUTES = re.compile(
    rf"(?i){FUNCTIONS}|twice|half|doubled?|minus|negative|times|squared?|root|product|ratio|absolute|distance|inverse"
)
_LEAD_IN = re.compile("(?i)let|assum(?:e|ing)|suppose|also|that|given|we|have|need|require|the|both|finally|of|course")


@dataclass(frozen=True)
class Parsed:
    program: Program
    notes: tuple[str, ...]
    goal: Span  # where the objective stands in the text
    spans: tuple[Span, ...]  # and where each constraint does. Those of one chain or list share theirs.
    used: frozenset[int]


@lru_cache(maxsize=32)
def read_algebraic(text: str) -> Parsed:
    """A text as it is saved: without LaTeX, and with its prose in comments."""
    require_short(text)
    return parse(tidied(Text.of(text)))


def require_short(text: str) -> None:
    if len(text) > MAX_PROGRAM_LENGTH:
        raise InputError(f"The program is too long. The limit is {MAX_PROGRAM_LENGTH:,} characters.")


def idle_notes(program: Program) -> list[str]:
    return [f"{quoted(name)} is in neither the objective nor a constraint with others." for name in program.idle[:2]]


def parse(text: Text, is_typed: bool = False) -> Parsed:
    """Only a text that `is_typed` is refused for a doubt. One that was saved has been read before."""
    statements = statements_in(text)
    counts = Counter(token for each in statements for token in each.tokens)
    goal, others, skipped = _around_the_goal(statements, counts, text)
    for statement in others:
        statement.tokens = _without_lead_in(statement.tokens)
    if is_typed:
        doubts.refuse_typed(text, goal, others, skipped)
    names = Names(sorted([goal, *others], key=lambda each: span_of(each.tokens)), text)
    try:
        program, constraints = _program(goal, others, names, text)
    except Fault as fault:
        raise doubts.about_words(text, [goal, *others], fault) from None
    doubts.refuse_strays(text, program, goal, others, counts)
    if is_typed:
        doubts.refuse_loose(text, program, goal, others)
    span = span_of(goal.tokens[1:])
    if printed(program) != text:
        own = " ".join(text[slice(*span)].split())
        is_usual = own == objective_text(program, program.variables)
        program = replace(program, text=str(text), objective_text="" if is_usual else own)
    left_out = [f"Left out the words {text.place(*span_of(skipped)).quote}."] if skipped else []
    notes = dict.fromkeys([*text.notes, *left_out, *constraints.notes, *names.notes, *idle_notes(program)])
    return Parsed(program, tuple(notes), span, tuple(span for _, span in constraints.found), _used(text, skipped))


def _program(goal: Statement, others: list[Statement], names: Names, text: Text) -> tuple[Program, Constraints]:
    expander, size = Expander(text, names), range(len(names.variables))
    objective = expander.expand(parsed(goal, text).children[1])
    constraints = Constraints(others, text, expander, names)
    Q = tuple(tuple(float(objective.get((min(i, j), max(i, j)), 0) * (1 + (i == j))) for j in size) for i in size)
    program = Program(
        names.variables,
        goal.tokens[0].lower().startswith("max"),
        constraints.row(objective),
        Q if any(map(any, Q)) else (),
        float(objective.get((), 0)),
        tuple(constraint for constraint, _ in constraints.found),
    )
    try:
        checked(program)
    except NotConvex as error:
        raise Fault(str(error), text.place(*span_of(goal.tokens[1:]))) from None
    free = tuple(names.variables[j] for j in unsigned(program) if j not in constraints.free)
    return replace(program, unsigned=free), constraints


def _used(text: Text, skipped: list[Token]) -> frozenset[int]:
    starts = {token.start_pos for token in skipped}
    kept = (token for token in tokens_in(text) if token.start_pos not in starts and token.type not in ("STOP", "COMMA"))
    return text.lines(*(span_of([token]) for token in kept))


def _around_the_goal(
    statements: list[Statement], counts: Counter[Token], text: Text
) -> tuple[Statement, list[Statement], list[Token]]:
    """The objective as its verb and formula, the statements that constrain, and the words that lead up to it."""
    goal = _the_goal(statements, text)
    first, verb = statements.index(goal), goal.kinds.index("GOAL")
    ahead, behind = goal.tokens[:verb], goal.tokens[verb + 1 :]
    is_last = goal.kinds[verb - 1 : verb] == ["ARROW"]
    if strays := behind if is_last else [token for token in ahead if token.type == "RELATION"]:
        raise at(text, strays, "{} cannot stand beside max or min. Give it a line of its own.")
    others, skipped = statements[first + 1 :], [] if is_last else ahead
    following = goal
    for statement in reversed(statements[:first]):
        is_listed = is_bare(statement) and following.is_listed and others[:1] == [following]
        if statement.has("RELATION") or is_listed or statement.kinds[-2:] == ["NAME", "KIND"]:
            others.insert(0, statement)
        else:
            skipped = statement.tokens + skipped
        following = statement
    refuse_integers(skipped, text)
    words, formula = _without_name(ahead[:-1] if is_last else behind, counts)
    goal.tokens = [goal.tokens[verb], *formula]
    return goal, others, skipped + words


def _the_goal(statements: list[Statement], text: Text) -> Statement:
    goals = [each for each in statements if each.has("GOAL")]
    if goals[1:]:
        raise at(
            text, goals[1].tokens, "{} is a second objective. A program has one, and max and min are no functions."
        )
    for word in filter(is_word, tokens_in(text)[:2000] if not goals else ()):
        for verb in difflib.get_close_matches(word.lower(), ("maximize", "minimize", "maximise", "minimise"), 1, 0.75):
            raise at(text, [word], f"{{}} is not read. Write {verb[:3]} before the objective.")
    if not goals:
        raise InputError("There is no objective. Begin with max or min, as in: max 3a + 5b")
    return goals[0]


def _without_name(tokens: list[Token], counts: Counter[Token]) -> tuple[list[Token], list[Token]]:
    """Drops "profit:", "Z =" or "f(x, y) =" ahead of the objective, and "= Z" behind it. Other words are returned."""
    naming = ("NAME", "OPEN", "CLOSE", "COMMA", "COLON")
    name = len(tokens) - len(list(dropwhile(lambda token: token.type in naming, tokens)))
    ends = [i for i, token in enumerate(tokens[: name + 1]) if token in (":", "=") and tokens[i + 1 :]]
    if ends:
        return [], tokens[ends[-1] + 1 :]
    tokens = tokens[:-2] if has(tokens[-1:], "NAME") and tokens[-2:-1] == ["="] else tokens
    formula = list(dropwhile(lambda token: is_word(token) and counts[token] == 1, tokens))
    words = tokens[: len(tokens) - len(formula)]
    is_lead = has(formula[:1], "NUMBER", "NAME") or (len(words) > 1 and formula[:1] in (["-"], ["("]))
    return (words, formula) if is_lead and not any(map(_COMPUTES.fullmatch, words)) else ([], tokens)


def _without_lead_in(tokens: list[Token]) -> list[Token]:
    """Such as the "assume that" of "assume that x ≥ 0"."""
    rest = list(dropwhile(_LEAD_IN.fullmatch, tokens))
    return rest if has(rest[:1], "NUMBER", "NAME", "ALL") else tokens
