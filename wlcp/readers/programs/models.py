"""LP, MPS and QPS files, which HiGHS reads. The app does this in a worker."""

import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.problems.conversions import scenario_of
from wlcp.programs.program import Program, require_few
from wlcp.readers.programs.algebraic import idle_notes
from wlcp.readers.programs.arrays import between, identity_bounds, program_from
from wlcp.readers.reading import Reading
from wlcp.readers.solvers import NO_BOUND
from wlcp.readers.text import comments
from wlcp.readers.text.places import Fault, Place, Text

_HARMLESS = re.compile("inconsistent bounds|switching to fixed|fixed format|free format|Name of", re.IGNORECASE)
_NUMBER = r"(?:\d++\.?\d*+|\.\d++)(?:e[-+]?\d++)?"
_INDEX = r"(?<=\w)\[([\w,]{1,60})\]"
_NAME = r"[a-z_À-ÖØ-öø-ɏ][\w.#$&@~!?']*+(?<![²³])(?:\([\w,]*+\)|\[[\w,]*+\])?"
_TERM = rf"(?:(?:{_NUMBER}[ \t]*+)?{_NAME}|{_NUMBER}|\[(?:[^][]|{_INDEX})*+\](?:\s*+/\s*+2)?)"
_SUM = rf"(?:[^\s:]++\s*+:\s*+)?[-+]?\s*+(?:{_TERM}(?:\s*+[-+]\s*+{_TERM})*+)?"
_SIDE = rf"[ \t]*+(?:[<>]=?|=[<>]?)\s*+[-+]?\s*+(?:{_NUMBER}|inf(?:inity)?)"
_BOUND = rf"(?:[-+]? ?(?:{_NUMBER}|inf(?:inity)?)\s*+[<>]=?\s*+)?{_NAME}(?:{_SIDE}|[ \t]++free)?"
_LP_FILE = re.compile(
    r"\s*+(?:max|min)(?:imi[sz]e|imum)?\s"
    rf"(?:\s*+{_SUM}\s*?)\n[ \t]*+(?:subject to|such that|st|s\.t\.)[ \t]*+\n"
    rf"(?:\s*+{_SUM}\s*+{_SIDE}[ \t]*+\n)*+"
    rf"(?:\s*+bounds?[ \t]*+\n(?:\s*+(?!(?:end|gen\w*|bin\w*|integers?|semi\S*|sos)\s){_BOUND}[ \t]*+\n)*+)?"
    r"(?:\s*+(?:gen\w*|bin\w*|integers?|semi\S*|sos)\s[\s\S]*\n)?\s*+end\s*+",
    re.IGNORECASE,
)
_BRACKETS = str.maketrans("{}", "[]")
_MAXIMISES = re.compile(r"(?im)^(?:\*SENSE:[ \t]*+MAX|OBJSENSE\s++MAX)")


def is_mps(text: str) -> bool:
    return bool(re.search(r"(?m)^ROWS[ \t]*$", text) and re.search(r"(?m)^COLUMNS[ \t]*$", text))


def is_lp(text: str) -> bool:
    """In the format's strict grammar. HiGHS would take x² or x/2 for a name, so any other text is algebraic."""
    ends = re.search(r"(?im)^[ \t]*end\b", text[-2000:])
    return bool(ends and _LP_FILE.fullmatch(comments.code_in(text, comments.LP_FILE) + "\n"))


def read_mps(text: Text) -> Reading:
    """PuLP gives the sense in a comment, and HiGHS misses one on the line of OBJSENSE."""
    code = comments.without(comments.MPS_FILE, text)
    sense = _MAXIMISES.search(text)
    program = _program(_loaded(code.sub(r"(?im)^OBJSENSE\s++M\w+", ""), "mps"), bool(sense))
    listed = re.split(r"(?m)^(?:RHS|RANGES|BOUNDS)\s*$", code)[0].split()
    for stray in (name for name in program.idle if name.split()[0] not in listed):
        raise Fault(f"The MPS file bounds the column {quoted(stray)}, which its COLUMNS lack.", _place_of(stray, code))
    return _reading(program, "MPS", code.lines() | text.lines(sense.span() if sense else (0, 0)))


