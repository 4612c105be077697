#!/usr/bin/env python3
"""The classical peer in one to three dimensions: fractional centred differences, applied by FFT.

The operator is the power a/2 of the lattice Laplacian, with zero outside a mask. On a domain whose
sides lie on the grid, the error at a fixed point is a series in h, so extrapolation gives five to
eight digits. Run as a program, it solves the exit time from a square or an L-shape and prints its
errors and times. As a module it makes reference values.
"""
import argparse
import csv
import json
import time

import numpy as np
from scipy import fft
from scipy.sparse.linalg import LinearOperator, gmres
from scipy.special import gamma, ive


def weights(alpha, shape):
    """The stencil at offsets from 0, for h = 1, as an integral of the lattice's heat kernel."""
    s, step = alpha / 2, 0.25
    if s == 1:
        w = np.zeros(shape)
        w[(0,) * len(shape)] = 2 * len(shape)
        for axis in range(len(shape)):
            w[tuple(int(i == axis) for i in range(len(shape)))] = -1
        return w
    t = np.exp(np.arange(-30, 60, step))
    k = np.arange(max(shape))[:, None]
    wide = np.exp(-k * k / (4 * t)) / np.sqrt(4 * np.pi * t)
    heat = np.where(t < 1e8, ive(k, np.minimum(2 * t, 2e8)), wide)
    letters = "ijk"[:len(shape)]
    w = np.einsum(",".join(c + "t" for c in letters) + ",t->" + letters,
                  *(heat[:n] for n in shape), step * t ** -s, optimize=True)
    d, origin = len(shape), (0,) * len(shape)
    before = step * t[0] ** (1 - s) / np.expm1(step * (1 - s))
    after = step * t[-1] ** -s / np.expm1(step * s)
    small = np.minimum(t, 0.1)
    series = sum(small ** (2 * n) / gamma(n + 1) ** 2 for n in range(1, 8))
    change = np.where(t < 0.1, np.expm1(d * (np.log1p(series) - 2 * small)), heat[0] ** d - 1)
    w[origin] = change @ (step * t ** -s) - 2 * d * before - after
    for axis in range(d):
        w[tuple(int(i == axis) for i in range(d))] += before
    return w / gamma(-s)


class Grid:
    """The inner nodes of a box at spacing h; `inside` cuts the domain out of it."""

    def __init__(self, alpha, lower, upper, h, inside=None):
        self.lower, self.h, self.alpha = np.array(lower, float), h, alpha
        self.shape = tuple(round((b - a) / h) - 1 for a, b in zip(lower, upper))
        self.x = np.meshgrid(*(a + h * np.arange(1, n + 1) for a, n in zip(lower, self.shape)), indexing="ij")
        self.mask = inside(*self.x) if inside else np.ones(self.shape, bool)
        self.period = tuple(2 * n + 2 for n in self.shape)
        half = fft.dctn(weights(alpha, tuple(n + 2 for n in self.shape)), 1) * h ** -alpha
        for axis in range(len(self.shape) - 1):
            half = np.concatenate([half, np.flip(half, axis).take(range(1, half.shape[axis] - 1), axis)], axis)
        self.symbol = half

    def convolve(self, symbol, u):
        whole = fft.irfftn(fft.rfftn(u, self.period, workers=-1) * symbol, self.period, workers=-1)
        return whole[tuple(slice(n) for n in self.shape)] * self.mask

    def apply(self, u):
        return self.convolve(self.symbol, u)

    def slope(self, u, axis):
        padded = np.pad(u, [(int(i == axis),) * 2 for i in range(u.ndim)])
        return (np.delete(padded, [0, 1], axis) - np.delete(padded, [-1, -2], axis)) / (2 * self.h) * self.mask

    def solve(self, source, more=None, shift=0.0, tolerance=1e-10):
        """Solves (operator + shift + more) u = source, where `more` is any further linear map."""
        inverse = 1 / (self.symbol + abs(shift) + (1 / (self.h * max(self.shape))) ** self.alpha)
        left = lambda u: self.apply(u) + shift * u + (more(u) if more else 0)
        r = source * self.mask
        if more or shift < 0:
            wrap = lambda f: LinearOperator((r.size,) * 2, lambda v: f(v.reshape(self.shape)).ravel(), dtype=float)
            right = lambda v: self.convolve(inverse, v)
            v, failed = gmres(wrap(lambda v: left(right(v))), r.ravel(), atol=tolerance * np.linalg.norm(r),
                              restart=150, maxiter=10, **{RELATIVE: 0})
            assert not failed
            return right(v.reshape(self.shape))
        u, p, last, goal = 0 * r, 0 * r, 1, tolerance * np.linalg.norm(r)
        while np.linalg.norm(r) > goal:
            z = self.convolve(inverse, r)
            product = np.vdot(r, z)
            p = z + product / last * p
            q = left(p)
            rate, last = product / np.vdot(p, q), product
            u, r = u + rate * p, r - rate * q
        return u

    def at(self, u, points):
        index = (points - self.lower) / self.h - 1
        assert np.allclose(index, index.round()), "the points must be nodes"
        return u[tuple(index.round().astype(int).T)]


RELATIVE = "rtol" if "rtol" in gmres.__code__.co_varnames else "tol"


def extrapolate(values, powers):
    """Removes those powers of h from values at halving h. Returns the limit and its last change."""
    rows = [np.asarray(v) for v in values]
    for power in powers:
        last = rows[-1]
        rows = [(2 ** power * fine - coarse) / (2 ** power - 1) for coarse, fine in zip(rows, rows[1:])]
    return rows[-1], np.abs(rows[-1] - (rows[-2] if len(rows) > 1 else last))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shape", choices=["square", "l-shape"])
    parser.add_argument("alpha", type=float)
    parser.add_argument("reference", help="a CSV with x1, x2 (multiples of 1/16) and expected")
    parser.add_argument("--finest", type=int, default=256, help="the most cells to a unit of length")
    parser.add_argument("--seconds", type=float, default=float("inf"), help="no finer grid starts after this time")
    parser.add_argument("--error", type=float, default=0, help="no finer grid starts once this error is met")
    arguments = parser.parse_args()
    rows = list(csv.DictReader(open(arguments.reference)))
    points = np.array([[float(row["x1"]), float(row["x2"])] for row in rows])
    expected = np.array([float(row["expected"]) for row in rows])
    inside = (lambda x, y: (x < -1e-12) | (y < -1e-12)) if arguments.shape == "l-shape" else None
    start, values = time.perf_counter(), []
    for cells in (2 ** k for k in range(4, arguments.finest.bit_length())):
        grid = Grid(arguments.alpha, [-1, -1], [1, 1], 1 / cells, inside)
        values.append(grid.at(grid.solve(1.0, tolerance=1e-8), points))
        best = extrapolate(values, [1])[0] if len(values) > 1 else values[0]
        error = lambda u: np.linalg.norm(u - expected) / np.linalg.norm(expected)
        print(json.dumps({"h": 1 / cells, "error": error(values[-1]), "extrapolated": error(best),
                          "seconds": time.perf_counter() - start}), flush=True)
        if error(best) <= arguments.error or time.perf_counter() - start > arguments.seconds:
            break


if __name__ == "__main__":
    main()
