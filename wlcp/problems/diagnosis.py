"""What is wrong with a scenario, with the evidence and the remedies."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from wlcp.answers.assumptions import NoStart, NoStartStatus
from wlcp.answers.monotonicity import Curvature, curvature
from wlcp.limits import InputError
from wlcp.method.algorithm import Progress, no_progress
from wlcp.method.run import Run, Status
from wlcp.method.scenario import Scenario
from wlcp.method.start import StartOutside
from wlcp.notation import number, vector
from wlcp.problems import remedies
from wlcp.problems.examples import example_of
from wlcp.problems.outcome import Outcome, outcome_of
from wlcp.problems.remedies import LONG_RUN, Remedy
from wlcp.programs.answer import Optimum, answer_for
from wlcp.wording import endings, programs, solutions
from wlcp.wording.own_terms import Report

_ROUNDED = 1e-3  # an hᵀMh this small against its terms can come from rounding the entries

Trouble: TypeAlias = Literal["not_monotone", "outside", "theta", "unsolvable", "too_long", "inaccurate", "unfinished"]


@dataclass(frozen=True)
class Finding:
    kind: Trouble | Status | NoStartStatus
    title: str
    evidence: str
    remedies: tuple[Remedy, ...]


@dataclass(frozen=True)
class Examined:
    outcome: Outcome
    findings: list[Finding]
    centring: Remedy | None = None  # on offer where nothing is wrong, unless the start is an example's own

    @property
    def remedies(self) -> list[Remedy]:
        found = [remedy for finding in self.findings for remedy in finding.remedies]
        return [*found, self.centring] if self.centring else found

    @property
    def nbytes(self) -> int:
        return getattr(self.outcome, "nbytes", 0)


def examine(scenario: Scenario, progress: Progress = no_progress) -> Examined:
    outcome = outcome_of(scenario, progress=progress)
    if isinstance(outcome, Run):
        solutions.comparison(outcome)  # works out the exact answer, which then travels with the run
    findings = diagnose(scenario, outcome)
    example = example_of(scenario)
    if findings or not isinstance(outcome, Run) or (example and example.scenario.x0 == scenario.x0):
        return Examined(outcome, findings)
    return Examined(outcome, findings, remedies.for_unevenness(outcome))


def diagnose(scenario: Scenario, outcome: Outcome) -> list[Finding]:
    """The findings, the one that stops the run first."""
    findings = list(_about_the_run(scenario, outcome))
    bend = curvature(scenario.M)
    if not bend.monotone:
        cures = remedies.for_curvature(scenario, outcome, bend)
        findings.append(Finding("not_monotone", "M is not monotone.", _curvature_evidence(scenario, bend), cures))
    return findings


def verdict(scenario: Scenario, outcome: Outcome) -> tuple[str, str]:
    """What became of the scenario, and why."""
    if isinstance(outcome, NoStart) and (program := scenario.program):
        answer = answer_for(program)
        lost = f" {endings.no_start_headline(outcome)}" if isinstance(answer, Optimum) else ""
        return programs.headline(program, answer), programs.explanation(program, answer) + lost
    if isinstance(outcome, NoStart):
        return endings.no_start_headline(outcome), endings.no_start_explanation(scenario, outcome)
    if isinstance(outcome, InputError):
        return "The start is outside." if isinstance(outcome, StartOutside) else "This θ cannot be used.", str(outcome)
    report = Report(outcome)
    return report.headline(), report.explanation()


def _about_the_run(scenario: Scenario, outcome: Outcome) -> Iterator[Finding]:
    if isinstance(outcome, Run):
        yield from _about_the_ending(outcome)
        return
    title, evidence = verdict(scenario, outcome)
    if isinstance(outcome, NoStart):
        yield Finding(outcome.status, title, evidence, remedies.for_no_start(scenario, outcome))
    elif isinstance(outcome, StartOutside):
        yield Finding("outside", title, evidence, remedies.for_outside_start(scenario))
    else:
        yield Finding("theta", title, evidence, remedies.for_refused_theta(scenario))


def _about_the_ending(run: Run) -> Iterator[Finding]:
    report = Report(run)
    title, evidence = report.headline(), report.explanation()
    if run.answer.solvable is False:
        yield Finding("unsolvable", title, evidence, ())
    elif run.status == "iteration_limit":
        yield Finding("too_long", title, evidence, remedies.for_length(run))
    elif run.status != "converged":
        yield Finding(run.status, title, evidence, remedies.for_failure(run))
    elif report.warnings:
        yield Finding("inaccurate", title, evidence, remedies.for_accuracy(run))
    elif run.steps > LONG_RUN:
        yield Finding("too_long", "This is a long run.", endings.forecast(run), remedies.for_length(run))


def _curvature_evidence(scenario: Scenario, bend: Curvature) -> str:
    evidence = (
        f"It is not positive semidefinite: h = {vector(bend.h)} gives hᵀMh = {number(bend.value)} < 0. "
        "Assumption 2 fails, so the run has no guarantee."
    )
    if bend.share < _ROUNDED and (scenario.M % 1).any():
        evidence += " That is so little of its terms that M looks like a monotone matrix with rounded entries."
    return evidence
