"""Every language is parsed into Python's own syntax tree, with these additions."""

import ast
import re
from collections.abc import Iterator, Sequence

from wlcp.limits import MAX_SCRIPT_STATEMENTS, InputError

_MAX_LINES = 4 * MAX_SCRIPT_STATEMENTS
_NAME = re.compile(r"[^\W\d]\w*")
_ASSIGNMENT = re.compile(r"(?<![=<>~!])=(?!=)|<<?-")


class Opaque(ast.stmt):
    """A statement that could not be parsed, with the names that it could change."""

    _fields = ()

    def __init__(self, source: str, line: int, calls: Sequence[ast.Call] = ()) -> None:
        left = _ASSIGNMENT.split(source[:2000], maxsplit=1)[0] if source.count("=") < 2 else source[:2000]
        self.names, self.lineno = _NAME.findall(left), line
        self.is_numbers = bool(source) and not self.names
        self.calls = calls  # of a solver, as far as they could be parsed


class TestSet(ast.stmt):
    """Julia's @testset, which is a block with a scope of its own."""

    _fields = ("body",)

    def __init__(self, body: list[ast.stmt]) -> None:
        self.body = body


class Operation(ast.expr):
    """An operator of MATLAB, Julia or R, by its own sign."""

    _fields = ("operands",)

    def __init__(self, sign: str, *operands: ast.expr) -> None:
        self.sign, self.operands = sign, list(operands)


class Brackets(ast.expr):
    """[a b; c d]. In Julia, commas make a vector instead of a row."""

    _fields = ("entries",)

    def __init__(self, rows: Sequence[Sequence[ast.expr]], has_commas: bool) -> None:
        self.rows, self.has_commas = rows, has_commas
        self.entries = [entry for row in rows for entry in row]


def dotted(node: ast.AST) -> str | None:
    """The name of np.linalg.inv or of problem.M."""
    if isinstance(node, ast.Attribute):
        return (base := dotted(node.value)) and f"{base}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else None


def names_in(node: ast.AST) -> set[str]:
    return {name for each in ast.walk(node) if (name := dotted(each))}


def targets_of(node: ast.AST) -> Iterator[str]:
    """The variables that assigning to this expression changes, wholly or in part."""
    if isinstance(node, ast.Tuple | ast.List):
        for element in node.elts:
            yield from targets_of(element)
    elif isinstance(node, Brackets):
        for entry in node.entries:
            yield from targets_of(entry)
    elif isinstance(node, ast.Subscript | ast.Starred):
        yield from targets_of(node.value)
    elif isinstance(node, ast.Call):
        yield from names_in(node) if dotted(node.func) in ("diag", "dim", "t") else targets_of(node.func)
    elif name := dotted(node):
        yield name
        if isinstance(node, ast.Attribute):
            yield from targets_of(node.value)
    else:
        yield from names_in(node)


def require_few_lines(text: str) -> None:
    """Checked before any parsing. Comments and the rows of a matrix take lines too, so a statement may have several."""
    if text.count("\n") > _MAX_LINES:
        raise InputError(f"The script is too long. The limit is {_MAX_LINES:,} lines.")


def require_few(statements: int) -> None:
    if statements > MAX_SCRIPT_STATEMENTS:
        raise InputError(f"The script is too long. The limit is {MAX_SCRIPT_STATEMENTS:,} statements.")
