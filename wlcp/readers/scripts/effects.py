"""What a statement could change, when it cannot be worked out."""

import ast
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from wlcp.readers.scripts.language import JULIA, Language
from wlcp.readers.scripts.tree import Opaque, dotted, names_in, targets_of
from wlcp.readers.solvers import is_solver

EVERYTHING = "*"

_LOADERS = re.compile("eval|evalin|assignin|assign|exec|load|run|source|include|attach|globals|locals")
_READS = re.compile(
    r"\w*print\w*|(?:disp|show|assert|check|verify|test|save|write|format|log)\w*|\w*plot\w*|plt|imshow|\w*solve\w*"
    r"|\w*lcp\w*|lemke\w*"
)
_WRITES = re.compile(
    r"swap|set|scale|negate|flip|sort|permute|shuffle|shift|add|mul|fill|update|modify|remove|delete|normali[sz]e|mut"
)
_IN_PLACE = re.compile(
    r"\.(fill|sort|resize|put|itemset|pop|append|extend|insert|remove|reverse|clear|\w+_|__\w+__)$|shuffle|copyto|fill_diag|put|place"
)
_BARE_WORDS = ("tic", "toc", "ans", "echo", "pause", "drawnow", "more", "who", "whos", "else", "otherwise", "catch")


def only_reads(function: str, further: re.Pattern[str] = _READS) -> bool:
    """Whether a function is named like a solver, a check or a print. Its words count whole, and none may write."""
    words = [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", function)]
    is_reader = any(_READS.fullmatch(word) or further.fullmatch(word) for word in words)
    return is_reader and not any(map(_WRITES.fullmatch, words))


def could_change(statement: ast.AST, variables: Mapping[str, Any], language: Language) -> set[str]:
    changed: set[str] = set()
    for node in ast.walk(statement):
        match node:
            case ast.Assign(targets) | ast.Delete(targets):
                changed.update(name for target in targets for name in targets_of(target))
            case ast.AugAssign(target) | ast.AnnAssign(target) | ast.For(target) | ast.NamedExpr(target):
                changed.update(targets_of(target))
            case ast.withitem(_, ast.expr() as target):
                changed.update(targets_of(target))
            case Opaque():
                changed.update([EVERYTHING] if any(map(_LOADERS.fullmatch, node.names[:1])) else node.names)
            case ast.Expr(ast.Name(name)) if language.name == "MATLAB" and name not in (*variables, *_BARE_WORDS):
                changed.add(EVERYTHING)  # another script
            case ast.Expr(ast.Call() as call):
                changed.update(_by_call(call, variables, language, is_discarded=True))
            case ast.Call():
                changed.update(_by_call(node, variables, language, is_discarded=False))
    return changed


def _by_call(call: ast.Call, variables: Mapping[str, Any], language: Language, is_discarded: bool) -> Iterator[str]:
    """A call whose result is thrown away is there for its effect. One whose result is kept is taken to have none."""
    name = dotted(call.func) or (f".{call.func.attr}" if isinstance(call.func, ast.Attribute) else "")
    own = variables.get(name)
    if _LOADERS.fullmatch(name) and (is_discarded or name != "load"):
        yield EVERYTHING
    elif isinstance(own, ast.FunctionDef):
        yield from _by_own_function(call, own, language)
    elif language is JULIA and name.endswith("!"):
        # A solver writes into its first argument. Others, such as lmul!, may write into any.
        for argument in call.args[:1] if only_reads(name) else call.args:
            if not (isinstance(argument, ast.Call) and is_solver(dotted(argument.func) or "")):  # solve!(LCP(M, q))
                yield from names_in(argument)
    elif language.shares_arrays and (_IN_PLACE.search(name) or (is_discarded and not only_reads(name))):
        yield from names_in(call)
    if any(re.match("out$|overwrite", str(keyword.arg)) for keyword in call.keywords):
        yield from names_in(call)


def _by_own_function(call: ast.Call, function: ast.FunctionDef, language: Language) -> Iterator[str]:
    for node in ast.walk(function):
        if isinstance(node, ast.Global | ast.Nonlocal):
            yield from node.names
        if isinstance(node, Opaque) and ("global" in node.names or language.name == "R"):  # R has <<-
            yield from node.names
    if not language.shares_arrays:
        return
    parameters = [each.arg for each in function.args.args]
    given = dict(zip(parameters, call.args, strict=False)) | {each.arg or "": each.value for each in call.keywords}
    for name in _changed_in_place(function, language):
        if name in given:
            yield from names_in(given[name])
        elif name not in parameters:
            yield name


def _changed_in_place(function: ast.FunctionDef, language: Language) -> set[str]:
    """The names whose arrays the function could write into, other than those that it makes itself."""
    touched: set[str] = set()
    for node in ast.walk(function):
        sets_entries = isinstance(node, ast.Assign) and not all(map(dotted, node.targets))
        if sets_entries or isinstance(node, ast.AugAssign | ast.Expr):
            touched |= could_change(node, {}, language)
    assignments = [node for node in ast.walk(function) if isinstance(node, ast.Assign)]
    for node in assignments:
        if isinstance(node.value, ast.Call | ast.BinOp):
            touched -= set(map(dotted, node.targets))
    aliases = [names_in(node.value) for node in assignments if touched & set(map(dotted, node.targets))]
    return touched.union(*aliases)


def with_sharers(names: set[str], variables: Mapping[str, Any], language: Language) -> set[str]:
    """And the variables that change with these."""
    arrays = [variables[name] for name in names if isinstance(variables.get(name), np.ndarray | list | tuple)]
    if not language.shares_arrays or not arrays:
        return names
    return names | {name for name, value in variables.items() if any(_shares_storage(value, each) for each in arrays)}


def _shares_storage(first: Any, second: Any) -> bool:
    """Whether changing one value in place could change the other."""
    ones, others = list(_stores(first)), list(_stores(second))
    if {id(each) for each in ones} & {id(each) for each in others}:
        return True
    arrays = [[each for each in stores if isinstance(each, np.ndarray)][:200] for stores in (ones, others)]
    return any(np.may_share_memory(one, other) for one in arrays[0] for other in arrays[1])


def _stores(value: Any) -> Iterator[Any]:
    if isinstance(value, np.ndarray | list):
        yield value
    if isinstance(value, list | tuple):
        for item in value:
            if not isinstance(item, int | float):
                yield from _stores(item)
