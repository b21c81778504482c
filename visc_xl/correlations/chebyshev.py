"""Chebyshev series in two variables, for surrogates of an equation of state."""

import numpy as np

from visc_xl.correlations import Floats


def _basis(x: Floats, count: int) -> Floats:
    """The first ``count`` Chebyshev polynomials at x in [-1, 1], a row per x."""
    if x.size < 32:  # one cosine call beats the recurrence's loop on a single cell
        return np.cos(np.arccos(np.minimum(np.maximum(x, -1.0), 1.0))[:, None] * np.arange(count))
    return np.polynomial.chebyshev.chebvander(x, count - 1).astype(np.float64, copy=False)


def series(coefficients: Floats, x: Floats, y: Floats) -> Floats:
    """Sum of coefficients[i, j] T_i(x) T_j(y)."""
    rows, columns = coefficients.shape
    total: Floats = np.einsum("nj,nj->n", _basis(x, rows) @ coefficients, _basis(y, columns))
    return total
