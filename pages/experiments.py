"""Experiments: many runs around the user's scenario."""

from wlcp.figures.views import EXPERIMENTS
from wlcp.ui import controls, findings, gallery, navigation

navigation.guard()

view = gallery.choose("experiments", EXPERIMENTS)
if run := findings.runnable(controls.sidebar()):
    gallery.show(view, run)