def read_lp(text: Text) -> Reading:
    if not is_lp(text):
        raise InputError("This is not in the strict grammar of an LP file. Read it as a program written out.")
    code = comments.without(comments.LP_FILE, text)
    model = _loaded(code.sub(_INDEX, r"{\1}"), "lp")  # HiGHS takes square brackets for those around squares
    return _reading(_program(model, model.lp_.sense_.name == "kMaximize"), "LP", code.lines())


def _reading(program: Program, form: str, used: frozenset[int]) -> Reading:
    default = f"In an {form} file, a variable is ≥ 0 unless its bounds say otherwise."
    return Reading(scenario_of(program), (default, *idle_notes(program)), used)


def _place_of(name: str, text: Text) -> Place | None:
    found = re.search(rf"(?<!\S){re.escape(name)}(?!\S)", text)
    return text.place(*found.span()) if found else None


def _program(model: Any, is_maximised: bool) -> Program:
    lp = model.lp_
    names, size = [name.translate(_BRACKETS) for name in lp.col_names_], lp.num_col_
    if whole := [name for name, kind in zip(names, lp.integrality_, strict=False) if kind.name != "kContinuous"]:
        raise InputError(f"{quoted(whole[0])} is an integer variable. This method needs real ones.")
    lower, upper = np.r_[lp.row_lower_, lp.col_lower_], np.r_[lp.row_upper_, lp.col_upper_]
    sides = (np.abs([lower, upper]) < NO_BOUND) & (lower != upper)
    require_few(size, int(sides.sum()), int((lower == upper).sum()))
    rows = np.flatnonzero((np.abs([lp.row_lower_, lp.row_upper_]) < NO_BOUND).any(axis=0))
    row_names = [re.sub(r"^HiGHS_R\d+$", "", name).translate(_BRACKETS) for name in lp.row_names_] or [""] * lp.num_row_
    A, half = _columns(lp.a_matrix_, lp.num_row_, size)[rows].toarray(), _columns(model.hessian_, size, size).toarray()
    constraints = list(between(A, lower[rows], upper[rows], [row_names[i] for i in rows]))
    stated = {(each.row, each.relation, each.side) for each in constraints}  # such as the row X >= 0
    bounds = identity_bounds(np.array(lp.col_lower_), np.array(lp.col_upper_))
    constraints += [each for each in bounds if (each.row, each.relation, each.side) not in stated]
    Q = half + np.tril(half, -1).T
    return program_from(names, is_maximised, np.array(lp.col_cost_), Q, lp.offset_, constraints)


def _loaded(text: Text, suffix: str) -> Any:
    """HiGHS reports success even where it drops a coefficient, so its warnings count as refusals."""
    import highspy

    with tempfile.TemporaryDirectory() as folder:
        path, log = Path(folder, f"model.{suffix}"), Path(folder, "log")
        path.write_text(text + "\n", "utf-8")
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.setOptionValue("log_to_console", False)
        highs.setOptionValue("log_file", str(log))
        highs.setOptionValue("small_matrix_value", 1e-12)
        status = highs.readModel(str(path))
        highs.setOptionValue("log_file", "")
        said = re.findall(
            r"(?m)^(?:WARNING|ERROR): *(.*)", log.read_text("utf-8", "replace").replace(str(path), "the file")
        )
    faults = [" ".join(line.split())[:200].removesuffix(": ignored") for line in said if not _HARMLESS.search(line)]
    if faults or status == highspy.HighsStatus.kError:
        cause = f"HiGHS says: {faults[0].rstrip('.')}." if faults else "HiGHS gives no cause."
        is_curved = re.search("quadratic (?:constraint|row)|QCMATRIX", cause, re.IGNORECASE)
        curved = " Every constraint must be linear." if is_curved else ""
        name = re.search('"(.+?)"', cause)
        raise Fault(
            f"The {suffix.upper()} file cannot be read whole. {cause}{curved}", name and _place_of(name[1], text)
        )
    try:
        return highs.getModel()
    except UnicodeDecodeError:
        raise InputError(f"The {suffix.upper()} file has a name that is not valid text.") from None


def _columns(matrix: Any, height: int, width: int) -> Any:
    from scipy.sparse import csc_array

    if not len(matrix.value_):
        return csc_array((height, width))
    count = matrix.start_[width]
    return csc_array((matrix.value_[:count], matrix.index_[:count], matrix.start_[: width + 1]), shape=(height, width))
