"""The built-in examples. Links name them by key, so a key and its numbers never change."""

from dataclasses import dataclass

from wlcp.method.scenario import Scenario
from wlcp.problems.conversions import scenario_of
from wlcp.problems.generators import klee_minty
from wlcp.programs.program import Constraint, Program


@dataclass(frozen=True)
class Example:
    key: str
    title: str
    notice: str
    scenario: Scenario


_OPENING = Scenario.of([[1, -1], [1, 1]], [1, -2], [4, 1])


def _constraints(*rows: tuple[float, float, float]) -> tuple[Constraint, ...]:
    """a·z ≤ b for each row (a, b), and then z ≥ 0."""
    signs = [Constraint(row, ">=", 0.0) for row in ((1.0, 0.0), (0.0, 1.0))]
    return (*(Constraint((float(a), float(b)), "<=", float(side)) for a, b, side in rows), *signs)


_POLYGON = Program(("a", "b"), True, (3.0, 5.0), (), 0.0, _constraints((1, 0, 4), (0, 2, 12), (3, 2, 18)))
_REPEATED = Program(("x", "y"), True, (2.0, 1.0), (), 0.0, _constraints((1, 0, 4), (0, 1, 4), *[(1, 0, 4.5)] * 8))
_NEAREST = Program(
    ("x", "y"),
    False,
    (-8.0, -6.0),
    ((2.0, 0.0), (0.0, 2.0)),
    25.0,
    _constraints((1, 1, 4), (1, 0, 3)),
    text="min (x - 4)^2 + (y - 3)^2\ns.t. x + y <= 4\n     x <= 3\n     x, y >= 0",
    objective_text="(x - 4)^2 + (y - 3)^2",
)

_ALL = (
    Example(
        "opening",
        "A first look",
        "Press play, or drag the start.",
        _OPENING,
    ),
    Example(
        "central",
        "On the central path",
        "Both products start equal, so σ_c = 1 and the weighted path is the central path.",
        Scenario.of([[2, 1], [1, 2]], [-4, -1], [3, 2]),
    ),
    Example(
        "off-centre",
        "Far from the centre",
        "One product starts far smaller than the other. That makes θ small and the run long.",
        _OPENING.changed(x0=[4, 0.05]),
    ),
    Example(
        "many-solutions",
        "Many solutions",
        "A whole segment solves this problem. The weights choose the point: drag x⁰ and the limit moves.",
        Scenario.of([[1, 1], [1, 1]], [-1, -1], [0.4, 1.6]),
    ),
    Example(
        "degenerate",
        "A degenerate solution",
        "At the solution x₂ and y₂ are both zero, so x closes in only like √(xᵀy).",
        Scenario.of([[2, 1], [1, 2]], [-2, -1], [2, 1]),
    ),
    Example(
        "lp",
        "A linear program",
        "Minimise 3x₁ subject to 2x₁ ≥ 2, with multiplier x₂. Primal and dual close in together.",
        Scenario.of([[0, -2], [2, 0]], [3, -2], [3, 0.5]),
    ),
    Example(
        "qp",
        "A quadratic program",
        "The point of x ≥ 0 nearest to (2, −1) in the norm of M. The bound x₂ ≥ 0 ends up active.",
        Scenario.of([[2, -1], [-1, 2]], [-5, 4], [5, 2]),
    ),
    Example(
        "polygon",
        "An LP in its polygon",
        "Drag the start, an edge or the objective. Point at the polygon for its prices.",
        scenario_of(_POLYGON, [3.2, 1.2, 1.5, 1.75, 2]),
    ),
    Example(
        "nearest-point",
        "A QP in its polygon",
        "The optimum lies on an edge, where no corner is. Drag the centre.",
        scenario_of(_NEAREST, [0.6, 0.5, 7, 2.5]),
    ),
    Example(
        "redundant",
        "A repeated constraint",
        "One constraint cuts nothing off, but repeating it bends the central path.",
        scenario_of(_REPEATED, [2.5, 0.6, 1, 2, *[0.5] * 8]),
    ),
    Example(
        "klee-minty",
        "Klee and Minty's cube",
        "The path crosses the inside. In Compare, the simplex method visits all eight corners.",
        scenario_of(klee_minty(3), [3.16, 4.22, 57.4, 24.7, 5.59, 1.79]),
    ),
    Example(
        "one-variable",
        "One variable",
        "The pair (x, y) slides down the line y = x − 1 from one hyperbola xy = w² to the next.",
        Scenario.of([[1]], [-1], [3]),
    ),
    Example(
        "three",
        "Three variables",
        "Each pair (xᵢ, yᵢ) picks an axis: two end with yᵢ = 0 and one with xᵢ = 0.",
        Scenario.of([[1, -1, 0], [1, 1, -1], [0, 1, 1]], [1, -2, 1], [3, 1.5, 1.5]),
    ),
    Example(
        "contact",
        "A beam on six supports",
        "xᵢ is the force on support i and yᵢ the gap above it. A support either pushes or is clear.",
        Scenario.of(
            [[2.0 ** (2 - abs(i - j)) for j in range(6)] for i in range(6)],
            [-5, -1, -6, -7, 0, -4],
            [1.5, 0.5, 1, 1.5, 0.5, 1.5],
        ),
    ),
    Example(
        "too-greedy",
        "A θ that breaks",
        "The fifth-root θ moves the target so far that a Newton step lands outside.",
        _OPENING.changed(theta="fifth-root"),
    ),
    Example(
        "not-monotone",
        "M is not monotone",
        "This problem has three solutions and no guarantee. Where x⁰ lies decides what happens.",
        Scenario.of([[1, 2], [2, 1]], [-2, -2], [3, 0.5]),
    ),
)

EXAMPLES = {example.key: example for example in _ALL}
OPENING = EXAMPLES["opening"]


def example_of(scenario: Scenario) -> Example | None:
    """The example with this problem. Among several, the closest in start and θ."""

    def problem_of(each: Scenario) -> tuple[object, ...]:
        return each.matrix, each.offset, each.origin

    alike = [example for example in _ALL if problem_of(example.scenario) == problem_of(scenario)]
    return min(alike, key=lambda e: (e.scenario.x0 != scenario.x0, e.scenario.theta != scenario.theta), default=None)


def unchanged_example(scenario: Scenario) -> Example | None:
    """The example whose line on what to notice is still true of this scenario."""
    example = example_of(scenario)
    if example is None or scenario.eps > example.scenario.eps:  # a run cut short may not show what is promised
        return None
    return example if example.scenario == scenario.changed(eps=example.scenario.eps, name="") else None
