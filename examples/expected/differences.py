"""Finite differences on three grids, each twice as fine as the last."""

import json
import sys
from collections.abc import Callable, Sequence

import numpy as np
from scipy import fft
from scipy.integrate import solve_ivp
from scipy.interpolate import BarycentricInterpolator
from scipy.linalg import toeplitz
from scipy.special import binom
from table import EXAMPLES, Array, Table, columns, even_times, merged, nodes

sys.path.append(str(EXAMPLES / "benchmarks"))
from grid import Grid, weights


def extrapolated(keys: dict[str, Array], solve: Callable[[float], Array], h: float, power: float = 1) -> Table:
    """Removes the leading power of h. The uncertainty is the difference between the two extrapolations."""
    values = np.array([solve(h), solve(h / 2), solve(h / 4)])
    coarse, fine = values[1:] + np.diff(values, axis=0) / (2**power - 1)
    return Table(keys, fine, np.abs(fine - coarse))


def unextrapolated(keys: dict[str, Array], solve: Callable[[float], Array], h: float) -> Table:
    """The finest values, for a boundary that cuts the grid. The uncertainty is their distance from the coarsest."""
    values = np.array([solve(h), solve(h / 2), solve(h / 4)])
    return Table(keys, values[-1], np.ptp(values, axis=0))


def march(grid: Grid, slope: Callable[[Array], Array], start: Array, points: Array, times: Array) -> Array:
    """Integrates du/dt = slope(u) on a line, and returns the values of each field in turn. A field is a row of u."""
    states = solve_ivp(
        lambda _, u: slope(u.reshape(start.shape)).ravel(),
        (0, times[-1]),
        start.ravel(),
        t_eval=times,
        rtol=1e-8,
        atol=1e-10,
    ).y
    return np.concatenate([grid.at(u, points).diagonal() for u in states.reshape(-1, *grid.shape, len(times))])


def within(rings: Sequence[Array], x: Array, y: Array) -> Array:
    """Whether points lie in a polygon, by the parity of the crossings of a ray."""
    odd = np.zeros(x.shape, bool)
    for ring in rings:
        for (x0, y0), (x1, y1) in zip(ring, np.roll(ring, 1, axis=0), strict=True):
            if y0 != y1:
                odd ^= ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
    return odd


def clear_of(rings: Sequence[Array], margin: float) -> Callable[[Array, Array], Array]:
    """The test that a square of that half width around a point has its corners in a polygon."""
    return lambda x, y: np.all([within(rings, x + a, y + b) for a in (-margin, margin) for b in (-margin, margin)], 0)


def burgers() -> Table:
    points, times = nodes([-1], [1], 1 / 16), even_times(1)

    def solve(h: float) -> Array:
        grid = Grid(1.5, [-1], [1], h)
        start = -np.sin(np.pi * grid.x[0])
        return march(grid, lambda u: -0.1 * grid.apply(u) - u * grid.slope(u, 0), start, points, times)

    return extrapolated(columns(points, times), solve, 1 / 256)


def fisher() -> Table:
    points, times = nodes([-3], [3], 1 / 4), even_times(4)

    def solve(h: float) -> Array:
        grid = Grid(1.5, [-3], [3], h)
        start = 0.3 * (1 - (grid.x[0] / 3) ** 2) ** 6
        return march(grid, lambda u: u * (1 - u) - 0.2 * grid.apply(u), start, points, times)

    return extrapolated(columns(points, times), solve, 1 / 32)


def outbreak() -> Table:
    # Half of the points lie early and near the first cases, for a test that solves only the start.
    points, times = merged((nodes([-1], [1], 1 / 8), even_times(0.9)), (nodes([-6], [6], 1 / 4), even_times(8)))

    def solve(h: float) -> Array:
        flights, walks = Grid(1.2, [-6], [6], h), Grid(2, [-6], [6], h)

        def slope(u: Array) -> Array:
            s, i, _ = u
            return np.array([-0.02 * walks.apply(s - 1) - 3 * s * i, 3 * s * i - i - 0.05 * flights.apply(i), i])

        x = flights.x[0]
        return march(flights, slope, np.array([np.ones_like(x), 0.05 * np.exp(-4 * x**2), 0 * x]), points, times)

    keys = {**columns(np.tile(points, (3, 1)), np.tile(times, 3)), "field": np.repeat(["s", "i", "r"], len(times))}
    return extrapolated(keys, solve, 1 / 32)


