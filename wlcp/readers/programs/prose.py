"""The sentences around a program become comments. One that could state a constraint stays, to be read or refused."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from lark import Token

from wlcp.readers.programs.names import key_of
from wlcp.readers.programs.tokens import has, is_word, span_of, tokens_in
from wlcp.readers.text.places import Parts, Span, Text

Sentence = Sequence[Token]

_INEQUALITY = re.compile("[<>≤≥⩽⩾≦≧]")
_STATES = re.compile(
    r"(?i)\b(?:negative|must|should|equals?|exceeds?|least|most|more|less|than|twice|double|half|times|plus|minus"
    r"|limit\w*|only|cannot|between|requires?|bounded|above|below|zero)\b"
)
_WHOLE = re.compile(r"(?i)\b(?:integ|whole|binary)")
_DEFINITION = re.compile(r"(?i)(?:[-–] )?(?:(?:let|where) \S+ (?:=|:|be|is) |\S+ [=:] [^\W\d]{2,} (?:a )?[^\W\d]{2})")
_KEYWORDS = ("AND", "ALL", "FILLER", "SUBJECT", "GOAL", "KIND")


def without_prose(text: Text) -> Text:
    sentences = list(_sentences(text))
    prose = _Prose(sentences)
    found = [tokens for sentence in sentences if (tokens := prose.within(sentence))]
    in_prose = {token.start_pos for tokens in found for token in tokens}
    formal = [token for each in sentences for token in each if token.start_pos not in in_prose and token.type != "GAP"]
    used = text.lines(*(span_of([token]) for token in formal)) if found and formal else frozenset()
    for place in [place for tokens in found[:50] if (place := text.place(*span_of(tokens))).line in used][:3]:
        text = text.noting(f"Left out the words {place.quote}.")  # which their line's mark does not show
    return text.spliced(_commented(text, *span_of(tokens)) for tokens in found)


def _commented(text: str, start: int, end: int) -> tuple[Span, Parts]:
    is_first = not text[text.rfind("\n", 0, start) + 1 : start].strip(" \t␟")
    is_last = re.compile(r"[ \t␟]*+(?:\n|\Z)").match(text, end)
    return (start, end), ["# " if is_first else " # ", (start, end), *([] if is_last else ["\n"])]


def _sentences(text: str) -> Iterator[Sentence]:
    sentence: list[Token] = []
    for token in tokens_in(text):
        if token.type != "NEWLINE":
            sentence.append(token)
        is_stop = token.endswith((".", "?", "!")) and token.type != "SUBJECT" and len(sentence) > 2
        if sentence and (token.type == "NEWLINE" or (is_stop and re.match(r"␟* +[A-Z]", text[token.end_pos :][:6]))):
            yield sentence
            sentence = []
    if sentence:
        yield sentence


class _Prose:
    def __init__(self, sentences: list[Sentence]) -> None:
        self._variables: set[str] = set()
        formal = [[token for token in each if token.type != "GAP"] for each in sentences]
        formal = [each for each in formal if _has_inequality(each) or not self._is_wordy(each) or "+" in each]
        for sentence in (each for each in formal if has(each, "RELATION", "GOAL")):
            beside = (token for pair in pairwise(sentence) for token in _operands(*pair))
            self._variables |= set(map(key_of, beside))
        goals = [each for each in sentences if has(each, "GOAL")]
        self._goal = max(goals, key=self._weight, default=())

    def within(self, sentence: Sentence) -> Sentence:
        """The whole sentence, its end, or nothing."""
        if sentence is not self._goal and self._is_prose(sentence):
            return sentence
        kinds = [token.type for token in sentence]
        if sentence is self._goal and not self._weight(sentence)[0]:  # as in "Maximise the profit", above its formula
            rest = sentence[kinds.index("GOAL") + 1 :]
            is_words = any(map(self._is_word, rest)) and not has(rest, "SIGN", "RELATION", "NUMBER")
            return rest if is_words and not has(sentence, "ARROW") else []
        last = max((i for i, kind in enumerate(kinds) if kind in ("RELATION", "GOAL")), default=len(kinds))
        cuts = (i for i in range(last + 2, len(kinds)) if kinds[i] in ("GAP", "SUBJECT", "COMMA"))
        ends = (sentence[i:] for i in list(cuts)[:20] if not self._mentions(sentence[i : i + 2]) or kinds[i] != "COMMA")
        return next((end for end in ends if self._is_wordy(end) and self._is_prose(end)), [])

    def _is_prose(self, sentence: Sentence) -> bool:
        tokens = [token for token in sentence if token.type != "GAP"]
        is_behind_goal = bool(self._goal) and span_of(tokens or sentence) > span_of(self._goal)
        if not any(map(self._is_word, tokens)) or self._is_formula(tokens) or self._states(tokens, is_behind_goal):
            return False
        if _DEFINITION.match(" ".join(tokens)) or self._is_wordy(tokens) or sum(map(self._is_word, tokens)) > 3:
            return True
        # A heading is left. One word and a colon is the label of the line below.
        is_label = len(tokens) == 2 and tokens[1] == ":"
        may_be_numbered = not is_behind_goal or tokens[-1].endswith(":")
        signs = ("RELATION",) if may_be_numbered else ("RELATION", "NUMBER", "SIGN", "ALL")
        return not (is_label or self._mentions(tokens) or has(tokens, *signs) or "+" in tokens)

    def _states(self, tokens: Sentence, is_behind_goal: bool) -> bool:
        """Whether its words may be a constraint."""
        words, is_about = " ".join(tokens), self._mentions(tokens) or has(tokens, "ALL", "FILLER")
        is_compared = is_behind_goal and _STATES.search(words) and (is_about or has(tokens, "NUMBER"))
        return bool(_WHOLE.search(words) or is_compared or (is_about and has(tokens, "KIND")))

    def _is_formula(self, tokens: Sentence) -> bool:
        """A relation or an objective, whatever words stand around it."""
        rest = tokens[tokens.index(":") + 1 :] if ":" in tokens else tokens
        left = rest[: rest.index("=")] if "=" in rest else rest
        is_set = (
            "=" in rest
            and not any(map(self._is_word, left))
            and self._mentions(left)
            and not _DEFINITION.match(" ".join(rest))
        )
        is_sum = any(self._mentions([a]) and b.type == "SIGN" for a, b in pairwise(tokens))
        return _has_inequality(tokens) or is_set or (is_sum and has(tokens, "RELATION", "GOAL"))

    def _weight(self, goal: Sentence) -> tuple[int, bool]:
        """How much of a formula there is beside max or min."""
        kinds = [token.type for token in goal]
        rest = goal if "ARROW" in kinds else goal[kinds.index("GOAL") :]
        terms = sum(self._mentions([token]) and token not in ("a", "A", "I") for token in rest) + rest.count("+")
        is_short = not any(map(self._is_word, rest)) and has(rest, "NAME")
        return terms + is_short, not self._is_wordy(goal)

    def _is_word(self, token: Token) -> bool:
        return is_word(token) and not self._mentions([token])

    def _mentions(self, tokens: Sentence) -> bool:
        return any(token.type == "NAME" and key_of(token) in self._variables for token in tokens)

    def _is_wordy(self, tokens: Sentence) -> bool:
        """Whether it has three words in a row."""
        kept = (token for token in tokens if token.type not in ("GAP", "COMMA"))
        runs = groupby(kept, lambda token: self._is_word(token) or token.type in _KEYWORDS or token in ("a", "A", "I"))
        return any(len(run := list(group)) > 2 and sum(map(self._is_word, run)) > 1 for is_run, group in runs if is_run)


def _has_inequality(tokens: Sentence) -> bool:
    return any(token.type == "RELATION" and _INEQUALITY.search(token) for token in tokens)


def _operands(first: Token, second: Token) -> list[Token]:
    """Of two tokens side by side, a name that the other one shows to be a variable. A hyphen shows nothing."""
    is_hyphen = first.end_pos == second.start_pos and "-" in (first, second) and (is_word(first) or is_word(second))
    is_operation = has([first, second], "RELATION", "SIGN", "TIMES", "RAISE") and not is_hyphen
    is_term = first.type in ("NUMBER", "GOAL") and not is_word(second)
    return [token for token in (first, second) if token.type == "NAME" and (is_operation or is_term)]
