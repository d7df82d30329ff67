"""What a text that is not interpreted does with its arrays: where it may change one, and where it calls a solver."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.readers.naming import Given
from wlcp.readers.scripts.effects import only_reads
from wlcp.readers.scripts.tree import require_few
from wlcp.readers.solvers import MAX_CALLS, Call, call_of, is_solver
from wlcp.readers.text.blocks import read_block, scaled
from wlcp.readers.text.places import Fault, Place, Text

_WORD = re.compile(r"(?<![\w\\])[A-Za-z_]\w{0,60}+")
_REACH = 200  # characters on each side of a name
_LONGEST_CALL = 2000
_INDEX = r"(?:\[(?:[^][\n]|\[[^][\n]*\])*+\]|\((?:[^()\n]|\([^()\n]*\))*+\))"
_UPDATE = r"[ \t]*(?:\.?[-+*/%]=|\+\+|--)"

# In any text, a statement that begins with the name, or with a call that takes it first.
_STATEMENT_START = re.compile(r"(?:^|[;{])[ \t]*+(?:(?P<call>[\w.:]++)\([ &]*|\[[\w, ]{0,40})?$")
_STATEMENT_CHANGE = re.compile(rf"[\[(.][^\s;]|{_UPDATE}|\)[ \t]*(?:;|$)|[\w, ]{{0,40}}\] ?=")
_ASSIGNMENT = re.compile(rf"(?:{_INDEX}|\.\w+)++[ \t]*(?::?=(?!=)|<-|<<)|(?:{_INDEX}|\.\w+)*+{_UPDATE}")
# In source code, anywhere.
_LENT = re.compile(r"(?:&mut|[(,] ?&|\bref|\bout|\+\+|--|\((?:setf|incf|decf|rotatef|push|pop)(?: .*\(\w+)?) *\(?$")
_METHOD = re.compile(rf"{_INDEX}*+\.(\w+)")
_WRITING_METHOD = re.compile(r"set|fill|swap|push|pop|insert|resize|sort|reverse|clear|_mut|in_?place", re.IGNORECASE)
_DISCARDED_CALL = re.compile(r"(?:^|[;{)]|\belse)[ \t]*+(?!(?:if|for|while|return)\b)([\w.:]++!?)\([^;=]*$")
_LISP_CALL = re.compile(r"\((\S*!|n(?:reverse|conc)|sort|fill|replace|map-into|aset\S*) [^()]*$")
_ALIAS = re.compile(r"(\w+)\)? *(?::?=|:|\bin\b|\bof\b) *(?:&(?:mut )?)?$")
_READING = re.compile(r"size|len(?:gth)?|count|cout|console|fmt|run|ipm|pgs|p?sor|pivot|interior|newton")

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

    def __init__(self, text: Text, values: dict[str, Given], is_source_code: bool) -> None:
        self.at = 0
        self._text, self._values, self._is_source_code = text, values, is_source_code
        self._aliases: defaultdict[str, set[str]] = defaultdict(set)
        self._calls: list[tuple[str, Place, list[str], dict[str, Given]]] = []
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
                self._calls.append((_solver(call), self._text.place(word.start()), arguments, dict(self._values)))
            if self.watches(word[0]):
                self._mention(word)
        self.at = max(self.at, end)

    def calls(self) -> list[Call]:
        """Prose may name LCP(M, q) ahead of the data, so a name that is not yet set has its last value."""
        found = []
        for solver, place, texts, held in self._calls:
            values = self._values | held
            arguments = [_argument(text, values, place) for text in texts]
            names = {name for text in texts for name in _WORD.findall(text)}
            is_header = any(map(_PARAMETER.fullmatch, texts))
            has_data = any(each.is_matrix for each in arguments) or names & (held or self._values).keys()
            call = call_of(solver, place.line, arguments, values.get("x0"))
            is_ahead = call and not held and not (call.M.shape and call.q.shape)
            if call and has_data and not is_header and not is_ahead and "0" not in texts[:2]:  # LCP(0, M) is theory
                found.append(call)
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
        if _changes_in_code(before, after) if self._is_source_code else _changes(before, after):
            place = self._text.line(self._text.place(word.start()).line)
            for name in (name for name in names & self._values.keys() if isinstance(self._values[name].value, list)):
                fault = Fault(f"{place.title} may change {name}: {place.quote}. Leave it out, if it does not.", place)
                self._values[name] = Given(fault, variable=name)


def _changes(before: str, after: str) -> bool:
    start = _STATEMENT_START.search(before)
    if start and _STATEMENT_CHANGE.match(after) and not is_solver(start["call"] or ""):
        return True
    return bool(re.search(r"\b(?:for|if|while|do|then)\b", before) and _ASSIGNMENT.match(after))


def _changes_in_code(before: str, after: str) -> bool:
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
    return only_reads(function, _READING)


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


def _argument(text: str, values: dict[str, Given], place: Place) -> Given:
    unknown = Given(Fault(f"The call in {place} passes {quoted(text)}, which cannot be worked out.", place))
    if match := _ARGUMENT.fullmatch(text):
        given = replace(values.get(match["name"], unknown), variable=match["name"], role=match["role"] or "")
        if not match["minus"]:
            return given
        return replace(given, value=scaled(given.value, -1) if given.shape else given.value, variable="")
    with suppress(InputError):
        numbers = re.sub(r"vec!|&|new \w*(?:\[,?\])+|^(?:'|#\d*[aA]?)", "", text)
        if (block := read_block(Text.of(numbers), 0, "")) and block.end == len(numbers):
            return Given(block.rows)
    return unknown
