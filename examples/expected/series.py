"""Closed forms, and series in sines or Jacobi polynomials."""

from collections.abc import Callable

import numpy as np
from scipy.integrate import solve_ivp
from scipy.linalg import eigh
from scipy.optimize import least_squares
from scipy.special import erfcx, eval_jacobi, gamma, gammaln, roots_jacobi, roots_legendre
from table import COUNT, EXAMPLES, Array, Table, ball_points, columns, even_times, merged, nodes, refined


def invert_laplace(transform: Callable[[Array], Array], t: float, count: int) -> float:
    """The trapezoidal rule on the parabola s = mu (1 + i v)^2, which encloses the negative real axis."""
    step, mu = 3 / count, np.pi * count / (12 * t)
    z = 1 + 1j * step * np.arange(-count, count + 1)
    s = mu * z**2
    return float((step * mu / np.pi * np.sum(np.exp(s * t) * transform(s) * z)).real)


def mittag_leffler(order: float, rate: float, t: float, count: int = 20) -> float:
    """E_order(-rate t^order), for an order below 1."""
    return invert_laplace(lambda s: s ** (order - 1) / (s**order + rate), t, count)


def disc_exit_time(points: Array, alpha: float) -> Array:
    """The solution of (-Laplacian)^(alpha/2) u = 1 on the unit disc."""
    return (1 - np.sum(points**2, axis=1)) ** (alpha / 2) / (2**alpha * gamma(1 + alpha / 2) ** 2)


class RadialModes:
    """Galerkin eigenfunctions of (-Laplacian)^(alpha/2) + potential on the unit ball, for harmonics of degree l.

    With delta = d + 2 l, the operator maps (1 - r^2)^(alpha/2) r^l P_n(2 r^2 - 1) to r^l P_n(2 r^2 - 1) times
    2^alpha Gamma(1 + alpha/2 + n) Gamma((delta + alpha)/2 + n) / (n! Gamma(delta/2 + n)),
    where P_n is the Jacobi polynomial with the exponents alpha/2 and delta/2 - 1.
    """

    def __init__(
        self, alpha: float, dimension: int, degree: int, count: int, potential: Callable[[Array], Array] = np.zeros_like
    ) -> None:
        self.half, self.degree, self.n = alpha / 2, degree, np.arange(count)
        self.b = dimension / 2 + degree - 1
        a, b, n = self.half, self.b, self.n
        growth = gammaln(1 + a + n) + gammaln(1 + a + b + n) - gammaln(1 + n) - gammaln(1 + b + n)
        # This is the integral of (1 - r^2)^a r^(2 b + 1) P_n^2 over the radius.
        norms = np.exp(gammaln(1 + a + n) + gammaln(1 + b + n) - gammaln(1 + n) - gammaln(1 + a + b + n))
        norms /= 2 * (2 * n + a + b + 1)
        x, w = roots_jacobi(count + 2, alpha, b)
        polynomials = eval_jacobi(n, a, b, x[:, None])
        weighted = polynomials.T * w / 2 ** (alpha + b + 2)
        stiffness = (
            np.diag(2**alpha * np.exp(growth) * norms) + weighted * potential(np.sqrt((1 + x) / 2)) @ polynomials
        )
        self.eigenvalues, self.vectors = eigh(stiffness, weighted @ polynomials)

    def at(self, radii: Array) -> Array:
        """A row for each radius and a column for each mode. The modes are orthonormal with the weight r^(d - 1)."""
        r = radii[:, None]
        basis = (1 - r**2) ** self.half * r**self.degree * eval_jacobi(self.n, self.half, self.b, 2 * r**2 - 1)
        return basis @ self.vectors


def gauss_radii(count: int) -> tuple[Array, Array]:
    x, w = roots_legendre(count)
    return (1 + x) / 2, w / 2


def allen_cahn() -> Table:
    points, times = ball_points(2), even_times(3)

    def solve(count: int) -> Array:
        # The solution is odd in x and even in y, so it holds only cosines of odd multiples of the angle.
        degrees = np.arange(1, 2 * count, 2)
        modes = [RadialModes(1.6, 2, degree, count) for degree in degrees]
        rates = 0.04 * np.array([mode.eigenvalues for mode in modes])
        r, w = gauss_radii(6 * count)
        radial = np.array([mode.at(r) for mode in modes])
        angles = (np.arange(2 * count) + 0.5) * np.pi / (4 * count)
        cosines = np.cos(np.outer(degrees, angles))

        def project(u: Array) -> Array:
            return np.einsum("lrn,rl->ln", radial, (w * r)[:, None] * u @ cosines.T) / count

        def slope(_: float, flat: Array) -> Array:
            c = flat.reshape(rates.shape)
            u = np.einsum("lrn,ln->rl", radial, c) @ cosines
            return (project(u - u**3) - rates * c).ravel()

        start = project(np.outer(r * (1 - r**2) ** 2, np.cos(angles)))
        states = solve_ivp(slope, (0, 3), start.ravel(), t_eval=times, rtol=1e-8, atol=1e-10).y
        radii, bearings = np.hypot(*points.T), np.arctan2(points[:, 1], points[:, 0])
        there = np.array([mode.at(radii) for mode in modes])
        return np.einsum("lpn,lnp,lp->p", there, states.reshape(count, count, -1), np.cos(np.outer(degrees, bearings)))

    return refined(columns(points, times), solve(12), solve(18))


