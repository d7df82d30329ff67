"""The player on a page."""

from collections.abc import Mapping
from typing import Any

from wlcp.editor.workspace import Workspace
from wlcp.figures.studies import is_drawable
from wlcp.figures.views import BUILD, STEP, View
from wlcp.method.run import Run
from wlcp.method.scenario import Scenario
from wlcp.problems.examples import EXAMPLES, OPENING, example_of
from wlcp.server import results, static
from wlcp.ui import address, channel, components, downloads, state
from wlcp.ui.progress import progress_bar


def show(page: str, view: View, workspace_name: str = state.MAIN, own: Mapping[str, Any] | None = None) -> None:
    """`own` are a lesson's fields of the message, such as its sliders and its slide."""
    workspace = state.session().workspaces[workspace_name]
    components.mount("mount", f"player {page}", {"page": page, "plotly": static.PLOTLY})
    with progress_bar() as progress:
        shown = workspace.as_shown.scenario
        drawn = results.drawn(view.given(workspace.options), shown, workspace.pin, progress, workspace.at_fault)
    if not drawn.is_finished:
        actions = [_action("Try again", kind="retry")]
    else:
        has_actions = workspace_name == state.MAIN and view is not BUILD and not workspace.draft
        actions = _actions(view, workspace) if has_actions else []
    player = {
        "page": page,
        "view": view.key,
        "title": _title(view, shown),
        "payload": vars(drawn.payload),
        "cue": address.cue(workspace),
        "banner": "" if view is BUILD else address.visit().error or workspace.banner,
        "actions": actions,
        "sliders": list(view.controls),
    }
    channel.show(workspace=workspace_name, player=player | dict(own or {}))
    if request := state.take_request("files"):
        downloads.dialog(shown, view.key, drawn, int(request["step"]))


def _title(view: View, scenario: Scenario) -> str:
    """For a part of My talk."""
    example = example_of(scenario)
    return (scenario.name or (example.title if example else "The run")) if view.title == "Step" else view.title


def _actions(view: View, workspace: Workspace) -> list[dict[str, Any]]:
    """The buttons after the notice: remedies, an example that suits the view, or the way to the lessons."""
    examined = results.examined(workspace.scenario)
    outcome = examined.outcome
    actions = [_action("Undo that", kind="undo")] if workspace.banner else []
    if view is STEP and workspace.scenario == OPENING.scenario and not actions:
        return [_action("New here? Take the lessons →", kind="lessons")]
    if not is_drawable(view, outcome) or view is STEP:
        max_shown = 1 if isinstance(outcome, Run) and outcome.steps else None
        remedies = [remedy for finding in examined.findings for remedy in finding.remedies[:max_shown]]
        if examined.centring:
            remedies.append(examined.centring)
        return actions + [_action(remedy.label, kind="remedy", key=remedy.key) for remedy in remedies]
    if isinstance(outcome, Run) and (need := view.unmet(outcome)):
        actions.append(_action(f"Open the example “{EXAMPLES[need.example].title}”", kind="example", key=need.example))
    return actions


def _action(label: str, **change: str) -> dict[str, Any]:
    return {"label": label, "change": change}
