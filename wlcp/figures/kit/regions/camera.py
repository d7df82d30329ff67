"""The direction from which a solid is first seen. assets/player/projection.js projects in the same way."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial.distance import pdist

from wlcp.lcp import Array

# No yaw is near a quarter turn, at which two axes would lie on each other.
_YAWS = np.radians([quarter + turn for quarter in (90, 180, 0, 270) for turn in (20, 32, 58, 70)])
_PITCHES = np.array([0.3, 0.5, -0.25])
_EDGE_ON = 0.15  # the cosine below which a face is a sliver
_TOUCHING = 0.01  # of the cube
_HIDING = 0.25  # two corners hide each other if their distance looks shorter than this share of it


def best_camera(faces: Sequence[Array], normals: Array, paths: Sequence[Array]) -> tuple[float, float]:
    """Yaw and pitch. The region should fill the picture, and the first path be long, apart and end in front."""
    yaw, pitch = (each.ravel() for each in np.meshgrid(_YAWS, _PITCHES))
    right = np.column_stack([np.cos(yaw), -np.sin(yaw), np.zeros_like(yaw)])
    up = np.column_stack([np.sin(yaw) * np.sin(pitch), np.cos(yaw) * np.sin(pitch), np.cos(pitch)])
    screens = np.stack([right, up], axis=-1)  # (camera, 3, 2)
    size = np.ptp(np.vstack([np.zeros(3), np.eye(3), *faces]) @ screens, axis=1).max(axis=1)

    scores = np.where(np.cos(yaw) < 0, 1, 0.85) * np.where(pitch > 0, 1, 0.85)  # as textbooks look at it
    cosines = np.cross(right, up) @ normals.T
    if faces:
        areas = np.array([np.linalg.norm(np.cross(face, np.roll(face, 1, axis=0)).sum(axis=0)) for face in faces])
        scores *= np.sqrt(np.abs(cosines) @ areas) / size
        scores *= 0.85 ** (np.abs(cosines) < _EDGE_ON).sum(axis=1)
        corners = np.unique(np.vstack(faces), axis=0)
        shrinking = np.array([(pdist(corners @ screen) / pdist(corners)).min() for screen in screens])
        scores *= np.clip(shrinking / _HIDING, 0.7, 1)

    path, *others = paths
    if len(path):
        seen = path @ screens
        length = np.linalg.norm(np.diff(seen, axis=1), axis=-1).sum(axis=1)
        gaps = [_farthest(seen, other @ screens) for other in others if len(other)]
        scores *= 0.3 + (length + 2 * sum(gaps) / max(len(gaps), 1)) / size
        depths = np.array([(face[0] - path[-1]) @ normal for face, normal in zip(faces, normals, strict=True)])
        holds_end = np.abs(depths) < _TOUCHING
        is_wall = normals.min(axis=1) < -0.999  # a lower bound's face, which says least
        facing = cosines[:, holds_end & ~is_wall if (holds_end & ~is_wall).any() else holds_end]
        scores *= 0.4 + facing.max(axis=1, initial=0)
    best = scores.argmax()
    return float(yaw[best]), float(pitch[best])


def _farthest(points: Array, others: Array) -> Array:
    """For each camera, how far the points stray from the others."""
    return np.linalg.norm(points[:, :, None] - others[:, None], axis=-1).min(axis=2).max(axis=1)
