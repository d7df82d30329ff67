"""What a text that is not interpreted does with its arrays: where it may change one, and where it calls a solver."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.readers.scripts.effects import ONLY_READS
from wlcp.readers.scripts.tree import require_few
from wlcp.readers.solvers import MAX_CALLS, Argument, Call, call_of, is_solver
from wlcp.readers.text.blocks import read_block, scaled

_WORD = re.compile(r"(?<![\w\\])[A-Za-z_]\w{0,60}+")
_REACH = 200  # characters on each side of a name
_LONGEST_CALL = 2000
_INDEX = r"(?:\[(?:[^][\n]|\[[^][\n]*\])*+\]|\((?:[^()\n]|\([^()\n]*\))*+\))"
_UPDATE = r"[ \t]*(?:\.?[-+*/%]=|\+\+|--)"

# In any text, a statement that begins with the name, or with a call that takes it first.
_STATEMENT_START = re.compile(r"(?:^|[;{])[ \t]*+(?:(?P<call>[\w.:]++)\([ &]*|\[[\w, ]{0,40})?$")
_STATEMENT_CHANGE = re.compile(rf"[\[(.][^\s;]|{_UPDATE}|\)[ \t]*(?:;|$)|[\w, ]{{0,40}}\] ?=")
_ASSIGNMENT = re.compile(rf"(?:{_INDEX}|\.\w+)++[ \t]*(?::?=(?!=)|<-|<<)|(?:{_INDEX}|\.\w+)*+{_UPDATE}")
# In a program, anywhere.
_LENT = re.compile(r"(?:&mut|[(,] ?&|\bref|\bout|\+\+|--|\((?:setf|incf|decf|rotatef|push|pop)(?: .*\(\w+)?) *\(?$")
_METHOD = re.compile(rf"{_INDEX}*+\.(\w+)")
_WRITING_METHOD = re.compile(r"set|fill|swap|push|pop|insert|resize|sort|reverse|clear|_mut|in_?place", re.IGNORECASE)
_DISCARDED_CALL = re.compile(r"(?:^|[;{)]|\belse)[ \t]*+(?!(?:if|for|while|return)\b)([\w.:]++!?)\([^;=]*$")
_LISP_CALL = re.compile(r"\((\S*!|n(?:reverse|conc)|sort|fill|replace|map-into|aset\S*) [^()]*$")
_ALIAS = re.compile(r"(\w+)\)? *(?::?=|:|\bin\b|\bof\b) *(?:&(?:mut )?)?$")
_READING = re.compile(
    r"size|len|rows|cols|count|display|cout|console|fmt|run|ipm|pgs|sor$|pivot|interior|newton", re.IGNORECASE
)

_CALL = re.compile(
    r"(?<![\w.])([A-Za-z_][\w.:]{0,60}+)(?: \w{1,40}|[ ;}]{1,3})?\(|\(([A-Za-z][\w:-]{0,60}+) (?=[\w'(#])"
)
_PARAMETER = re.compile(
    r"(?:const|double|float|int|size_t)\b.*|[A-Z]\w{2}[\w:<>]*[ &]+\w+"
    r"|\w+::\S+ [&*]?\w+|\w+: (?:&|Vec<|\[\[?f).*|\w+ \[\].*"
)
_ARGUMENT = re.compile(
    r"(?:(?P<role>\w+) ?[:=] ?)?(?:&(?:mut )?)?(?P<minus>- ?|\(- )?(?P<name>[A-Za-z_]\w*)"
    r"(?:\[0\]){0,2}(?:\.(?:clone|copy|data|view|to_vec|as_slice)\(\))?\)?"
)


class Uses:
    """Follows the text between the blocks, and makes an error of each value that may have changed."""

    def __init__(self, text: str, values: dict[str, Any], is_source_code: bool) -> None:
        self.at = 0
        self.named: set[str] = set()  # by a call
        self._text, self._values, self._is_source_code = text, values, is_source_code
        self._aliases: defaultdict[str, set[str]] = defaultdict(set)
        self._calls: list[tuple[str, int, list[str], dict[str, Any]]] = []
        self._mentions = 0
        self._is_rust = bool(re.search(r"\blet ", text))  # where & lends an array only to be read
        found = (call for call in _CALL.finditer(text) if is_solver(_solver(call)) and (call[1] or is_source_code))
        self._openings = {call.start(1 if call[1] else 2): call for call in islice(found, MAX_CALLS + 1)}
        if len(self._openings) > MAX_CALLS:
            raise InputError(f"The text calls a solver too often. The limit is {MAX_CALLS} calls.")

    def watches(self, name: str) -> bool:
        return name in self._values or name in self._aliases

    def follow(self, end: int) -> None:
        for word in _WORD.finditer(self._text, self.at, end):
            if call := self._openings.get(word.start()):
                arguments = list(_arguments(self._text, call.end(), is_lisp=not call[1]))
                self._calls.append((_solver(call), self._line(word.start()), arguments, dict(self._values)))
            if self.watches(word[0]):
                self._mention(word)
        self.at = max(self.at, end)

    def calls(self) -> list[Call]:
        """Prose may name LCP(M, q) ahead of the data, so a name that is not yet set has its last value."""
        found = []
        for solver, line, texts, held in self._calls:
            values = self._values | held
            arguments = [_argument(text, values, line) for text in texts]
            names = {name for text in texts for name in _WORD.findall(text)}
            is_header = any(map(_PARAMETER.fullmatch, texts))
            has_data = any(each.is_matrix for each in arguments) or names & (held or self._values).keys()
            call = call_of(solver, line, arguments, values.get("x0"))
            is_ahead = call and not held and not (call.M.shape and call.q.shape)
            if call and has_data and not is_header and not is_ahead and "0" not in texts[:2]:  # LCP(0, M) is theory
                found.append(call)
                self.named |= names
        return found

    def _mention(self, word: re.Match[str]) -> None:
        self._mentions += 1
        require_few(self._mentions)
        before = self._text[max(0, word.start() - _REACH) : word.start()].rpartition("\n")[2]
        after = self._text[word.end() : word.end() + _REACH].partition("\n")[0]
        names = {word[0], *self._aliases.get(word[0], ())}
        if self._is_source_code and (alias := _ALIAS.search(before)) and not re.match(r" *[-+*/]|\.clone", after, re.I):
            self._aliases[alias[1]] |= names
        if self._is_rust:
            before = before.removesuffix("&")
        if _changes_in_program(before, after) if self._is_source_code else _changes(before, after):
            statement = re.split(r"[;{]|\) ", before)[-1] + word[0] + after
            for name in (name for name in names if isinstance(self._values.get(name), list)):
                line = self._line(word.start())
                self._values[name] = InputError(f"Line {line} may change {name}: {quoted(statement.strip())}.")

    def _line(self, at: int) -> int:
        return self._text.count("\n", 0, at) + 1


def _changes(before: str, after: str) -> bool:
    start = _STATEMENT_START.search(before)
    if start and _STATEMENT_CHANGE.match(after) and not is_solver(start["call"] or ""):
        return True
    return bool(re.search(r"\b(?:for|if|while|do|then)\b", before) and _ASSIGNMENT.match(after))


def _changes_in_program(before: str, after: str) -> bool:
    if _ASSIGNMENT.match(after) or _LISP_CALL.search(before):
        return True
    if method := _METHOD.match(after):
        is_statement = re.search(r"(?:^|[;{)]|\belse)[ \t]*$", before)
        if _WRITING_METHOD.search(method[1]) or (is_statement and not _only_reads(method[1])):
            return True
    if call := _DISCARDED_CALL.search(before):
        return not _only_reads(call[1]) and before[call.start(1) :].count("(") > before[call.start(1) :].count(")")
    return bool(_LENT.search(before)) and not any(is_solver(word) for word in _WORD.findall(before))


def _only_reads(function: str) -> bool:
    return bool(ONLY_READS.search(function) or _READING.search(function))


def _solver(call: re.Match[str]) -> str:
    return re.sub(r"::new$", "", call[1] or call[2]).replace("::", ".")


def _arguments(text: str, start: int, is_lisp: bool) -> Iterator[str]:
    depth = 0
    for sign in re.compile(r"[][(){},;]|\s+" if is_lisp else r"[][(){},;]").finditer(
        text, start, start + _LONGEST_CALL
    ):
        depth += (sign[0] in "([{") - (sign[0] in ")]}")
        if depth < 0 or (depth == 0 and sign[0] not in ")]}"):
            yield text[start : sign.start()].strip()
            start = sign.end()
        if depth < 0:
            return


def _argument(text: str, values: dict[str, Any], line: int) -> Argument:
    unknown = InputError(f"The call in line {line} passes {quoted(text)}, which cannot be worked out.")
    if match := _ARGUMENT.fullmatch(text):
        value = values.get(match["name"], unknown)
        if not match["minus"]:
            return Argument(value, match["name"], match["role"] or "")
        return Argument(scaled(value, -1) if isinstance(value, list) else value, "", match["role"] or "")
    with suppress(InputError):
        numbers = re.sub(r"vec!|&|new \w*(?:\[,?\])+|^(?:'|#\d*[aA]?)", "", text)
        if (block := read_block(numbers, 0, "")) and block.end == len(numbers):
            return Argument(block.rows)
    return Argument(unknown)
