"""MATLAB, Octave, Julia and R to the tree that the interpreter walks."""

import ast
import re
from collections import deque
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, islice
from pathlib import Path
from typing import Any

from lark import Lark, LarkError, Token, Transformer, Tree

from wlcp.limits import require_shallow
from wlcp.readers.scripts.language import JULIA, Language, R
from wlcp.readers.scripts.scanner import Line, Scanner
from wlcp.readers.scripts.tree import Brackets, Opaque, Operation, TestSet
from wlcp.readers.solvers import MAX_CALLS, is_solver, may_be_solver

_ENDS = ("end", "endfor", "endif", "endwhile", "endfunction", "endswitch", "end_try_catch", "until", "}")
_UNSURE_BLOCKS = ("while", "switch", "try", "do", "parfor", "repeat", "let", "begin", "struct", "module", "macro")
_COMMANDS = ("clear", "clc", "close", "format", "hold", "grid", "axis", "figure", "pkg", "warning", "disp")
_IMPORTS = ("using", "import")
_TIMERS = ("time", "btime", "elapsed", "show")  # macros that run a statement as it is
_CHECKS = ("test", "test_throws", "test_broken", "assert", "info")
_ASSIGNS = re.compile(r"\.?[-+*/]?=")


@cache
def _lark() -> Lark:
    return Lark(
        Path(__file__).with_name("grammar.lark").read_text("utf-8"), parser="lalr", start=["statement", "r_statement"]
    )


class _Builder(Transformer[Token, Any]):
    def __init__(self, known: list[Any], language: Language) -> None:
        super().__init__()
        self._known, self._language = known, language

    def __default__(self, data: str, children: list[Any], meta: Any) -> Any:
        match data, children:
            case "number", [text]:
                return ast.Constant(float(text))
            case "known", [mark]:
                return ast.Constant(self._known[int(mark[1:])])
            case "name", [name]:
                return ast.Name(name.replace("·", "."))
            case "binary", [left, sign, right]:
                return Operation(str(sign), left, right)
            case "unary", [sign, operand]:
                return Operation(sign[-1], operand)
            case (("span" | "transpose" | "grouped"), _):
                return Operation({"span": ":", "transpose": "'", "grouped": "()"}[data], *children)
            case "powers", _:
                return self._powers(children[::2], children[1::2])
            case "call", [function, *arguments]:
                return _call_of(function, arguments)
            case "subscript", [value, *indices]:
                return ast.Subscript(value, ast.Tuple(indices))
            case "attribute", [value, name]:
                return ast.Attribute(value, str(name))
            case "keyword", [name, value]:
                return ast.keyword(str(name), value)
            case "everything", _:
                return ast.Slice()
            case "brackets", rows:
                return Brackets([row[::2] for row in rows], any("¸" in row[1::2] for row in rows))
            case (("atom" | "r_atom"), [only]):
                return only
        return children

    def _powers(self, terms: list[ast.expr], signs: list[str]) -> ast.expr:
        """MATLAB works from the left and Julia from the right. Signs and transposes among them differ too."""
        is_tricky = [isinstance(term, Operation) and term.sign != "()" for term in terms[1:]]
        if any(is_tricky[:-1]) or (
            is_tricky[-1] and "'" in {each.sign for each in ast.walk(terms[-1]) if isinstance(each, Operation)}
        ):
            raise LarkError
        while signs:
            at = len(signs) - 1 if self._language is JULIA else 0
            terms[at : at + 2] = [Operation(str(signs.pop(at)), *terms[at : at + 2])]
        return terms[0]


