"""The rigid motion that best lays one set of points on another (Kabsch), in two or three dimensions."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]


@dataclass(frozen=True)
class Fit:
    rotation: Points
    shift: Points
    rmsd: float

    def apply(self, points: Points) -> Points:
        return points @ self.rotation + self.shift


def lowest_rmsds(stack: Points, fixed: Points) -> Points:
    """The RMSD that `best_fit` would reach without mirroring, for each set of points in `stack` at once."""
    stack, fixed = stack - stack.mean(axis=1, keepdims=True), fixed - fixed.mean(axis=0)
    covariances = stack.transpose(0, 2, 1) @ fixed
    singular = np.linalg.svd(covariances, compute_uv=False)
    singular[np.linalg.det(covariances) < 0, -1] *= -1
    squares = (stack**2).sum(axis=(1, 2)) + (fixed**2).sum() - 2 * singular.sum(axis=1)
    return np.asarray(np.sqrt(np.maximum(squares, 0) / len(fixed)))


def best_fit(moving: Points, fixed: Points, allow_mirror: bool = False) -> Fit:
    moving_centre, fixed_centre = moving.mean(axis=0), fixed.mean(axis=0)
    left, _, right = np.linalg.svd((moving - moving_centre).T @ (fixed - fixed_centre))
    if not allow_mirror and np.linalg.det(left @ right) < 0:
        left[:, -1] *= -1
    rotation = left @ right
    shift = fixed_centre - moving_centre @ rotation
    misfit = moving @ rotation + shift - fixed
    return Fit(rotation, shift, float(np.sqrt((misfit**2).sum() / len(moving))))
