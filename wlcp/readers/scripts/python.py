"""Python's statements. A line that does not parse is set aside, and the rest is still read."""

import ast
import re
import textwrap
import warnings

from wlcp.limits import MAX_SCRIPT_TOKENS, InputError, require_shallow
from wlcp.readers.scripts.tree import Opaque, require_few_lines

_MAX_REPAIRS = 12
_LONGEST_REPAIRED = 50_000
_MARK = "__set_aside__"
# What follows a notebook's timer or Python 2's print is code, and may call a solver.
_PREFIX = re.compile(r"(\s*)(?:%time(?:it)? +(?=\w)|print +(?=[\w.]+\())")
# NumPy prints [1 -2] for two numbers, which Python would subtract.
_PRINTED_ROW = re.compile(r"\[[-+\d.eE ]{0,200}?[\d.] +[-+]?[\d.][-+\d.eE ]{0,3000}\]")
# A number in a list counts once, with its sign and comma, so that a matrix with n = 100 fits.
_TOKEN = re.compile(r"-?[\d.]++(?:[eE][-+]?\d++)?,?|[\w.]++|\S")


def parse_python(text: str) -> list[ast.stmt]:
    _require_bounded(text)
    lines, aside = textwrap.dedent(text).split("\n"), dict[int, str]()

    def set_aside(line: int) -> None:
        source = lines[line - 1]
        if prefix := _PREFIX.match(source):
            lines[line - 1] = prefix[1] + source[prefix.end() :]
            return
        is_harmless = re.match(r"\s*(print\b|[%!]\w)", source)  # Python 2, or a notebook's magic
        aside.setdefault(line, source)
        lines[line - 1] = source[: len(source) - len(source.lstrip())] + ("pass" if is_harmless else _MARK)

    for line, source in enumerate(lines, 1):
        if _PRINTED_ROW.search(source.partition("#")[0]):
            set_aside(line)
    for _ in range(_MAX_REPAIRS if len(text) < _LONGEST_REPAIRED else 1):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return _SetAside(aside).visit(ast.parse("\n".join(lines))).body
        except SyntaxError as error:
            line = min(error.lineno or 1, len(lines))
            if lines[line - 1].strip() in (_MARK, "pass"):
                lines[line - 1] = lines[line - 1].lstrip()  # its indentation was the fault
            else:
                set_aside(line)
        except (RecursionError, MemoryError, ValueError):
            break
    return [Opaque(source, line) for line, source in enumerate(text.split("\n"), 1)]


class _SetAside(ast.NodeTransformer):
    def __init__(self, sources: dict[int, str]) -> None:
        self._sources = sources

    def visit(self, node: ast.AST) -> ast.Module:
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Name) and node.value.id == _MARK:
            return Opaque(self._sources.get(node.lineno, ""), node.lineno)  # type: ignore[return-value]
        return node if isinstance(node, ast.expr) else self.generic_visit(node)  # type: ignore[return-value]


def _require_bounded(text: str) -> None:
    require_few_lines(text)
    depth = 0
    for count, token in enumerate(_TOKEN.finditer(re.sub(r"#.*", "", text))):
        if count > MAX_SCRIPT_TOKENS:
            raise InputError(f"The script is too long. The limit is {MAX_SCRIPT_TOKENS:,} words and signs.")
        depth = max(0, depth + (token[0] in "([{") - (token[0] in ")]}"))
        require_shallow(depth)
