"""Interpolation on rectangular grids."""

import numpy as np
from numpy.typing import NDArray

from visc_xl.correlations import Floats


def locate(nodes: Floats, x: Floats) -> tuple[NDArray[np.intp], Floats]:
    """The interval that holds each x, and how far along it x is, from 0 to 1."""
    position = np.interp(x, nodes, np.arange(nodes.size))
    interval = np.minimum(position.astype(np.intp), nodes.size - 2)
    return interval, position - interval


def bilinear(xs: Floats, ys: Floats, values: Floats, x: Floats, y: Floats) -> Floats:
    """Interpolate values[i, j], given at xs[i] and ys[j]. Beyond an edge, the edge's value."""
    (i, u), (j, v) = locate(xs, x), locate(ys, y)
    low = values[i, j] * (1 - v) + values[i, j + 1] * v
    high = values[i + 1, j] * (1 - v) + values[i + 1, j + 1] * v
    interpolated: Floats = low * (1 - u) + high * u
    return interpolated


def subdivided(nodes: Floats, parts: int) -> Floats:
    """The nodes with each interval cut into equal parts."""
    steps = np.arange((nodes.size - 1) * parts + 1) / parts
    return np.interp(steps, np.arange(nodes.size), nodes)
