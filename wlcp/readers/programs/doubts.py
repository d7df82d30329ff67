"""What the grammar could read, but the writer can hardly have meant."""

import re
from collections import Counter
from itertools import pairwise

import numpy as np
from lark import Token

from wlcp.programs.program import Program
from wlcp.readers.programs.constraints import is_bare
from wlcp.readers.programs.statements import Statement
from wlcp.readers.programs.tokens import at, has, is_word, span_of
from wlcp.readers.text.places import Fault, Text

_BEGINS = ("NAME", "NUMBER", "SIGN")
_ANSWER = re.compile(r"(?i)\b(?:answer|solution|optim\w+|result|check|corner|vertex|point)s?\b")
ENDED = re.compile(r"(?im)^[ \t]*+end[ \t]*+$")  # as an LP file is, whose variables are at least 0

_IMPLIES = "{} could mean “implies”. Write ≥, or put # before what follows from the constraint."
_RESTATED = re.compile(r"(?i)\b(?:slack|surplus|standard form|become|rewrit|convert)")
_SCALES = re.compile(
    r'(?i) *+(?:\(")?(?:(?:[mb]|tr)illion|thousand|hundred|dozen|per ?cent|lakh|crore|squared|cubed|and a half)s?\b'
)
_COMPARES = re.compile(
    r"(?i)(?<!\.)[^\n\d<>=≤≥#%,;.]{0,80}?\b(?:at (?:the )?(?:most|least|best|worst)"
    r"|or (?:less|fewer|more|greater|smaller|larger|lower|higher|below|above|under|over))\b"
)
_SUMS_UP = re.compile(r"(?i)total|combined|(?:al)?together|sum")


def refuse_typed(text: Text, goal: Statement, constraints: list[Statement], skipped: list[Token]) -> None:
    if percent := re.search(r'(?m)^[^#%"\n]*\d(%)', text):
        raise text.fault(*percent.span(1), "{} begins a comment. Write a share as a decimal, such as 0.25.")
    if negated := re.search(r"(?im)^[^#%\n]{0,9}?(-(?:max|min))", text):
        raise text.fault(*negated.span(1), "{} is not read. Take the other of max and min, and turn the terms' signs.")
    if signs := [token for token in skipped if token.type == "KIND" and re.search("(?i)negativ|positive|[+₊]", token)]:
        raise at(text, signs[:1], "{} is not read here. Give signs a line of their own, as in: a, b >= 0")
    for statement in constraints:
        _refuse_fused(text, statement.tokens)
        _refuse_qualified(text, statement)
    for before, statement in pairwise(constraints):
        _refuse_afterthought(text, before, statement)
        if is_bare(before) and statement.is_listed and any(map(_SUMS_UP.fullmatch, statement.tokens[3:])):
            raise at(text, before.tokens + statement.tokens, "{} bounds each variable alone. For their sum, write +.")
    for before, statement in pairwise(sorted([goal, *constraints], key=lambda each: span_of(each.tokens))):
        _refuse_torn_list(text, before, statement)
    _refuse_dashed(text, constraints)


def _refuse_dashed(text: Text, constraints: list[Statement]) -> None:
    """Where every constraint begins with a dash and a space."""
    rows = [each.tokens for each in constraints if each.has("RELATION") and each.tokens[-1] != "0"]
    is_dashed = (tokens[0] == "-" and text[tokens[0].end_pos :][:1] == " " for tokens in rows)
    if rows[1:] and all(is_dashed) and text.place(*span_of(rows[0][:1])).written != "−":
        raise at(text, rows[0][:1], "{} could be a bullet or a minus sign. Remove it, or the space behind it.")


def _refuse_qualified(text: Text, statement: Statement) -> None:
    """Words behind a right side are its unit or its label, unless they change the number or the relation."""
    numbers = [token for token in statement.tokens if token.type == "NUMBER"]
    if not numbers:
        return
    start, end = span_of(numbers[-1:])
    scale = _SCALES.match(text, end)
    if scale and "(" not in text.place(start, scale.end()).written:  # in brackets it is the unit of both sides
        raise text.fault(start, scale.end(), "write {} in digits.")
    if statement.tokens[-3:-2] == numbers[-1:] and statement.tokens[-2].lower() in ("plus", "minus"):
        raise at(text, statement.tokens[-2:], "write {} with + or −.")
    if "=" in statement.tokens and (bound := _COMPARES.match(text, end)):
        raise text.fault(start, bound.end(), "{} does not fit an equality. Write ≤ or ≥, or put # before a remark.")


