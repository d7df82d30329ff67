"""The board of one statement: its proof line by line with this iteration's numbers, beside its pictures."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from wlcp.figures.kit.claims import claim_blocks
from wlcp.figures.kit.frames import WholeFrames
from wlcp.figures.kit.scene import Block, Board, Series, sentence
from wlcp.figures.proof.outline import outline
from wlcp.figures.proof.slack import both_sides, slack
from wlcp.figures.proof.statements import statements_for
from wlcp.figures.proof.symbols import page_of, symbols_of
from wlcp.method.run import Run
from wlcp.method.theory import CHECKS, HOLDS, IDLE, VIOLATED, hypotheses
from wlcp.proofs.line import Evaluation, evaluate
from wlcp.proofs.quantities import quantities
from wlcp.wording import endings

TONES = ("holds", "idle", "violated")
_MAX_SHOWN = 400
_MAX_ENTRIES = 100_000  # shown iterations times n², since two lines take eigenvalues


class Walk:
    """Every line of every proof, at the iterations that the player shows."""

    def __init__(self, run: Run) -> None:
        self.run, self.frames = run, WholeFrames(run, max(min(_MAX_SHOWN, _MAX_ENTRIES // run.n**2), 30))
        self.k, self.statements = self.frames.k[1:], statements_for(run)
        self.facts = quantities(run, self.k)
        self.hypotheses = {name: holds[self.k] for name, holds in hypotheses(run).items()}

    @cached_property
    def results(self) -> dict[str, list[Evaluation]]:
        return {
            key: [evaluate(line, self.facts, len(self.k)) for line in each.lines]
            for key, each in self.statements.items()
        }

    def verdicts(self, key: str) -> np.ndarray:
        """A row for each line, and a column for each shown iteration."""
        return np.array([result.verdicts for result in self.results[key]])

    def needs(self, key: str) -> dict[str, bool]:
        """A statement's hypotheses, and whether this run meets each throughout."""
        return {name: self.hypotheses[name].all() for line in self.statements[key].lines for name in line.needs}

    def standing(self, key: str) -> int:
        """A statement holds only on a run that it covers. Lines that come out true by luck do not make it so."""
        is_let_down = self.statements[key].promises_a_step and self.run.has_failed
        is_covered = all(self.needs(key).values()) and not is_let_down
        return max(self.verdicts(key).max(), HOLDS if is_covered else IDLE)

    def outline(self, current: str) -> Block:
        return outline(current, {key: TONES[self.standing(key)] for key in self.statements})


def statement_board(key: str, run: Run) -> Board:
    walk = Walk(run)
    statement = walk.statements[key]
    frames, panels = walk.frames, {"picture": [statement.picture(walk.frames)]}
    if statement.check:
        check = CHECKS[statement.check](run)
        second = [replace(statement.second(frames), label="Picture")] if statement.second else []
        panels["slack"] = [*second, slack(frames, check), both_sides(frames, statement.sides, check)]
    side = [
        *claim_blocks(statement.lines, walk.results[key], walk.hypotheses, Series),
        *_grounds(walk, key),
        symbols_of(walk.facts),
    ]
    board = frames.board(_headline(walk, key), statement.notice, panels, side=side)
    return replace(board, top=[walk.outline(key)], page=page_of(statement), focus=_first_failure(walk, key))


def _headline(walk: Walk, key: str) -> str:
    """The statement's gist only where this run bears it out."""
    statement, verdicts = walk.statements[key], walk.verdicts(key)
    if walk.standing(key) == HOLDS:
        return f"{statement.name}: {statement.gist}."
    if walk.standing(key) == VIOLATED:
        column, row = np.argwhere(verdicts.T == VIOLATED)[0]
        lacking = [name for name in statement.lines[row].needs if not walk.hypotheses[name][column]]
        cause = f"It needs “{lacking[0]}”." if lacking else "Only rounding can cause that."
        return f"{statement.name}: line {row + 1} fails at k = {walk.k[column]}. {cause}"
    if missing := [name for name, is_met in walk.needs(key).items() if not is_met]:
        return f"{statement.name} does not cover this run: it needs “{missing[0]}”."
    if swamped := np.argwhere(np.array([result.is_swamped for result in walk.results[key]]).T).tolist():
        return f"{statement.name}: rounding swamps line {swamped[0][1] + 1} at k = {walk.k[swamped[0][0]]}."
    return f"{statement.name} holds only as far as the run got. {endings.stop(walk.run)}"


def _grounds(walk: Walk, key: str) -> list[Block]:
    """What the statement rests on, and how each of those fares in this run."""
    states = {HOLDS: "", IDLE: " (which does not apply)", VIOLATED: " (which fails)"}
    earlier = [walk.statements[each].name + states[walk.standing(each)] for each in walk.statements[key].rests_on]
    lacking = [f"“{name}”" for name, is_met in walk.needs(key).items() if not is_met]
    words = f"It rests on {' and '.join(earlier).replace('The ', 'the ')}. " if earlier else ""
    words += f"This run lacks {' and '.join(lacking)}." if lacking else ""
    return [sentence(words.strip(), ["quiet"])] if words else []


def _first_failure(walk: Walk, key: str) -> int | None:
    failing = np.flatnonzero((walk.verdicts(key) == VIOLATED).any(axis=0))
    return int(failing[0]) if len(failing) else None
