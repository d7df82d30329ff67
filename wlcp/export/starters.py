"""A scenario with Algorithm 4.1 as a short program that prints its iterates, for a reader to begin from."""

from collections.abc import Callable

from wlcp.arithmetic import as_code, parsed
from wlcp.export.source import write_matlab, write_numpy
from wlcp.method.run import Run
from wlcp.method.settings import PAPER_POWER
from wlcp.notation import exact

_NUMPY = {name: f"np.{name}" for name in ("sqrt", "exp", "log")} | {"ln": "np.log"}
_MATLAB = {"*": ".*", "/": "./", "**": ".^", "ln": "log"}
# Each formula is written once, and spelt in either language. n is the size, and s is σ_c.
_THETAS = {"theorem": "1 / (5 * sqrt(s * n))", "fifth-root": "(s * n) ** -0.2"}


def numpy_script(run: Run) -> str:
    before, theta, side = _formulas(run, _NUMPY, "phi = lambda t: {}")
    adaptive = [
        "a, b = w @ w - w.min() ** 2 / 4, v @ w  # the largest theta with sigma = 1/2, if there is one",
        "shrink = (v @ v) / (b + np.sqrt(max(b * b - a * (v @ v), 0)))",
        "theta = 1 - shrink if b * b >= a * (v @ v) and 0 < shrink < 1 else usual",
    ]
    body = [
        "v = np.sqrt(x * y)",
        *(adaptive if run.scenario.theta == "adaptive" else []),
        "w = (1 - theta) * w  # the target moves",
        *side,
        "dx = np.linalg.solve(np.diag(y) + np.diag(x) @ M, v * p_v)  # one full Newton step",
        "x, y, k = x + dx, y + M @ dx, k + 1",
        'print(k, *(f"{entry:.12g}" for entry in x))',
    ]
    lines = [
        f"eps = {exact(run.scenario.eps)}",
        *before,
        "",
        "x, y, k = x0, M @ x0 + q, 0",
        "w = np.sqrt(x * y)",
        "n, s = len(q), (w.max() / w.min()) ** 2",
        theta,
        'print(k, *(f"{entry:.12g}" for entry in x))',
        "while x @ y > eps and min(x.min(), y.min()) > 0:",
        *(f"    {line}" for line in body),
    ]
    return write_numpy(run.scenario.changed(x0=run.x[0])) + "\n".join(lines) + "\n"


def matlab_script(run: Run) -> str:
    before, theta, side = _formulas(run, _MATLAB, "phi = @(t) {}")
    adaptive = [
        "a = w' * w - min(w)^2 / 4; b = v' * w;  % the largest theta with sigma = 1/2, if there is one",
        "shrink = (v' * v) / (b + sqrt(max(b^2 - a * (v' * v), 0)));",
        "if b^2 >= a * (v' * v) && shrink > 0 && shrink < 1, theta = 1 - shrink; else, theta = usual; end",
    ]
    printing = "fprintf('%d', k); fprintf(' %.12g', x); fprintf('\\n');"
    body = [
        "v = sqrt(x .* y);",
        *(adaptive if run.scenario.theta == "adaptive" else []),
        "w = (1 - theta) * w;  % the target moves",
        *(f"{line.replace('np.', '')};" for line in side),
        "dx = (diag(y) + diag(x) * M) \\ (v .* p_v);  % one full Newton step",
        "x = x + dx; y = y + M * dx; k = k + 1;",
        printing,
    ]
    lines = [
        f"epsilon = {exact(run.scenario.eps)};",
        *(f"{line};" for line in before),
        "",
        "x = x0; y = M * x0 + q; k = 0;",
        "w = sqrt(x .* y);",
        "n = numel(q); s = (max(w) / min(w))^2;",
        f"{theta};",
        printing,
        "while x' * y > epsilon && min([x; y]) > 0",
        *(f"    {line}" for line in body),
        "end",
    ]
    return write_matlab(run.scenario.changed(x0=run.x[0])) + "\n".join(lines) + "\n"


STARTERS: dict[str, Callable[[Run], str]] = {"NumPy": numpy_script, "MATLAB": matlab_script}


def _formulas(run: Run, spellings: dict[str, str], function: str) -> tuple[list[str], str, list[str]]:
    """The line that defines φ if there is one, the line that sets θ, and those that give p_v."""

    def code(formula: str) -> str:
        return as_code(parsed(formula), spellings)

    scenario, rule = run.scenario, run.scenario.theta
    formula = _THETAS.get("theorem" if rule == "adaptive" else str(rule))
    value = code(formula) if formula else exact(run.theta)
    theta = f"{'usual' if rule == 'adaptive' else 'theta'} = {value}"
    if not scenario.phi:
        p = exact(scenario.power)
        side = "2 * (w - v)" if scenario.power == PAPER_POWER else f"v * ((w / v) ** (2 * {p}) - 1) / {p}"
        return [], theta, [f"p_v = {code(side)}"]
    is_ratio = scenario.phi_of == "ratio"
    lines = [
        f"t = {code('(v / w) ** 2' if is_ratio else 'v ** 2')}",
        f"slope = np.imag(phi(t * (1 + 1e-40j))) {spellings.get('/', '/')} (1e-40 * t)",
        f"change = phi({'1.0' if is_ratio else code('w ** 2')}) - phi(t)",
        f"p_v = {code('w ** 2 * change / (v * slope)' if is_ratio else 'change / (v * slope)')}",
    ]
    return [function.format(code(scenario.phi))], theta, lines
