"""The problem as LaTeX, MATLAB and NumPy text. Each reads back to the same numbers."""

from collections.abc import Callable, Iterable, Sequence

from wlcp.method.scenario import Scenario
from wlcp.notation import exact, friendly

_AMSMATH_COLUMNS = 10


def latex_number(text: str) -> str:
    """A decimal, an exponent form or a fraction, typeset."""
    if "/" in text:
        top, bottom = text.lstrip("-").split("/")
        sign = "-" if text.startswith("-") else ""
        return rf"{sign}\tfrac{{{top}}}{{{bottom}}}"
    mantissa, _, power = text.partition("e")
    return rf"{mantissa} \times 10^{{{int(power)}}}" if power else mantissa


def latex_matrix(rows: Iterable[Iterable[str]]) -> str:
    return r"\begin{bmatrix} " + r" \\ ".join(" & ".join(row) for row in rows) + r" \end{bmatrix}"


def write_latex(scenario: Scenario) -> str:
    def typeset(rows: Iterable[Sequence[float]]) -> str:
        return latex_matrix([latex_number(friendly(entry)) for entry in row] for row in rows)

    parts = [f"M = {typeset(scenario.matrix)}", f"q = {typeset(zip(scenario.offset))}"]
    if scenario.x0:
        parts.append(f"x^0 = {typeset(zip(scenario.x0))}")
    wide = f"\\setcounter{{MaxMatrixCols}}{{{scenario.n}}}\n" if scenario.n > _AMSMATH_COLUMNS else ""
    return _comment("%", scenario) + wide + "\\[\n" + ", \\quad\n".join(parts) + "\n\\]\n"


def write_matlab(scenario: Scenario) -> str:
    rows = ";\n     ".join(" ".join(map(friendly, row)) for row in scenario.matrix)
    vectors = [f"{name} = [{'; '.join(map(friendly, values))}];\n" for name, values in _vectors(scenario)]
    return _comment("%", scenario) + f"M = [{rows}];\n" + "".join(vectors)


def write_numpy(scenario: Scenario) -> str:
    def listed(values: Sequence[float]) -> str:
        return "[" + ", ".join(repr(value) if exact(value) == "-0" else friendly(value) for value in values) + "]"

    rows = ",\n              ".join(map(listed, scenario.matrix))
    vectors = [f"{name} = np.array({listed(values)}, dtype=float)\n" for name, values in _vectors(scenario)]
    # The name goes below line 2, where Python would take "coding:" in a comment for a declaration.
    return f"import numpy as np\n\n{_comment('#', scenario)}M = np.array([{rows}], dtype=float)\n" + "".join(vectors)


WRITERS: dict[str, Callable[[Scenario], str]] = {"LaTeX": write_latex, "MATLAB": write_matlab, "NumPy": write_numpy}


def _vectors(scenario: Scenario) -> list[tuple[str, Sequence[float]]]:
    return [(name, values) for name, values in (("q", scenario.offset), ("x0", scenario.x0)) if values]


def _comment(mark: str, scenario: Scenario) -> str:
    return f"{mark} Problem: {scenario.name}\n" if scenario.name else ""
