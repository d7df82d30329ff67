"""The simplex method beside the interior one: its count in words that are fair to it, and Klee and Minty's cubes."""

from dataclasses import replace

from wlcp.experiments.simplex import Walk
from wlcp.experiments.sweeps import cube_counts
from wlcp.figures.experiments.pivoting import counts_scene
from wlcp.figures.kit.scene import Block, Board, sentence
from wlcp.figures.kit.theme import PIVOT
from wlcp.method.run import Run
from wlcp.notation import counted
from wlcp.programs.extent import has_picture

_ABOUT = "Not the paper's. It walks along edges and ends exactly, but it can take 2ⁿ − 1 pivots."
_USUALLY = "On ordinary programs it takes few, and a pivot costs less than an iteration."
_ON_THE_CUBE = "Klee and Minty built this cube to make it visit every corner."


def with_simplex(board: Board, run: Run, walk: Walk, is_cube: bool) -> Board:
    """Where the walk can be drawn, it gets the first place and most of the room."""
    cubes = counts_scene(cube_counts(run.scenario.eps), "Klee–Minty as n grows", "Cubes", "simplex pivots", PIVOT)
    gap = [cubes, *board.panels["gap"]] if is_cube else [*board.panels["gap"], cubes]
    notice = f"The simplex method {_result(walk)}. {_ON_THE_CUBE + ' ' if is_cube else ''}{_USUALLY}"
    if walk.status == "optimal":  # Present shows only the headline
        board = replace(board, headline=f"{board.headline} Simplex: {counted(walk.pivots, 'pivot')}.")
    if not has_picture(run.scenario.derivation.chart):
        return replace(board, notice=notice, panels={**board.panels, "gap": gap})
    return replace(board, notice=notice, panels={"moves": board.panels["moves"], "gap": gap}, columns=(2, 1))


def simplex_ending(walk: Walk | None) -> Block:
    if walk is None:
        return sentence("simplex: it needs a linear program.", ["idle"])
    return sentence(f"simplex: {_result(walk)}. {_ABOUT}", ["holds" if walk.status == "optimal" else "violated"])


def _result(walk: Walk) -> str:
    count = counted(walk.pivots, "pivot")
    if walk.status == "pivot_limit":
        return f"was stopped at {count}"
    if walk.status != "optimal":
        return f"is lost to rounding after {count}"
    if not walk.pivots:
        return "starts at the optimum"
    if walk.first_phase == walk.pivots:
        return f"takes {count}, to a first feasible corner that is also optimal"
    return f"takes {count}" + (f", {walk.first_phase:,} of them to find a feasible corner" if walk.first_phase else "")
