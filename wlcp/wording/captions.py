"""A problem, its settings and a pinned run, in a line under a figure."""

from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.method.settings import DIRECTION_DEFAULTS, SETTINGS
from wlcp.notation import number, vector
from wlcp.wording import endings, programs

_LARGEST_CAPTIONED = 6


def problem_caption(scenario: Scenario) -> str:
    if program := scenario.program:
        return programs.caption(program)
    rows = "; ".join(" ".join(number(entry, 4) for entry in row) for row in scenario.matrix[:_LARGEST_CAPTIONED])
    matrix = f"M = [{rows}]" if scenario.n <= _LARGEST_CAPTIONED else f"M of size {scenario.n}"
    return f"{matrix}, q = {vector(scenario.q, 4)}"


def setting_phrases(run: Run) -> dict[str, str]:
    """Each setting in words. A rule that gives one θ for the whole run is named by that number."""
    values = run.scenario.settings | ({} if run.scenario.theta == "adaptive" else {"theta": run.theta})
    return {name: SETTINGS[name].phrase(value) for name, value in values.items()}


def caption(run: Run) -> str:
    """The direction goes without saying where it is the paper's."""
    scenario = run.scenario
    unsaid = [name for name, default in DIRECTION_DEFAULTS.items() if scenario.settings[name] == default]
    settings = [phrase for name, phrase in setting_phrases(run).items() if name not in unsaid]
    if scenario.program:
        opening = f"{problem_caption(scenario)}; from {vector(scenario.derivation.invert(run.x[0]), 4)}"
    else:
        opening = f"{problem_caption(scenario)}, x⁰ = {vector(run.x[0], 4)}"
    return ", ".join([opening, *settings])


def pin_words(pinned: Scenario, outcome: Run | Exception, scenario: Scenario) -> str:
    """Names the pinned run by what sets it apart."""
    if not isinstance(outcome, Run):
        return "The pinned problem has no run."
    differences = {
        "matrix": "another M",
        "offset": f"q = {vector(pinned.q, max_shown=4)}",
        "x0": f"x⁰ = {vector(outcome.x[0], max_shown=4)}",
        **setting_phrases(outcome),
    }
    if pinned.program:
        own = {"origin": "another program"} if pinned.origin != scenario.origin else {"x0": "another start"}
        differences = own | setting_phrases(outcome)
    apart = [words for field, words in differences.items() if getattr(pinned, field) != getattr(scenario, field)]
    if not apart:
        return "This run is pinned: change something to compare."
    return f"The pinned run, in grey, has {', '.join(apart)} and {endings.brief(outcome)}."
