"""Step: Algorithm 4.1 on the user's scenario, in four linked panels."""

from wlcp.figures.views import STEP
from wlcp.ui import address, controls, player

address.write("step")
controls.sidebar()
player.show("step", STEP)
