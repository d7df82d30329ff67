"""The text of the Step page: the pseudo-code, this step's numbers and sentence, the table and the Newton system."""

import numpy as np

from wlcp.figures.kit.frames import Frames, earlier
from wlcp.figures.kit.scene import Block, Series, Text, heading, sentence
from wlcp.method.directions import right_hand_side
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.theory import contraction
from wlcp.notation import indexed, number
from wlcp.wording import endings, solutions

MAX_ACROSS = 3  # longer vectors stand upright
_START = "The iterate starts on its target, since w² = x⁰y⁰."
_MAX_IN_SYSTEM = 4
_MAX_IN_TABLE = 3


def algorithm_blocks(frames: Frames) -> list[Block]:
    lines = ["w ← √(x⁰y⁰)", "while xᵀy > ε:", "  w ← (1 − θ)w", "  take a Newton step to w"]
    active = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])[frames.phase.rows.astype(int)]
    if frames.run.status == "converged":
        active[-1] = [0, 1, 0, 0]
    return [heading("Algorithm 4.1"), {"kind": "code", "lines": lines, "active": Series(active)}]


def now_sheet(frames: Frames) -> list[Block]:
    """This step's numbers, the exact solution, and what is proved."""
    run = frames.run
    vectors = {
        "x": frames.iterate(run.x),
        "y": frames.iterate(run.y),
        "Δx": frames.halves(np.full_like(run.dx, np.nan), run.dx),
        "xy": frames.iterate(run.products),
        "w²": frames.target(run.w**2),
    }
    upright = run.n > MAX_ACROSS
    if upright:
        del vectors["Δx"]
    totals = {"gap": frames.iterate(run.gaps), "sigma": frames.halves(run.sigma_after_move, run.sigma_after_step)}
    return [
        {"kind": "numbers", "vectors": vectors, "upright": upright, "digits": 5 if run.n < 3 else 3},
        sentence(Text(["xᵀy = {gap:4},  σ(v, w) = {sigma}"], totals)),
        heading("At the end"),
        *answer_blocks(run),
        sentence(f"{endings.guarantee(run)} The largest σ is {number(run.sigma_max)}.", ["quiet"]),
        *algorithm_blocks(frames),
    ]


def answer_blocks(run: Run) -> list[Block]:
    """The exact solution beside the last iterate."""
    words = sentence(solutions.comparison(run), ["quiet"])
    if run.solution is None:
        return [words]
    x, y = run.x[run.iterations], run.y[run.iterations]
    vectors = {"last x": x, "x*": run.solution, "last y": y, "y*": run.answer.slack(run.solution)}
    return [
        {"kind": "numbers", "vectors": vectors, "upright": run.n > MAX_ACROSS, "digits": 3 if run.n == 3 else 5},
        words,
    ]


def narration(frames: Frames) -> Block:
    """One sentence on what just happened."""
    run = frames.run
    is_covered = run.monotone and run.paper_direction
    moved = "The target moves on, and leaves the iterate σ = {before} behind"
    stepped = "A Newton step takes the iterate from σ = {before} to {after}"
    cases = {
        "start": (_START, "idle"),
        "within": (moved + ".", "idle"),
        "beyond": (moved + f": past 1/2{', but Lemma 5.1 holds up to 1' if is_covered else ''}.", "violated"),
        "far": (
            moved + f": past 1{', where Lemma 5.1 stops keeping the step inside' if is_covered else ''}.",
            "violated",
        ),
        "bounded": (stepped + "; Lemma 5.2 allows {allowed}.", "idle"),
        "unbounded": (stepped + "; Lemma 5.2 does not apply.", "idle"),
        "done": ("The gap is {gap} ≤ ε, so the algorithm stops.", "holds"),
        "outside": (f"The full step landed outside, at {endings.landing(run)}, so the run ends.", "violated"),
    }
    code = list(cases).index
    sigma = run.sigma_after_move
    after_move = np.where(sigma >= 1, code("far"), np.where(run.beyond_half, code("beyond"), code("within")))
    after_step = np.where((sigma < 1) & is_covered, code("bounded"), code("unbounded"))
    if run.status == "converged" or not run.interior[-1]:
        after_step[-1] = code("done" if run.interior[-1] else "outside")
    values = {
        "before": sigma,
        "after": run.sigma_after_step,
        "allowed": contraction(sigma),
        "gap": run.gaps,
    }
    templates, tones = zip(*cases.values(), strict=True)
    choice = frames.halves(after_move, after_step, start=code("start"))
    return sentence(
        Text(templates, {name: frames.target(value) for name, value in values.items()}, choice), tones, lead=True
    )


