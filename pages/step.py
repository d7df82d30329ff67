"""Step: Algorithm 4.1 on the user's scenario, in four linked panels."""

from wlcp.figures.views import STEP
from wlcp.ui import address, controls, door, findings, player

address.write("step")
controls.sidebar()
door.show()
findings.banner()
player.show("step", STEP)
