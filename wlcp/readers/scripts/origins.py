"""Which lines of a script each variable's value was worked out from."""

import ast
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from wlcp.readers.naming import Origin
from wlcp.readers.scripts import effects
from wlcp.readers.scripts.language import Language
from wlcp.readers.scripts.tree import dotted, names_in, targets_of


class Origins(dict[str, Origin]):
    around = Origin()  # of the loops and conditions that the running statement is in

    def of(self, node: ast.AST, statement: ast.stmt) -> Origin:
        own = _own(node, statement)
        return own.joined(self.around, *(self[name] for name in own.names if name in self))

    @contextmanager
    def within(self, header: Origin) -> Iterator[None]:
        outside, self.around = self.around, header
        try:
            yield
        finally:
            self.around = outside

    def record(self, statement: ast.stmt, variables: Mapping[str, Any], language: Language) -> None:
        """After a simple statement has run."""
        match statement:
            case ast.Assign(targets, source) if all(map(dotted, targets)):
                names = frozenset(name for target in targets for name in targets_of(target))
                self |= dict.fromkeys(names, self.of(source, statement).joined(Origin(names=names)))
            case _:
                origin = self.of(statement, statement)
                changed = effects.could_change(statement, variables, language)
                is_new = any(statement.lineno not in self.get(name, Origin()).lines for name in changed)
                for name in effects.with_sharers(changed, variables, language) if is_new else changed:
                    self[name] = origin.joined(self.get(name, Origin()))


@lru_cache(maxsize=256)  # a loop runs its statements thousands of times
def _own(node: ast.AST, statement: ast.stmt) -> Origin:
    last = statement.lineno if hasattr(statement, "body") else getattr(statement, "end_lineno", None)
    return Origin(frozenset(range(statement.lineno, (last or statement.lineno) + 1)), frozenset(names_in(node)))
