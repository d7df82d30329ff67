"""Step: Algorithm 4.1 on the user's scenario, in four linked panels."""

from wlcp.figures.views import STEP
from wlcp.ui import address, controls, findings, navigation, player, work

navigation.guard()

address.write("step")
if run := findings.runnable(controls.sidebar()):
    remedies = [finding.remedies[0] for finding in work.findings(run.scenario) if finding.remedies]
    player.show(work.drawn(STEP, run), remedies)
