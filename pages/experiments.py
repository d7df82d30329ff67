"""Experiments: many runs around the user's scenario."""

from wlcp.figures.views import EXPERIMENTS
from wlcp.ui import gallery

gallery.show("experiments", EXPERIMENTS)
