"""The player on a page."""

from collections.abc import Sequence
from typing import Any

from wlcp.desk.desk import Desk
from wlcp.figures.drawing import Drawn
from wlcp.figures.showing import is_drawable
from wlcp.figures.views import STEP, View
from wlcp.method.run import Run
from wlcp.problems.examples import EXAMPLES
from wlcp.server import results, static
from wlcp.ui import address, channel, components, downloads, state
from wlcp.ui.progress import progress_bar


def show(
    page: str,
    view: View,
    desk_name: str = state.MAIN,
    sliders: Sequence[str] = (),
    reserve: int = 8,
    has_caption: bool = False,
) -> Drawn:
    """`sliders` are always in view, beside the figure. `reserve` is the height in pixels to leave free below it."""
    desk = state.session().desks[desk_name]
    components.mount("mount", f"player {page}", {"page": page}, scripts=[static.PLOTLY])
    with progress_bar() as progress:
        drawn = results.drawn(view.given(desk.options), desk.scenario, desk.pin, progress)
    actions = [{"label": "Try again", "change": {"kind": "retry"}}]
    if drawn.is_finished:
        actions = _actions(view, desk) if desk_name == state.MAIN else []
    player = {
        "page": page,
        "view": view.key,
        "payload": vars(drawn.payload),
        "cue": address.cue(desk),
        "actions": actions,
        "sliders": list(sliders),
        "hasCaption": has_caption,
        "reserve": reserve,
    }
    channel.show(desk=desk_name, player=player)
    if request := state.take_request("files"):
        outcome = results.examined(desk.scenario).outcome
        downloads.dialog(
            outcome if isinstance(outcome, Run) else None, desk.scenario, view.key, drawn.payload, int(request["step"])
        )
    return drawn


def _actions(view: View, desk: Desk) -> list[dict[str, Any]]:
    """The buttons after the notice: remedies, or an example that suits the view."""
    outcome = results.examined(desk.scenario).outcome
    if not is_drawable(view, outcome) or view is STEP:
        most = 1 if isinstance(outcome, Run) and outcome.steps else None
        remedies = [
            remedy for finding in results.examined(desk.scenario).findings for remedy in finding.remedies[:most]
        ]
        return [{"label": remedy.label, "change": {"kind": "remedy", "key": remedy.key}} for remedy in remedies]
    if isinstance(outcome, Run) and (need := view.unmet(outcome)):
        label = f"Open the example “{EXAMPLES[need.example].title}”"
        return [{"label": label, "change": {"kind": "example", "key": need.example}}]
    return []