def creep() -> Table:
    times = even_times(10)

    def solve(count: int) -> Array:
        def loaded(t: float) -> float:
            return 1 - mittag_leffler(0.4, 1, t, count) if t > 0 else 0

        return np.array([loaded(t) - loaded(t - 5) for t in times])

    return refined(columns(np.zeros((COUNT, 1)), times), solve(14), solve(20))


def damped_string() -> Table:
    # Half of the points lie early and near the blow, for a test that solves only the start.
    points, times = merged((nodes([0], [0.7], 0.05), even_times(0.4)), (nodes([0], [1], 0.05), even_times(4)))

    def solve(count: int) -> Array:
        x, w = gauss_radii(4 * count)
        u = np.zeros_like(times)
        for k in np.pi * np.arange(1, count + 1):
            # A mode's transform is 1 / (z^4 + 0.4 z + k^2) with z^2 = s, and each partial fraction inverts to erfcx.
            z = np.roots([1, 0, 0, 0.4, k**2])[:, None]
            response = np.sum(z / (4 * z**3 + 0.4) * erfcx(-z * np.sqrt(times)), axis=0).real
            u += 2 * (w @ (np.exp(-150 * (x - 0.3) ** 2) * np.sin(k * x))) * response * np.sin(k * points[:, 0])
        return u

    return refined(columns(points, times), solve(30), solve(100))


def drug_release() -> Table:
    points, times = ball_points(3, 2), even_times(10)

    def solve(count: int) -> Array:
        modes = RadialModes(1.8, 3, 0, count)
        r, w = gauss_radii(6 * count)
        start = (w * r**2 * (1 - r**2) ** 2) @ modes.at(r)
        decay = [[mittag_leffler(0.7, rate, t) for rate in 0.1 * modes.eigenvalues / 2**1.8] for t in times]
        return (modes.at(np.linalg.norm(points, axis=1) / 2) * decay) @ start

    return refined(columns(points, times), solve(20), solve(40))


def find_alpha() -> Table:
    data = np.loadtxt(EXAMPLES / "data/exit-times.csv", delimiter=",", skiprows=2)

    def fit(tolerance: float) -> Array:
        def misfit(unknowns: Array) -> Array:
            return disc_exit_time(data[:, :2], unknowns[0]) / unknowns[1] - data[:, 2]

        return least_squares(misfit, [1, 1], jac="3-point", ftol=tolerance, xtol=tolerance, gtol=tolerance).x

    return refined({"unknown": np.array(["alpha", "diffusivity"])}, fit(1e-7), fit(1e-14))


def fractured_rock() -> Table:
    # Every line through a point gives (1 - r^2)^(alpha/2) the same constant, so only the mean weight matters.
    points = ball_points(2)
    mean_weight = (2 + 1) / 2 + 0.1 * (1 + 3 / 2)
    return Table(columns(points), disc_exit_time(points, 1.3) / mean_weight, np.zeros(COUNT))


def landing_probability() -> Table:
    points, half = ball_points(2, 50), 0.6

    def solve(count: int) -> Array:
        # The Poisson kernel of the unit disc is sin(pi half) / pi^2 ((1 - |x|^2) / (|y|^2 - 1))^half / |x - y|^2.
        # It is integrated over the angle of y and over s = 1 / |y|^2.
        s, w = roots_jacobi(count, -half, half - 1)
        s = (1 + s[:, None]) / 2
        y = np.exp(2j * np.pi * (np.arange(4 * count) + 0.5) / (4 * count)) / np.sqrt(s)
        data = (1 + np.tanh(2 * y.real)) / 2
        return np.array(
            [
                np.sin(np.pi * half) / np.pi * (1 - abs(x) ** 2) ** half * w @ np.mean(data / (s * abs(x - y) ** 2), 1)
                for x in points @ [1, 1j] / 50
            ]
        )

    return refined(columns(points), solve(100), solve(300))


def quantum_dot() -> Table:
    def solve(count: int) -> Array:
        levels = [RadialModes(1, 2, degree, count, lambda r: 4 * r**2).eigenvalues for degree in (0, 1, 1, 2, 2)]
        return np.sort(np.concatenate(levels))[:3]

    return refined({"eigenvalue": np.arange(1.0, 4)}, solve(20), solve(40))


def tumour_drug() -> Table:
    points, times = nodes([0, 0], [0.8, 1], 0.05), even_times(2)

    def value(x: float, y: float, t: float, count: int) -> float:
        n = np.arange(1, 6 * count, 2)[:, None]
        sines = 8 / (np.pi * n * (4 - n**2)) * np.sin(n * np.pi * y)

        def transform(s: Array) -> Array:
            q = np.sqrt((n * np.pi) ** 2 + (s**0.7 + 1) / 0.2)
            across = (np.exp(-q * x) - np.exp(-q * (2 - x))) / (1 - np.exp(-2 * q))
            return np.sum(sines * across, axis=0) * 5 / (s * (s + 5))

        return invert_laplace(transform, t, count)

    def solve(count: int) -> Array:
        return np.array([value(x, y, t, count) for (x, y), t in zip(points, times, strict=True)])

    return refined(columns(points, times), solve(12), solve(20))