def river_tracer() -> Table:
    # The points follow the cloud, since u is nearly 0 in most of the river.
    alpha, times = 1.6, even_times(120)
    points = np.round(20 * (0.02 * times[:, None] + nodes([-0.8], [0.6], 0.1))) / 20

    def solve(h: float) -> Array:
        grid = Grid(alpha, [-2], [5], h)
        k = np.arange(grid.shape[0] + 1)
        # This mean of the shifted and the plain Gruenwald sums is of the second order.
        plain = (-1.0) ** k * binom(alpha, k)
        w = (alpha / 2 * plain + (1 - alpha / 2) * np.append(0, plain[:-1])) / h**alpha
        left = toeplitz(w[1:], np.append(w[1::-1], np.zeros(len(k) - 3)))
        jumps = 0.002 * (0.1 * left + 0.9 * left.T)
        return march(grid, lambda u: jumps @ u - 0.02 * grid.slope(u, 0), np.exp(-50 * grid.x[0] ** 2), points, times)

    return extrapolated(columns(points, times), solve, 1 / 40, power=2)


def floor_plan() -> Table:
    shape = json.loads((EXAMPLES / "data/floor-plan.geojson").read_text())
    rings = [np.array(ring) for ring in shape["geometry"]["coordinates"]]
    points = nodes([0, 0], [12, 9], 0.5, clear_of(rings, 0.3))

    def solve(h: float) -> Array:
        grid = Grid(1.2, [0, 0], [12, 9], h, clear_of(rings, 1e-6))
        return grid.at(grid.solve(1.0, tolerance=1e-7), points)

    return extrapolated(columns(points), solve, 0.1)


def island() -> Table:
    shore = np.loadtxt(EXAMPLES / "data/island.csv", delimiter=",", skiprows=2)
    lower, upper = 40 * np.floor(shore.min(axis=0) / 40), 40 * np.ceil(shore.max(axis=0) / 40)
    points = nodes(lower, upper, 40, clear_of([shore], 30))

    def solve(h: float) -> Array:
        grid = Grid(1.4, lower, upper, h, lambda x, y: within([shore], x, y))
        source = np.exp(-((grid.x[0] - 512150) ** 2 + (grid.x[1] - 5403050) ** 2) / 120**2)
        return grid.at(grid.solve(source / 500, shift=0.1 / 500, tolerance=1e-7), points)

    return unextrapolated(columns(points), solve, 8)


def tempered_plume() -> Table:
    points = nodes([0, -3], [10, 3], 0.5)

    def solve(h: float) -> Array:
        grid = Grid(1.5, [0, -3], [10, 3], h)
        # The lattice's weights are tempered one by one, out to 40 m. The centre's weight makes their sum 0.
        k = np.arange(round(40 / h))
        w = weights(1.5, (len(k), len(k))) * np.exp(-0.25 * h * np.hypot(k[:, None], k)) / h**1.5
        copies = np.where(k == 0, 1, 2)
        w[0, 0] -= copies @ w @ copies
        offsets = [np.minimum(np.arange(n), n - np.arange(n)) for n in grid.period]
        symbol = fft.rfftn(w[np.ix_(*offsets)])
        x, y = grid.x

        def rest(u: Array) -> Array:
            return (0.5 + 0.05 * x) * grid.convolve(symbol, u) + (1 - (y / 3) ** 2) * grid.slope(u, 0) - grid.apply(u)

        return grid.at(grid.solve(np.exp(-((x - 3) ** 2) - y**2), rest, tolerance=1e-7), points)

    return extrapolated(columns(points), solve, 1 / 8)


def variable_order_exit_time() -> Table:
    points = nodes([-1, -1], [1, 1], 1 / 8, lambda x, y: x**2 + y**2 < 0.7)

    def solve(h: float) -> Array:
        # The operator at a point's own order is interpolated between those of nine fixed orders.
        orders = 1.2 + 0.5 * np.cos(np.linspace(0, np.pi, 9))
        grids = [Grid(alpha, [-1, -1], [1, 1], h, lambda x, y: x**2 + y**2 < 1) for alpha in orders]
        middle = grids[4]
        shares = BarycentricInterpolator(orders, np.eye(9))(1.2 + 0.5 * middle.x[1])

        def rest(u: Array) -> Array:
            return sum(shares[..., i] * grid.apply(u) for i, grid in enumerate(grids)) - middle.apply(u)

        return middle.at(middle.solve(1.0, rest, tolerance=1e-5), points)

    return unextrapolated(columns(points), solve, 1 / 32)
