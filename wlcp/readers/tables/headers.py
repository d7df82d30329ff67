"""What a table's header says about its columns. A name that it gives is never overruled."""

import re

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.readers.reading import part_named
from wlcp.readers.tables.rows import Row


def signed_part(label: str) -> tuple[str | None, int]:
    """As `part_named`, with the sign of a label such as -q."""
    return part_named(label.removeprefix("-")), -1 if label.startswith("-") else 1


def header_among(above: list[Row], width: int) -> Row | None:
    """The last row above the data, unless a row of units or remarks stands below the one that names q."""
    naming = [row for row in above if len(row.cells) == width and "q" in _parts(row.cells)]
    return (naming or above)[-1] if above else None


def column_names(header: Row | None, width: int) -> dict[int, str]:
    if header is None:
        return {}
    cells = [re.sub(r"^[#%] ?(?=\S)", "", cell) for cell in header.cells]
    if len(cells) == width + 1 and cells[0] in ("#", "%"):
        del cells[0]
    parts = _parts(cells)
    if len(cells) == width or (parts[width:] == ["x0"] and "q" in parts):  # the column of x⁰ may be empty
        return dict(enumerate(cells[:width]))
    # R leaves out the cell above the row labels, and in plain text it is only spaces.
    if len(cells) == width - 1 and parts[-1] in ("q", "x0"):
        return dict(enumerate(("", *cells)))
    if "-q" in cells or (parts[0] == "q" and all(re.fullmatch(r"\w{1,4}", cell) for cell in cells) and cells[1:]):
        raise header.fault(f"names {len(cells)} columns, but the rows below it have {width}.")
    return {}


def start_column(names: dict[int, str], columns: list[int], q_column: int | None, n: int) -> int | None:
    labels = {j: names.get(j, "") for j in columns if j != q_column}
    starts = [j for j, label in labels.items() if part_named(label) == "x0"]
    counts_from_zero = any(re.fullmatch(r"[xX][_^]?1", label) for label in labels.values())  # x0, x1, … are M's
    if starts and (not counts_from_zero or (q_column is not None and (len(labels) > n or starts[-1] > q_column))):
        return starts[-1]
    after_q = [j for j in labels if q_column is not None and j > q_column > columns[0]]
    if after_q and (labels[after_q[-1]].lower() in ("x", "start") or (not labels[after_q[-1]] and len(labels) > n)):
        return after_q[-1]
    _refuse_strangers(labels, after_q)
    return None


def _refuse_strangers(labels: dict[int, str], after_q: list[int]) -> None:
    """Behind q, a column that is not named as M's are."""
    stems = {re.sub(r"\d+$", "#", labels[j]) for j in labels if j not in after_q}
    for j in after_q if len(stems) == 1 and "#" in min(stems) else ():
        if labels[j] and re.sub(r"\d+$", "#", labels[j]) not in stems:
            raise InputError(f"Column {j + 1}, headed {quoted(labels[j])}, is no part of M, q or x⁰. Remove it.")


def _parts(cells: list[str] | tuple[str, ...]) -> list[str | None]:
    return [signed_part(cell)[0] for cell in cells]
