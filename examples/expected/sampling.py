"""Monte Carlo values in many dimensions. An uncertainty is three standard errors."""

import numpy as np
from scipy.special import betainc, gammaln, roots_jacobi
from scipy.stats import ortho_group
from table import COUNT, Array, Table, ball_points, columns


def averaged(points: Array, samples: Array) -> Table:
    return Table(columns(points), samples.mean(axis=1), 3 * samples.std(axis=1, ddof=1) / np.sqrt(samples.shape[1]))


def neighbours() -> Table:
    """Integrates the ball's Green function times the source, along the lines of random orthonormal frames.

    With r = |x - y| and p = (1 - |x|^2) (1 - |y|^2), the Green function is the Riesz potential of the whole space
    times the regularized incomplete beta function I(alpha/2, (d - alpha)/2) at p / (p + r^2).
    """
    d, alpha = 100, 1.5
    points, random = ball_points(d), np.random.default_rng(2)
    factors = np.cos(np.arange(1, d) ** 2)
    # This is the constant of the Riesz potential, times the area of the unit sphere.
    constant = 2 ** (1 - alpha) * np.exp(gammaln((d - alpha) / 2) - gammaln(alpha / 2) - gammaln(d / 2))
    s, w = roots_jacobi(32, alpha / 2, alpha - 1)
    s, w = (1 + s) / 2, w / (1 - s) ** (alpha / 2) / 2**alpha

    def estimate(x: Array) -> float:
        frame = ortho_group.rvs(d, random_state=random)
        v = np.concatenate([frame, -frame])
        reach = np.sqrt((v @ x) ** 2 + 1 - x @ x) - v @ x
        r = np.outer(reach, s)
        y = x + r[..., None] * v[:, None]
        p = (1 - x @ x) * (1 - np.sum(y**2, axis=2))
        first, second = y[..., :-1], y[..., 1:]
        source = np.sin(first + np.cos(second) + second * np.cos(first)) @ factors
        green = betainc(alpha / 2, (d - alpha) / 2, p / (p + r**2))
        return constant * np.mean(reach**alpha * ((green * source) @ w))

    return averaged(points, np.array([[estimate(x) for _ in range(24)] for x in points]))


def tolerance_box() -> Table:
    """Walks on spheres: each step adds the mean exit time of the largest ball, and jumps out of that ball."""
    d, alpha, walks = 6, 1.7, 100_000
    lower, upper = np.array([-1, -1, -1, -2, -2, -0.5]), np.array([1, 1, 1.5, 2, 2, 1])
    random = np.random.default_rng(2)
    points = (lower + (upper - lower) * random.uniform(0.1, 0.9, (COUNT, d))).round(3)
    unit_time = np.exp(gammaln(d / 2) - gammaln(1 + alpha / 2) - gammaln((d + alpha) / 2)) / 2**alpha / 0.05

    def exit_times(start: Array) -> Array:
        x, alive, times = np.tile(start, (walks, 1)), np.arange(walks), np.zeros(walks)
        while len(alive):
            radii = np.minimum(x - lower, upper - x).min(axis=1)
            x, alive, radii = x[radii > 0], alive[radii > 0], radii[radii > 0]
            times[alive] += unit_time * radii**alpha
            v = random.normal(size=x.shape)
            lengths = radii / np.sqrt(random.beta(alpha / 2, 1 - alpha / 2, len(alive)))
            x = x + v * (lengths / np.linalg.norm(v, axis=1))[:, None]
        return times

    return averaged(points, np.array([exit_times(start) for start in points]))
