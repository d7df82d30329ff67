"""LP, MPS and QPS files, which HiGHS reads. The app does this in a worker."""

import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from wlcp.limits import InputError
from wlcp.notation import quoted
from wlcp.problems.conversions import scenario_of
from wlcp.programs.program import require_few
from wlcp.readers.programs.algebraic import idle_notes
from wlcp.readers.programs.arrays import NO_BOUND, between, identity_bounds, program_from
from wlcp.readers.reading import Reading

_HARMLESS = re.compile("inconsistent bounds|switching to fixed|fixed format|free format|Name of", re.IGNORECASE)
_NUMBER = r"[-+]? ?(?:[\d.]+(?:e[-+]?\d+)?|inf(?:inity)?)"


def model_format(text: str) -> str | None:
    """mps or lp, by the contents. A text that HiGHS's LP reader would misread is left to the algebraic one."""
    if re.search(r"(?m)^ROWS\s*$", text) and re.search(r"(?m)^COLUMNS\s*$", text):
        return "mps"
    code = re.sub(r"\\.*", "", text).strip().lower()
    if not (
        re.match(r"(?:max|min)(?:imi[sz]e|imum)?(?:[ \t]*\n|[ \t]+\w+:)", code)
        and re.search(r"\nend$", code[-80:].replace(" ", ""))
    ):
        return None
    constraints = re.split(r"(?m)^[ \t]*bounds?\b", code)[0]
    is_one_sided = not re.search(rf"[<>=](?![<>=]|\s{{0,80}}{_NUMBER}[ \t]*$)", constraints, re.MULTILINE)
    return "lp" if is_one_sided and not re.search("[(),;≤≥]", re.sub(r"\w\([\w,]*\)", "", constraints)) else None


def read_model(text: str, suffix: str) -> Reading:
    model = _loaded(text, suffix)
    lp = model.lp_
    names, size = list(lp.col_names_), lp.num_col_
    if whole := [name for name, kind in zip(names, lp.integrality_, strict=False) if kind.name != "kContinuous"]:
        raise InputError(f"{quoted(whole[0])} is an integer variable. This method needs real ones.")
    lower, upper = np.r_[lp.row_lower_, lp.col_lower_], np.r_[lp.row_upper_, lp.col_upper_]
    sides = (np.abs([lower, upper]) < NO_BOUND) & (lower != upper)
    require_few(size, int(sides.sum()), int((lower == upper).sum()))
    rows = np.flatnonzero((np.abs([lp.row_lower_, lp.row_upper_]) < NO_BOUND).any(axis=0))
    row_names = [re.sub(r"^HiGHS_R\d+$", "", name) for name in lp.row_names_] or [""] * lp.num_row_
    A, half = _columns(lp.a_matrix_, lp.num_row_, size)[rows].toarray(), _columns(model.hessian_, size, size).toarray()
    constraints = [
        *between(A, lower[rows], upper[rows], [row_names[i] for i in rows]),
        *identity_bounds(np.array(lp.col_lower_), np.array(lp.col_upper_)),
    ]
    Q = half + np.tril(half, -1).T
    program = program_from(names, lp.sense_.name == "kMaximize", np.array(lp.col_cost_), Q, lp.offset_, constraints)
    listed = re.split(r"(?m)^(?:RHS|RANGES|BOUNDS)\s*$", text)[0].split()
    if suffix == "mps" and (strays := [name for name in program.idle if name.split()[0] not in listed]):
        raise InputError(f"The MPS file bounds the column {quoted(strays[0])}, which its COLUMNS section lacks.")
    default = f"In an {suffix.upper()} file, a variable is ≥ 0 unless its bounds say otherwise."
    return Reading(scenario_of(program), (default, *idle_notes(program)))


def _loaded(text: str, suffix: str) -> Any:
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
        raise InputError(f"The {suffix.upper()} file cannot be read whole. {cause}{curved}")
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
