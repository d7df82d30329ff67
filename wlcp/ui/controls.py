"""The scenario's controls, in the sidebar of every page that shows it."""

from collections.abc import Callable
from fractions import Fraction

import streamlit as st

from wlcp.method.assumptions import NoStart, curvature
from wlcp.method.run import Run
from wlcp.notation import number
from wlcp.problems.examples import EXAMPLES, example_of
from wlcp.problems.outcome import Outcome
from wlcp.ui import grid, navigation, state, work
from wlcp.ui.widgets import bound
from wlcp.ui.words import meaning, prose, say

RULE_NAMES = {"theorem": "Theorem 5.6", "adaptive": "Adaptive", "fifth-root": "Fifth root", "own": "My own"}
_LARGEST_GRID = 6
_TOLERANCES = [float(f"1e-{power}") for power in range(1, 13)]
_POWERS = [0.25, 0.5, 1.0, 2.0]
_RULES_HELP = (
    "**Theorem 5.6**: 1/(5√(σ_c n)). **Adaptive**: at each step, the largest θ that keeps σ at 1/2. "
    "**Fifth root**: 1/⁵√(σ_c n), as our text of the paper reads; the Proof page shows why it fails."
)


def sidebar(with_grid: bool = True) -> Outcome:
    """Shows the controls, and returns what their scenario leads to."""
    now = state.session()
    scenario, outcome = now.scenario, work.outcome(now.scenario)
    if isinstance(outcome, Run):
        now.start, now.products = outcome.x[0].copy(), outcome.x[0] * outcome.y[0]
    elif scenario.x0 is None:
        now.start = None
    with st.sidebar:
        _example_picker()
        if with_grid:
            with st.container():
                _problem()
        _checks(outcome)
        _theta(outcome)
        tolerance("eps", scenario.eps, lambda eps: state.adjust(eps=eps))
        powers, direction = (
            sorted({*_POWERS, scenario.power}),
            bound("power", scenario.power, lambda p: state.adjust(power=p)),
        )
        st.segmented_control(
            "Power p of φ(t) = tᵖ",
            powers,
            format_func=lambda power: str(Fraction(power).limit_denominator(100)),
            required=True,
            help=meaning("φ(t) = tᵖ"),
            **direction,
        )
    return outcome


def tolerance(key: str, eps: float, apply: Callable[[float], None]) -> None:
    options = sorted({*_TOLERANCES, eps}, reverse=True)
    st.select_slider(
        "Tolerance ε", options, format_func=lambda value: number(value, 6), help=meaning("ε"), **bound(key, eps, apply)
    )


def open_example(key: str) -> None:
    state.replace(EXAMPLES[key].scenario)


def _example_picker() -> None:
    scenario = state.session().scenario
    example = example_of(scenario)
    # Once an example is edited, none is selected, so choosing it again brings it back.
    is_intact = example and example.scenario == scenario
    st.selectbox(
        "Example",
        list(EXAMPLES),
        index=None,
        format_func=lambda key: f"{EXAMPLES[key].title} (n = {EXAMPLES[key].scenario.n})",
        placeholder=f"{example.title}, edited" if example else "Your own problem",
        filter_mode=None,
        **bound(
            "example", example.key if example and is_intact else None, lambda key: open_example(key) if key else None
        ),
    )


def _problem() -> None:
    now = state.session()
    grid.size_and_history()
    if now.scenario.n <= _LARGEST_GRID:
        grid.show()
    else:
        st.page_link(navigation.page("build"), label="Edit M and q on the Build page →")
    if now.note:
        say(now.note, "note")


def _checks(outcome: Outcome) -> None:
    scenario = state.session().scenario
    monotone = outcome.monotone if isinstance(outcome, Run) else curvature(scenario.M).monotone
    lines = ["✓ M is monotone" if monotone else "✗ M is not monotone: no guarantee"]
    if isinstance(outcome, Run) and not state.session().grid_error:
        lines.append(f"✓ x⁰ is {'interior' if scenario.x0 else 'found for you'}, σ_c = {number(outcome.sigma_c)}")
    elif isinstance(outcome, NoStart):
        words = {"infeasible": "No feasible point", "no_interior": "No interior point"}
        lines.append(f"✗ {words.get(outcome.status, 'No start was found')}")
    say("\n".join(lines))


def _theta(outcome: Outcome) -> None:
    theta = state.session().scenario.theta
    current = float(f"{outcome.theta:.2g}") if isinstance(outcome, Run) else 0.1

    def choose(rule: str) -> None:
        state.adjust(theta=min(current, 0.99) if rule == "own" else rule)

    def set_own(value: float) -> None:
        state.adjust(theta=value)

    rule = bound("rule", theta if isinstance(theta, str) else "own", choose)
    st.radio(
        "Update θ",
        list(RULE_NAMES),
        format_func=RULE_NAMES.__getitem__,
        help=f"{meaning('θ', 'θ_safe', 'σ_c')}\n\n{prose(_RULES_HELP)}",
        **rule,
    )
    with st.container():
        if not isinstance(theta, str):
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                slid = bound("theta_slider", min(max(theta, 0.01), 0.99), set_own)
                st.slider("Slide θ", 0.01, 0.99, step=0.01, label_visibility="collapsed", **slid)
                typed = bound("theta_typed", theta, set_own)
                limits = min(theta, 1e-6), max(theta, 0.999999)
                st.number_input(
                    "Type θ", *limits, step=0.01, format="%g", label_visibility="collapsed", width=80, **typed
                )
        if isinstance(outcome, Run):
            first = "first " if theta == "adaptive" else ""
            say(f"{first}θ = {number(outcome.theta)},  θ_safe = {number(outcome.safe_theta)}")