def _refuse_afterthought(text: Text, before: Statement, statement: Statement) -> None:
    """People go on to their answer, to the form with slacks, and to the dual."""
    remarks = re.compile("# .*").finditer(text, span_of(before.tokens)[1], span_of(statement.tokens)[0])
    prose = " ".join(remark[0] for remark in remarks if text.place(remark.start()).written[:1] not in "#%!")
    is_value = statement.kinds == ["NAME", "RELATION", "NUMBER"]
    is_point = statement.is_listed and bool(before.label) and before.tokens[1:2] == ["="]
    is_answer = is_value and (is_point or len(prose.split()) > 3 or _ANSWER.search(f"{prose} {statement.label}"))
    if ("=" in statement.tokens and (is_answer or _RESTATED.search(prose))) or re.search(r"(?i)\bdual\b", prose):
        words = "{} may be an answer, or another form of the program. If it is a constraint, put it among the others."
        raise at(text, statement.tokens, words)


def _refuse_torn_list(text: Text, before: Statement, statement: Statement) -> None:
    """On a line "- a, b ≥ 0", the a would end the statement above."""
    if not (statement.is_listed and before.kinds[-2:] == ["SIGN", "NAME"] and before.tokens[2:]):
        return
    above, sign = before.tokens[-3:-1]
    if above.line != sign.line == statement.tokens[0].line:
        raise at(text, [sign], "{} could be a bullet, or go on with the line above. Remove it, or join the lines.")


def _refuse_fused(text: Text, tokens: list[Token]) -> None:
    """In "x + y ≤ 4 x ≤ 3", a line break was lost."""
    relations = [i for i, token in enumerate(tokens) if token.type == "RELATION"]
    for first, second in pairwise(relations):
        if "=>" in (tokens[first], tokens[second]):
            raise at(text, [tokens[first if tokens[first] == "=>" else second]], _IMPLIES)
        number, *rest = tokens[first + 1 + (tokens[first + 1].type == "SIGN") : second] or tokens[:1]
        is_apart = rest and rest[0].type in _BEGINS and (number.end_pos != rest[0].start_pos or "," in number)
        if is_apart and number.type == "NUMBER" and has(tokens[:first], "NAME"):
            words = "{} could begin a second constraint. Put a comma and a space before it, or write the chain as two."
            raise at(text, [rest[0], tokens[-1]], words)


def refuse_strays(
    text: Text, program: Program, goal: Statement, constraints: list[Statement], counts: Counter[Token]
) -> None:
    """A PDF gives x21 or x12 for x₁². And a free variable in one inequality alone would switch it off."""
    used = {program.variables[j] for each in program.constraints for j, entry in enumerate(each.row) if entry}
    for token in (each for each in goal.tokens if each.type == "NAME" and each not in used):
        for plain in used & {re.sub(r"(?<=\D)2(?=\d)", "", token), token.removesuffix("2")}:
            raise at(text, [token], f"{{}} is in no constraint. If it is a square, write {plain}^2.")
        for other in used & {token.lower(), token.upper()}:
            raise at(text, [token], f"{{}} is in no constraint, but {other} is. Capitals matter.")
    for token in (token for each in constraints if "=" not in each.tokens for token in each.tokens):
        if counts[token] == 1 and token in program.unsigned and len(token) > 2 and token.isalpha():
            raise at(text, [token], "{} is nowhere else. Put # before a remark, or give a variable its sign.")


def refuse_loose(text: Text, program: Program, goal: Statement, constraints: list[Statement]) -> None:
    """Names that are tied to nothing: the g of 500g, a word of the objective, and a slip in a list of signs."""
    counts = np.count_nonzero([program.c, *program.Q, *program.G], axis=0)
    lone = {name for name, count in zip(program.variables, counts, strict=True) if count == 1} & {*program.unsigned}
    sides = (each.tokens for each in constraints if each.kinds[-3:] == ["RELATION", "NUMBER", "NAME"])
    units = (tokens[-1] for tokens in sides if tokens[-3] != "=")
    loose = [token for token in (*units, *filter(is_word, goal.tokens)) if token in lone]
    slips = {name for name in program.idle if any(other[0] == name[0] for other in program.unsigned)}
    loose += [token for each in constraints if each.tokens[-1] == "0" for token in each.tokens if token in slips]
    if loose and not ENDED.search(text):
        raise at(text, loose[:1], "{} is nowhere else. Remove it, or give the variable its sign and its constraints.")


def about_words(text: Text, statements: list[Statement], fault: Fault) -> Fault:
    """Where a fault lies in a statement with words in it, they are its cause."""
    line = fault.place.line if fault.place and "integer" not in str(fault) else 0
    operands = {token for each in statements for a, b in pairwise(each.tokens) for token in (a, b) if "+" in (a, b)}
    for statement in (each for each in statements if line in text.lines(span_of(each.tokens))):
        pairs = [(a, b) for a, b in pairwise(statement.tokens) if a.type == "NAME" and has([b], "NAME", "NUMBER")]
        if words := [token for pair in pairs for token in pair if is_word(token) and token not in operands]:
            is_formula = has(statement.tokens, "RELATION", "GOAL")
            remedy = "Put a colon behind a label" if is_formula else "Write the line with ≤, ≥ or ="
            return at(text, words, f"the words {{}} are not read. {remedy}, or put # before a remark.")
    return fault
