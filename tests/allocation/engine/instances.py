"""Seeded instances, weighted toward the hard cases: ties, zero caps and tight promises."""

from typing import NamedTuple

import numpy as np


class Instance(NamedTuple):
    new: np.ndarray
    old: np.ndarray
    caps: np.ndarray
    allowed: np.ndarray | None


def instance(seed, rows=None, spare=None):
    random = np.random.default_rng(seed)
    rows = rows or int(random.integers(1, 6))
    columns = rows + (int(random.choice([0, 0, 1, 2])) if spare is None else spare)
    top = random.choice([2, 4, 30, 1000])
    values = random.integers(-top // 4, top, (rows, columns + rows)).astype(float)
    if random.random() < 0.3:
        values += random.random(values.shape)
    if random.random() < 0.4:
        values += random.integers(0, 3 * top, columns + rows)
    if random.random() < 0.3:
        values = values[random.integers(0, rows, rows)]
    new, old = values[:, :columns], values[:, columns:]
    if random.random() < 0.3:
        new = new[:, random.integers(0, columns, columns)]
    if random.random() < 0.2:
        old = np.tile(old[0], (rows, 1))
    own_caps = random.choice([0, 0.25, top // 4, top // 2, np.inf], rows)
    choices = np.full(rows, np.inf), np.zeros(rows), np.full(rows, own_caps[0]), own_caps, own_caps
    allowed = None
    if random.random() < 0.4:
        allowed = random.random(new.shape) < random.choice([0.2, 0.6])
        allowed[np.arange(rows), random.permutation(columns)[:rows]] = True
    return Instance(new, old, choices[random.integers(len(choices))], allowed)


def building(rows, seed=0, spare=0):
    """Values in the millions that owners mostly agree on, as in a real project."""
    random = np.random.default_rng(seed)
    count = 2 * rows + spare
    prices = np.round(random.uniform(2e6, 4e6, count), -4)
    tastes = random.normal(0.04, 0.05, (rows, 8))
    values = prices * np.exp(tastes @ (random.random((8, count)) < 0.5))
    return values[:, rows:] * 1.3, values[:, :rows]


def amounts(plan):
    return np.array(plan.payments, dtype=float)
