"""Each step of the argument: what it says, its proof and its pictures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.scene import Scene
from wlcp.figures.proof import motivations, pictures
from wlcp.figures.step.gap import gap_scene
from wlcp.method.run import Run
from wlcp.proofs import direction, lemmas
from wlcp.proofs.direction import Step


@dataclass(frozen=True)
class Statement:
    name: str
    gist: str
    claim: str  # in full, as a book would state it
    notice: str
    lines: Sequence[Step]
    picture: Callable[[Frames], Scene]
    second: Callable[[Frames], Scene] | None = None
    check: str | None = None  # its conclusion's key in CHECKS, whose slack is drawn over the run
    sides: tuple[str, str] = ("", "")  # of that conclusion
    rests_on: tuple[str, ...] = ()  # keys of other statements
    promises_a_step: bool = False  # or a count of them, so that a run that failed does not bear it out


STATEMENTS = {
    "newton": Statement(
        "The Newton system",
        "linearise φ(xy) = φ(w²)",
        "For φ(t) = √t, Newton's method on φ(xy) = φ(w²) and y = Mx + q gives (Y + XM)Δx = 2v(w − v).",
        "Products and powers act on each entry. X and Y are the diagonal matrices of x and y.",
        direction.NEWTON,
        motivations.tangent,
    ),
    "solvable": Statement(
        "Solvability",
        "the Newton system has exactly one solution",
        "Let M be monotone, and x and y positive. Then the Newton system has exactly one solution.",
        "Monotonicity is used twice, where the map has an M: here, and in (18).",
        direction.SOLVABLE,
        motivations.least_stretch,
        promises_a_step=True,
    ),
    "scaled": Statement(
        "The scaling",
        "x and y become one vector v",
        "For φ(t) = √t, the scaled step has d_x + d_y = 2(w − v), and its length is 2σ min(w).",
        "In these units the two halves of the step add up to p_v, which depends only on v and w.",
        direction.SCALING,
        pictures.parallelogram,
        rests_on=("newton", "solvable"),
    ),
    "18": Statement(
        "(18)",
        "q_v is no longer than p_v",
        "Let M be monotone. Then ‖q_v‖ ≤ ‖p_v‖.",
        "Monotonicity is used twice, where the map has an M: to solve the system, and here, to keep d_x in the disc.",
        direction.NORMS,
        pictures.parallelogram,
        check="(18)",
        sides=("‖q_v‖", "‖p_v‖"),
        rests_on=("scaled",),
    ),
    "19": Statement(
        "(19)",
        "the products along the step",
        "For φ(t) = √t, the products of x(α) = x + αΔx and y(α) = y + αΔy are those of the last line below.",
        "The numbers are for α = 1/2. The next three lemmas all read their answer off the last line.",
        direction.PRODUCTS,
        pictures.along_the_step,
        rests_on=("scaled",),
    ),
    "5.1": Statement(
        "Lemma 5.1",
        "a full Newton step stays inside",
        "Let M be monotone, φ(t) = √t and σ < 1. Then the full Newton step keeps x and y positive.",
        "The claim: from σ < 1, the step uses up less than all of any xᵢ or yᵢ.",
        lemmas.FEASIBILITY,
        pictures.along_the_step,
        check="Lemma 5.1",
        sides=("largest share used", "1"),
        rests_on=("18", "19"),
        promises_a_step=True,
    ),
    "5.2": Statement(
        "Lemma 5.2",
        "a Newton step squares σ",
        "Let M be monotone, φ(t) = √t and σ < 1. Then σ₊ ≤ σ²/(1 + √(1 − σ²)).",
        "The claim: from σ < 1 the digits double with each step, so one step for each target is enough.",
        lemmas.CONTRACTION,
        pictures.squaring,
        check="Lemma 5.2",
        sides=("σ after the step", "σ²/(1 + √(1 − σ²))"),
        rests_on=("5.1",),
    ),
    "5.3": Statement(
        "Lemma 5.3",
        "the gap never exceeds ‖w‖²",
        "For φ(t) = √t, the gap after a full Newton step is at most ‖w‖².",
        "This is why the square root: with φ(t) = √t each product misses its target by a square, so never from above.",
        lemmas.GAP,
        motivations.misses,
        check="Lemma 5.3",
        sides=("xᵀy", "‖w‖²"),
        rests_on=("19",),
    ),
    "5.4": Statement(
        "Lemma 5.4",
        "a move raises σ by a known amount",
        "After the move w = (1 − θ)w₋, the distance is σ ≤ (σ₋ + θ√(σ_c n))/(1 − θ).",
        "This is where √n comes from: n weights each move by θ, against a disc that does not grow.",
        lemmas.MOVE,
        motivations.spiral,
        pictures.cost_of_a_move,
        check="Lemma 5.4",
        sides=("σ after the move", "(θ√(σ_c n) + σ₋)/(1 − θ)"),
        rests_on=("5.2",),
    ),
    "half": Statement(
        "Lemma 5.4's conclusion",
        "σ stays within 1/2",
        "Let M be monotone, φ(t) = √t, and θ at most θ_safe, given below. Then σ ≤ 1/2 after every move.",
        "A radius works if the map sends it below itself. Drag θ: the map rises, until it has no fixed point.",
        lemmas.RADIUS,
        motivations.sigma_map,
        motivations.other_radii,
        check="Lemma 5.4's conclusion",
        sides=("σ after the move", "1/2"),
        rests_on=("5.4",),
    ),
    "5.5": Statement(
        "Lemma 5.5",
        "the gap falls geometrically",
        "Let φ(t) = √t and θ be fixed. If no step fails, xᵀy ≤ ε after ⌈ln(x⁰ᵀy⁰/ε)/(2θ)⌉ iterations at most.",
        "For a small fixed θ the two lines almost agree, so the count is close to exact.",
        lemmas.DECAY,
        pictures.decay,
        check="Lemma 5.5",
        sides=("xᵀy", "x⁰ᵀy⁰·exp(−2θk)"),
        rests_on=("5.3",),
        promises_a_step=True,
    ),
    "5.6": Statement(
        "Theorem 5.6",
        "the count is bounded",
        "Let M be monotone, φ(t) = √t and θ = 1/(5√(σ_c n)). Then no step fails, and the last line bounds the count.",
        "It is Lemma 5.5 at a θ for which Lemma 5.4 keeps every step inside.",
        lemmas.COUNT,
        gap_scene,
        check="Theorem 5.6",
        sides=("k", "the bound"),
        rests_on=("half", "5.5"),
        promises_a_step=True,
    ),
}

_ADAPTIVE_HALF = replace(
    STATEMENTS["half"],
    gist="the adaptive θ puts σ at 1/2",
    claim="Let M be monotone and φ(t) = √t. Then the adaptive θ is at least θ_safe, and σ = 1/2 after every move.",
    notice="This rule is ours, and needs no fixed point. The pictures show what its first θ would risk if kept.",
    lines=lemmas.ADAPTIVE_RADIUS,
)


def statements_for(run: Run) -> dict[str, Statement]:
    """The adaptive θ keeps σ within 1/2 for a reason of its own."""
    return STATEMENTS | {"half": _ADAPTIVE_HALF} if run.scenario.theta == "adaptive" else STATEMENTS
