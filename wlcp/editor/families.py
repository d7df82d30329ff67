"""The change that opens a member of a family of problems."""

from wlcp.answers.assumptions import NoStart
from wlcp.editor.fields import UNREADABLE, Change, field, number
from wlcp.editor.workspace import Workspace
from wlcp.limits import InputError
from wlcp.problems.conversions import scenario_of
from wlcp.problems.generators import fathi, klee_minty, murty, random_monotone
from wlcp.problems.off_centre import off_centre

FAMILIES = {
    "Random monotone": "M is BBᵀ, of the given rank, plus a skew part, in small integers. The seed fixes it.",
    "Murty": "Triangular M, with 1 on the diagonal and 2 below it, and q = −e.",
    "Fathi": "Symmetric positive definite M, built from Murty's, with q = −e.",
    "Klee–Minty": "A linear program on a squashed cube. The simplex method visits every corner: see Compare.",
}


def generate(workspace: Workspace, change: Change) -> None:
    family, n = field(change, "family", str), field(change, "n", int)
    if family not in FAMILIES or n < 1:
        raise InputError(UNREADABLE)
    if family == "Klee–Minty":
        problem = off_centre(scenario_of(klee_minty(n)))
    elif family != "Random monotone":
        problem = (murty if family == "Murty" else fathi)(n)
    else:
        seed, skew, spread = field(change, "seed", int), field(change, "skew", int), number(change, "spread")
        if seed < 0 or not 0 <= skew <= 9 or not 1 <= spread <= 1e6:
            raise InputError("The seed is at least 0, the skew part 0 to 9, and the unevenness 1 to 10⁶.")
        try:
            problem = random_monotone(n, seed, field(change, "rank", int, type(None)), skew, spread)
        except NoStart:
            raise InputError("Rounding hid this problem's interior. Try another seed.") from None
    workspace.open(problem.changed(**workspace.scenario.settings))
