"""Proof: Sections 4 and 5, checked on the user's run."""

from wlcp.figures.views import PROOF
from wlcp.ui import controls, findings, gallery, navigation

navigation.guard()

view = gallery.choose("proof", PROOF)
if run := findings.runnable(controls.sidebar()):
    gallery.show(view, run)