class Parser:
    def __init__(self, text: str, language: Language) -> None:
        # Julia's element types say nothing about the values.
        scanner = Scanner(
            re.sub(r"(?<=\w)\{[\w, ]{1,30}\}|\bFloat64(?=\[)", "", text) if language is JULIA else text, language
        )
        self._language, self._lines = language, deque(scanner.lines)
        self._builder = _Builder(scanner.known, language)

    def statements(self, depth: int = 0, until: tuple[str, ...] = ()) -> list[ast.stmt]:
        require_shallow(depth)
        found = []
        while self._lines and self._lines[0].tokens[0] not in until:
            found.append(self._next(depth))
        return found

    def _next(self, depth: int) -> ast.stmt:
        line = self._lines.popleft()
        statement = self._r_block(line, depth) if self._language is R else self._block(line, depth)
        statement = statement or self._simple(line)
        statement.lineno, statement.end_lineno = line.number, line.last
        return statement

    def _block(self, line: Line, depth: int) -> ast.stmt | None:
        word, *rest = line.tokens
        opens = word in ("for", "if", "elseif", "function", *_UNSURE_BLOCKS) and rest[:1] != ["="]
        if not (opens or (self._language is JULIA and ("do" in rest or rest[-1:] == ["begin"]))):
            return None
        if line.tokens[:2] == ["@", "testset"] and rest[-1] == "begin":
            word = "@testset"
        is_if = word in ("if", "elseif")
        body = self.statements(depth + 1, (*_ENDS, "function", *(("else", "elseif") if is_if else ())))
        if word not in ("function", "@testset") and any(
            map(_ASSIGNS.fullmatch, rest[2:] if word.endswith("for") else rest)
        ):
            body.insert(0, self._opaque(line))  # a statement shares the header's line
        following = self._lines[0].tokens[0] if self._lines else ""
        if following == "elseif":
            return ast.If(self._expression(rest), body, [self._next(depth + 1)])
        otherwise = []
        if following == "else":
            self._drop_word()
            otherwise = self.statements(depth + 1, _ENDS)
        ending = self._lines[0].tokens[0] if self._lines else ""
        if ending == "until":
            self._lines.popleft()
        elif ending in _ENDS:
            self._drop_word()  # another end, or a statement, may follow on its line
        elif word != "function":
            return self._headed("unclosed", [], [*body, *otherwise])
        return ast.If(self._expression(rest), body, otherwise) if is_if else self._headed(word, rest, body)

    def _r_block(self, line: Line, depth: int) -> ast.stmt | None:
        tokens = line.tokens
        if tokens == ["{"]:
            self._lines.appendleft(line)
            return self._headed("{", [], self._r_body(depth))
        word = "function" if tokens[1:3] == ["=", "function"] else tokens[0]
        if word not in ("for", "if", "while", "function") or "(" not in tokens:
            return None
        first = tokens.index("(")
        depths = accumulate((token == "(") - (token == ")") for token in tokens[first:])
        last = next((i for i, depth in enumerate(depths, first) if not depth), len(tokens))
        if tokens[last + 1 :]:
            self._lines.appendleft(Line(line.number, tokens[last + 1 :], line.last))
        header, body = tokens[first + 1 : last], self._r_body(depth)
        if word != "if":
            return self._headed(word, [tokens[0], "(", *header, ")"] if word == "function" else header, body)
        has_else = bool(self._lines) and self._lines[0].tokens[0] == "else"
        if has_else:
            self._drop_word()
        return ast.If(self._expression(header), body, self._r_body(depth) if has_else else [])

    def _r_body(self, depth: int) -> list[ast.stmt]:
        require_shallow(depth)
        if not self._lines or self._lines[0].tokens != ["{"]:
            return [self._next(depth + 1)] if self._lines else []
        self._lines.popleft()
        body = self.statements(depth + 1, ("}",))
        if self._lines:
            self._lines.popleft()
        return body

    def _drop_word(self) -> None:
        del self._lines[0].tokens[0]
        if not self._lines[0].tokens:
            self._lines.popleft()

    def _headed(self, word: str, header: list[str], body: list[ast.stmt]) -> ast.stmt:
        if word == "@testset":
            return TestSet(body)
        if word == "function":
            split = header.index("=") + 1 if "=" in header else 0
            outputs, (name, *inputs) = (
                [t for t in part if t.isidentifier()] for part in (header[:split], [*header[split:], "_"])
            )
            results = [ast.Name(output) for output in outputs]
            returns: list[ast.stmt] = (
                [ast.Return(ast.Tuple([*results]) if len(results) > 1 else results[0], lineno=0)] if results else []
            )
            arguments = ast.arguments([], [ast.arg(each) for each in inputs[:-1]], None, [], [], None, [])
            return ast.FunctionDef(name, arguments, [*body, *returns], [])
        header = (
            header[1:-1] if header[:1] == ["("] and header[-1] == ")" and header[2:3] in (["≔"], ["in"]) else header
        )
        if word == "for" and header[1:2] in (["="], ["≔"], ["in"]):
            return ast.For(ast.Name(header[0]), self._expression(header[2:]), body, [])
        return ast.While(ast.Constant(None), body, [])  # any block that is not followed

    def _expression(self, tokens: list[str]) -> ast.expr:
        parts = self._parsed(tokens)
        return parts[0] if len(parts) == 1 else Operation("?")

    def _simple(self, line: Line) -> ast.stmt:
        word, tokens = line.tokens[0], line.tokens
        if word == "@" and tokens[2:] and tokens[1] in _TIMERS and tokens[2] != "@":
            return self._simple(Line(line.number, tokens[2:]))
        if word == "@" and tokens[2:] and tokens[1] in _CHECKS and not any(token[-1] == "!" for token in tokens):
            return Opaque("", line.number, self._opaque(line).calls)
        if word in ("return", "break", "continue", "next") and "=" not in tokens:
            values = [self._expression(part.split()) for part in " ".join(tokens[1:]).split(" , ") if part]
            return (
                ast.Return(ast.Tuple(values) if len(values) > 1 else next(iter(values), None))
                if word == "return"
                else ast.Break()
            )
        if (word in _ENDS and len(tokens) == 1) or (
            word in (*_COMMANDS, *_IMPORTS) and not {"=", "("} & {*tokens[1:2]}
        ):
            return ast.Pass()
        return self._evaluated(line)

    def _evaluated(self, line: Line) -> ast.stmt:
        word, tokens = line.tokens[0], line.tokens
        match self._parsed(tokens[1:] if word in ("const", "local", "global") and "=" in tokens else tokens):
            case [value]:
                return ast.Expr(value)
            case [target, sign, value]:
                value = value if sign in ("=", ".=") else Operation(sign[:-1], target, value)
                if sign[0] == ".":  # Julia's update in place
                    target = target if isinstance(target, ast.Subscript) else ast.Subscript(target, ast.Constant(...))
                return ast.Assign([target], value)
        return self._opaque(line)

    def _opaque(self, line: Line) -> Opaque:
        """A solver's call counts even where the rest is beyond the grammar, as in [z, ~] = lemke(M, -q)."""
        tokens = line.tokens
        starts = (
            i
            for i, token in enumerate(tokens[:-1])
            if tokens[i + 1] == "(" and (is_solver(token) or may_be_solver(token))
        )
        calls = [self._call(tokens[i], tokens[i + 2 :]) for i in islice(starts, MAX_CALLS)]
        return Opaque(re.sub(r"§\d+", "0", " ".join(tokens)), line.number, calls)

    def _call(self, name: str, tokens: list[str]) -> ast.Call:
        arguments = [
            ast.keyword(each[0], self._expression(each[2:])) if each[1:2] == ["≔"] else self._expression(each)
            for each in _arguments(tokens)
        ]
        return _call_of(ast.Name(name), arguments)

    def _parsed(self, tokens: list[str]) -> list[Any]:
        try:
            tree: Tree[Token] = _lark().parse(
                " ".join(tokens), start="r_statement" if self._language is R else "statement"
            )
            return self._builder.transform(tree)
        except (LarkError, RecursionError, IndexError):
            return []


def _call_of(function: ast.expr, arguments: list[Any]) -> ast.Call:
    named = [each for each in arguments if isinstance(each, ast.keyword)]
    return ast.Call(function, [each for each in arguments if each not in named], named)


def _arguments(tokens: list[str]) -> Iterator[list[str]]:
    """Up to the bracket that closes the call. Julia's keywords come after a semicolon."""
    depth, start = 0, 0
    for i, token in enumerate(tokens):
        depth += (token in "([⟦{") - (token in ")]⟧}")
        if depth < 0 or (depth == 0 and token in ",;"):
            yield tokens[start:i]
            start = i + 1
        if depth < 0:
            return
