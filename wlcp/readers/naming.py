"""Which of a text's arrays are M, q and x⁰."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.readers.reading import Reading, from_parts, part_labels

Names: TypeAlias = tuple[str, str]  # of the matrix and the vector

_NOT_DATA = ("x", "y", "z", "w", "e", "z0", "y0", "w0", "sol", "ans", "lb", "ub")


class NotFound(InputError):
    """Nothing here could be the problem."""


class Ambiguous(InputError):
    def __init__(self, matrices: list[str], vectors: list[str]) -> None:
        lists = [", ".join(map(quoted, names[:6])) for names in (matrices, vectors)]
        super().__init__(
            f"It is not clear which arrays are M and q. M could be {lists[0]}, and q {lists[1]}. Name them M and q."
        )
        self.matrices, self.vectors = matrices, vectors


def chosen(values: Mapping[str, Any], names: Names | None = None) -> tuple[Reading, set[str]]:
    """The problem, and the names that it uses. A value that is an InputError is raised only if it is needed."""
    short = {name.split(".")[-1]: name for name in sorted(values, key=lambda name: "." not in name)}
    labels = {part: short[label] for part, label in part_labels(short).items()}
    shapes = {name: shape_of(value) for name, value in values.items()}
    # m and Q often mean something else, so they count only where their shapes fit.
    if (
        (label := labels.get("M", "M")).endswith("m")
        and shapes[label][:1] in ((), (1,))
        and any(min(shape, default=0) > 1 for shape in shapes.values())
    ):
        del labels["M"]
    if (label := labels.get("q", "q")).endswith("Q") and min(shapes[label], default=2) > 1:
        del labels["q"]
    notes = []
    if names and set(names) <= values.keys():
        labels |= dict(zip(("M", "q"), names, strict=True))
    for part in ("M", "q"):
        if isinstance(error := values.get(labels.get(part, "")), InputError):
            raise error
    if is_guessed := bool(names) or not {"M", "q"} <= labels.keys():
        labels |= {} if {"M", "q"} <= labels.keys() else _guessed(shapes, labels, values)
        notes.append(
            f"Took {quoted(labels['M'])} for M and {quoted(labels['q'])} for q, as in y = Mx + q. "
            "If yours is Mx − q, flip q's sign."
        )
    if isinstance(start := values.get(labels.get("x0", "")), InputError):
        notes.append(f"{start} A start is found instead.")
        del labels["x0"]
    scenario = from_parts({part: values[label] for part, label in labels.items()})
    return Reading(scenario, tuple(notes), is_guessed, (labels["M"], labels["q"])), set(labels.values())


def _guessed(
    shapes: Mapping[str, tuple[int, ...]], labels: Mapping[str, str], values: Mapping[str, Any]
) -> dict[str, str]:
    free = {name: shape for name, shape in shapes.items() if name not in labels.values() and shape}
    matrices = (
        [labels["M"]] if "M" in labels else [name for name, (rows, columns) in free.items() if rows == columns > 1]
    )
    vectors = (
        [labels["q"]]
        if "q" in labels
        else [name for name, shape in free.items() if min(shape) == 1 < max(shape) and name not in _NOT_DATA]
    )
    pairs = [(M, q) for M in matrices for q in vectors if shapes[M] and shapes[q] and shapes[M][0] == max(shapes[q])]
    if len(pairs) > 1:
        raise Ambiguous(*(list(dict.fromkeys(side)) for side in zip(*pairs, strict=True)))
    if pairs:
        return dict(zip(("M", "q"), pairs[0], strict=True))
    missing = " and no ".join(part for part in ("M", "q") if part not in labels)
    found = [quoted(name) for name in free][:6]
    causes = [str(values[name]) for name in ("A", "b") if isinstance(values.get(name), InputError)]
    hint = f" Found instead: {', '.join(found)}." if found else ""
    raise NotFound(" ".join([f"There is no {missing}. Name the matrix M and the vector q.{hint}", *causes[:1]]))


def shape_of(value: Any) -> tuple[int, ...]:
    """Rows and columns, or nothing if it is not an array of numbers."""
    try:
        array = np.array(value, dtype=float, ndmin=2)
    except (ValueError, TypeError, OverflowError):
        return ()
    return array.shape if array.ndim == 2 else ()
