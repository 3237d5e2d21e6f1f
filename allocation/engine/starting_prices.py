"""Rough prices for the apartments, which make the assignment solver many times faster.

Owners mostly agree on which apartments are dear, so without prices every row first reaches for
the same few. Subtracting any prices from the columns of a square problem changes no optimum, so
these need only be close. They come from Sinkhorn's scaling at falling temperatures.
"""

import numpy as np

from allocation.engine.arrays import Floats, Mask
from allocation.engine.progress import Report

# As shares of the spread of the owners' disagreement.
TEMPERATURES = (1 / 2, 1 / 6, 1 / 18, 1 / 54, 1 / 162)
SWEEPS = 10
# Going half as far again as each sweep says converges sooner.
OVERSHOOT = np.float32(1.5)
# Weights below e^-40 count for nothing, and far smaller floats are slow to multiply.
LEAST_EXPONENT = -40
LARGEST_FACTOR = np.float32(1e8)


def starting_prices(values: Floats, report: Report) -> Floats:
    """Prices at which the rows, and one more row that takes what is left, spread out evenly."""
    rows, columns = values.shape
    allowed = values > -np.inf
    prices = values.sum(axis=0, where=allowed) / np.maximum(allowed.sum(axis=0), 1)
    surplus = np.empty((rows + (columns > rows), columns), dtype=np.float32)
    demand = np.ones(len(surplus), dtype=np.float32)
    if columns > rows:
        # The cheapest apartments will be left over, and those all have one price.
        prices = np.maximum(prices, np.sort(prices)[columns - rows])
        surplus[rows], demand[rows] = prices.min() - prices, columns - rows
    np.subtract(values, prices, out=surplus[:rows], casting="same_kind")
    sample = slice(0, rows, max(rows // 200, 1))
    spread = float(surplus[sample].std(axis=1, where=allowed[sample], dtype=float).mean())
    weights = np.empty_like(surplus)
    for place, share in enumerate(TEMPERATURES if spread >= 1 else ()):
        report(place / len(TEMPERATURES))
        temperature = np.float32(share * spread)
        surplus -= surplus.max(axis=1, keepdims=True)
        np.divide(surplus, temperature, out=weights)
        np.exp(np.maximum(weights, LEAST_EXPONENT, out=weights), out=weights)
        factors = np.ones(columns, dtype=np.float32)
        for _ in range(SWEEPS):
            # Not `@`: its rounding varies with the number of threads, and so would the proofs.
            shares = demand / np.einsum("ia,a->i", weights, factors)
            taken = np.einsum("ia,i->a", weights, shares) * factors
            factors /= np.clip(taken, 1 / LARGEST_FACTOR, LARGEST_FACTOR) ** OVERSHOOT
            np.clip(factors, 1 / LARGEST_FACTOR, LARGEST_FACTOR, out=factors)
        rise = -temperature * np.log(factors)
        surplus -= rise
        prices += rise
    return np.rint(prices - prices.min())


def largest_crowd(values: Floats) -> Mask:
    """The largest set of rows with the same values, such as the owners who did not answer."""
    sample = values[:, :: max(values.shape[1] // 64, 1)]
    _, kinds, counts = np.unique(sample, axis=0, return_inverse=True, return_counts=True)
    return kinds == counts.argmax()
