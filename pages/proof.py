"""Proof: Sections 4 and 5, checked on the user's run."""

from wlcp.figures.views import PROOF
from wlcp.ui import gallery

gallery.show("proof", PROOF, has_tabs=False)
