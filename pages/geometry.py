"""Geometry: Sections 2 and 3, on the user's scenario."""

from wlcp.figures.views import GEOMETRY
from wlcp.ui import controls, findings, gallery, navigation

navigation.guard()

view = gallery.choose("geometry", GEOMETRY)
if run := findings.runnable(controls.sidebar()):
    gallery.show(view, run)
