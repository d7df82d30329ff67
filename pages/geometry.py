"""Geometry: Sections 2 and 3, on the user's scenario."""

from wlcp.figures.views import GEOMETRY
from wlcp.ui import gallery

gallery.show("geometry", GEOMETRY)
