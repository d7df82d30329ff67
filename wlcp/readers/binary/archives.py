"""The zipped formats: Excel workbooks and NumPy archives."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from wlcp.limits import MAX_NUMBERS, TOO_MANY, InputError, require_bounded
from wlcp.notation import exact, quoted
from wlcp.readers.account import accounted
from wlcp.readers.conventions import with_stated_signs
from wlcp.readers.reading import PARTS, Reading, from_parts, part_labels
from wlcp.readers.tables.rows import Row, gather, numbers_of
from wlcp.readers.tables.table import read_table
from wlcp.readers.text.places import Text

_MAX_SHEETS = 20
_MAX_SPANNED = 2_000_000  # cells that must be looked at, empty ones included
_MAX_ROWS = 1_048_576  # Excel's own


def read_archive(data: bytes) -> Reading:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        require_bounded(sum(member.file_size for member in archive.infolist()))
        names = archive.namelist()
        if "xl/workbook.xml" in names:
            return _read_workbook(data)
        if any(name.endswith(".npy") for name in names):
            return _read_arrays(archive)
    raise InputError("This archive is neither an .xlsx workbook nor an .npz file. Save it as one of those, or as CSV.")


def _read_arrays(archive: zipfile.ZipFile) -> Reading:
    names = [name.removesuffix(".npy") for name in archive.namelist()]
    unnamed = {part: f"arr_{i}" for i, part in enumerate(PARTS) if f"arr_{i}" in names}
    labels = part_labels(names) or unnamed
    parts = {part: _read_array(archive.read(f"{label}.npy"), part) for part, label in labels.items()}
    return Reading(from_parts(parts, names), ("Read the arrays in the order M, q, x⁰.",) if labels is unnamed else ())


def _read_array(data: bytes, part: str) -> Any:
    stream, npy = io.BytesIO(data), np.lib.format
    shape, _, kind = (npy.read_array_header_1_0 if npy.read_magic(stream) == (1, 0) else npy.read_array_header_2_0)(
        stream
    )
    if kind.kind not in "iuf":
        raise InputError(f"{part} holds {kind} values, not real numbers. Nothing is unpickled.")
    if np.prod([max(size, 1) for size in shape], dtype=float) > MAX_NUMBERS:
        raise InputError(TOO_MANY)
    return np.load(io.BytesIO(data), allow_pickle=False)


def _read_workbook(data: bytes) -> Reading:
    from openpyxl import load_workbook  # slow to import

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which are not read
        values, formulas = (load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False))
        if len(values.worksheets) > _MAX_SHEETS:
            raise InputError(f"The workbook has too many sheets. The limit is {_MAX_SHEETS}.")
        sheets = {sheet.title: gather(_cells(sheet, formulas[sheet.title])) for sheet in values.worksheets}
    labels = part_labels(sheets)
    if "M" in labels and "q" in labels:
        return Reading(from_parts({part: _sheet_numbers(sheets[label], label) for part, label in labels.items()}))
    return _only_problem({title: rows for title, rows in sheets.items() if any(row.numerals for row in rows)})


def _sheet_numbers(rows: list[Row], title: str) -> list[list[float]]:
    try:
        return numbers_of(rows)
    except InputError as error:
        raise InputError(f"Sheet {quoted(title)}: {error}") from None


def _only_problem(sheets: dict[str, list[Row]]) -> Reading:
    if len(sheets) <= 1:
        return _read_sheet(next(iter(sheets.values()), []))
    readings, errors = {}, []
    for title, rows in sheets.items():
        try:
            readings[title] = _read_sheet(rows)
        except InputError as error:
            errors.append(f"Sheet {quoted(title)}: {error}")
    if not readings:
        raise InputError(errors[0])
    if len({reading.scenario for reading in readings.values()}) > 1:
        raise InputError(f"The sheets {', '.join(map(quoted, readings))} each hold a problem. Keep only one.")
    title, reading = next(iter(readings.items()))
    return reading.noting(f"Read the sheet {quoted(title)}.")


def _read_sheet(rows: list[Row]) -> Reading:
    """Its title or footnote may state other signs."""
    reading = read_table(rows)
    ranks = frozenset(rank for rank, row in enumerate(rows, 1) if row.line in reading.used)
    text = Text.of(
        "\n".join(" ".join(" ".join(row.filled).split()) for row in rows), [f"row {row.line}" for row in rows]
    )
    return accounted(text, with_stated_signs(text, replace(reading, used=ranks)))


def _cells(values: Any, formulas: Any) -> Iterator[tuple[int, list[str]]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # the declared size may be wrong
    rows = zip(values.iter_rows(values_only=True), formulas.iter_rows(values_only=True), strict=True)
    held = spanned = 0
    for line, (results, sources) in enumerate(rows, 1):
        if line > _MAX_ROWS or (spanned := spanned + len(sources)) > _MAX_SPANNED:
            raise InputError("The sheet's formatting reaches too far. Copy the numbers to a new sheet.")
        count = len(sources) - sources.count(None)  # a cell that has only a colour holds nothing
        held += count
        if held > 4 * MAX_NUMBERS:
            raise InputError(f"The sheet is too large. The limit is {4 * MAX_NUMBERS:,} cells that hold something.")
        if count:
            last = max(column for column, source in enumerate(sources) if source is not None)
            yield line, [_cell(result, source) for result, source in zip(results[: last + 1], sources, strict=False)]


def _cell(result: Any, source: Any) -> str:
    if result is None:
        return "" if source is None else "#FORMULA with no saved value"
    if hasattr(result, "strftime"):
        return f"#DATE {result:%Y-%m-%d}"  # Excel turns a typed 1/2 into a date
    return exact(result) if isinstance(result, float) else str(result)
