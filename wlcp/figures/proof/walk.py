"""The board of one statement: its proof line by line with this iteration's numbers, beside its pictures."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from wlcp.figures.claims import claim_blocks
from wlcp.figures.frames import WholeFrames
from wlcp.figures.proof.outline import outline
from wlcp.figures.proof.slack import both_sides, slack
from wlcp.figures.proof.statements import STATEMENTS, Statement
from wlcp.figures.proof.symbols import symbols_of
from wlcp.figures.scene import Block, Board, Series
from wlcp.method.run import Run
from wlcp.method.theory import CHECKS, HOLDS, VIOLATED, hypotheses
from wlcp.proofs.line import Evaluation, evaluate
from wlcp.proofs.quantities import quantities

TONES = ("holds", "idle", "violated")
_MOST_SHOWN = 400
_MOST_ENTRIES = 100_000  # shown iterations times n², since two lines take eigenvalues


class Walk:
    """Every line of every proof, at the iterations that the player shows."""

    def __init__(self, run: Run) -> None:
        self.run, self.frames = run, WholeFrames(run, max(min(_MOST_SHOWN, _MOST_ENTRIES // run.n**2), 30))
        self.k = self.frames.k[1:]
        self.facts = quantities(run, self.k)
        self.hypotheses = {name: holds[self.k] for name, holds in hypotheses(run).items()}

    @cached_property
    def results(self) -> dict[str, list[Evaluation]]:
        return {
            key: [evaluate(line, self.facts, len(self.k)) for line in each.lines] for key, each in STATEMENTS.items()
        }

    def verdicts(self, key: str) -> np.ndarray:
        """A row for each line, and a column for each shown iteration."""
        return np.array([result.verdicts for result in self.results[key]])

    def outline(self, current: str) -> Block:
        return outline(current, {key: TONES[self.verdicts(key).max()] for key in STATEMENTS})


def statement_board(key: str, run: Run) -> Board:
    statement, walk = STATEMENTS[key], Walk(run)
    frames, panels = walk.frames, {"picture": [statement.picture(walk.frames)]}
    if statement.check:
        check = CHECKS[statement.check](run)
        second = [replace(statement.second(frames), label="Picture")] if statement.second else []
        panels["slack"] = [*second, slack(frames, check), both_sides(frames, statement.sides, check)]
    side = [
        *_jump(walk, key),
        *claim_blocks(statement.lines, walk.results[key], walk.hypotheses, Series),
        symbols_of(walk.facts),
    ]
    board = frames.board(_headline(walk, key, statement), statement.notice, panels, side=side)
    return replace(board, top=[walk.outline(key)], is_wordy=True)


def _headline(walk: Walk, key: str, statement: Statement) -> str:
    """The statement's gist only where this run bears it out."""
    verdicts = walk.verdicts(key)
    needs = dict.fromkeys(name for line in statement.lines for name in line.needs)
    missing = [name for name in needs if not walk.hypotheses[name].all()]
    if (verdicts == HOLDS).all():
        return f"{statement.name}: {statement.gist}{', here even without “' + missing[0] + '”' if missing else ''}."
    if not (verdicts == VIOLATED).any():
        return (
            f"{statement.name} needs “{missing[0]}”, which this run lacks."
            if missing
            else f"{statement.name} says nothing of a step outside."
        )
    column, row = np.argwhere(verdicts.T == VIOLATED)[0]
    lacking = [name for name in statement.lines[row].needs if not walk.hypotheses[name][column]]
    cause = f"It needs “{lacking[0]}”." if lacking else "Only rounding can cause that."
    return f"{statement.name}: line {row + 1} fails at k = {walk.k[column]}. {cause}"


def _jump(walk: Walk, key: str) -> list[Block]:
    failing = np.flatnonzero((walk.verdicts(key) == VIOLATED).any(axis=0))
    if not len(failing) or failing[0] == 0:
        return []
    return [{"kind": "jump", "words": f"Go to the first failure, at k = {walk.k[failing[0]]}", "step": failing[0]}]