def plain_narration(frames: Frames) -> Block:
    """For a reader who has not met σ."""
    words = [
        _START,
        "The target moved: every weight shrank by the share θ = {theta}.",
        "One Newton step toward the target brought xᵀy to {gap}.",
        f"The full Newton step landed outside, at {endings.landing(frames.run)}, so the run ends.",
    ]
    choice = frames.halves(1, np.where(frames.run.interior, 2, 3), start=0)
    values = {"theta": frames.target(frames.run.thetas), "gap": frames.iterate(frames.run.gaps)}
    return sentence(Text(words, values, choice), ["idle"] * 3 + ["violated"], lead=True)


def iterate_sheet(frames: Frames) -> list[Block]:
    run, shown = frames.run, min(frames.run.n, _MAX_IN_TABLE)
    columns = {"k": np.arange(run.steps + 1.0)} | {indexed("x", i): run.x[:, i] for i in range(shown)}
    columns |= {
        "xᵀy": run.gaps,
        "θ": run.thetas,
        "σ after move": run.sigma_after_move,
        "σ after step": run.sigma_after_step,
    }
    note = f"Largest drift ‖Mx + q − y‖: {number(run.drift.max(), 2)}. The CSV export has every column in full."
    table = {"kind": "history", "columns": {name: values[frames.k] for name, values in columns.items()}, "stride": 2}
    return [table, sentence(note, ["quiet"])]


def newton_sheet(frames: Frames) -> list[Block]:
    """The system of the current iteration, plain and then scaled. The start shows the first one."""
    run, size = frames.run, min(frames.run.n, _MAX_IN_SYSTEM)
    k = np.maximum(frames.k, 1)
    x, y = earlier(run.x)[k, :size], earlier(run.y)[k, :size]
    d = np.sqrt(x / y)
    matrix = np.eye(size) + d[:, :, None] * run.scenario.M[:size, :size] * d[:, None, :]
    p_v = right_hand_side(np.sqrt(x * y), run.w[k, :size], run.scenario.direction)
    dx, dy = run.dx[k, :size], run.dy[k, :size]

    def equation(*terms: str | np.ndarray) -> Block:
        typeset = [
            term
            if isinstance(term, str)
            else {"values": frames.per_frame(term), "columns": size if term.ndim == 3 else 1}
            for term in terms
        ]
        return {"kind": "equation", "terms": typeset}

    v, w = np.sqrt(x * y), run.w[k, :size]
    plain = np.eye(size) * y[:, None] + x[:, :, None] * run.scenario.M[:size, :size]
    cut = f" The first {size} of {run.n} rows and columns are shown." if size < run.n else ""
    intro = f"Iteration {{k:6}} starts from x and y, with v = √(xy), and aims at w.{cut}"
    return [
        sentence(Text([intro], {"k": frames.per_frame(k)})),
        equation("x =", x, "y =", y, "v =", v, "w =", w),
        sentence(
            f"It solves (Y + XM)Δx = v·p_v, where X = diag(x), Y = diag(y) and p_v = {_right_side(run.scenario)}."
        ),
        equation(plain, "Δx =", v * p_v, "so Δx =", dx, "and Δy = MΔx =", dy),
        sentence("Scaled by d = √(x/y), it is (I + DMD) d_x = p_v. This is the form that the proofs and the app use."),
        equation(matrix, "d_x =", p_v),
        equation("d =", d, "d_x = Δx/d =", dx / d, "d_y = dΔy =", dy * d),
    ]


def _right_side(scenario: Scenario) -> str:
    if scenario.paper_direction:
        return "2(w − v)"
    if not scenario.phi:
        return f"v((w/v)²ᵖ − 1)/p with p = {number(scenario.power)}"
    formula = "w²(φ(1) − φ(v²/w²))/(vφ′(v²/w²))" if scenario.phi_of == "ratio" else "(φ(w²) − φ(v²))/(vφ′(v²))"
    return f"{formula} with φ(t) = {scenario.phi}"
