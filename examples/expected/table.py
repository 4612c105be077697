"""The tables of expected values, and the choice of their points."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

EXAMPLES = Path(__file__).resolve().parent.parent
COUNT = 12


@dataclass(frozen=True)
class Table:
    """Values with their uncertainties, and the columns that say where each value belongs."""

    columns: dict[str, Sequence[float] | Sequence[str] | Array]
    expected: Array
    uncertainty: Array

    def write(self, file: Path) -> None:
        lines = [",".join([*self.columns, "expected", "uncertainty"])]
        for *keys, value, uncertainty in zip(*self.columns.values(), self.expected, self.uncertainty, strict=True):
            cells = [key if isinstance(key, str) else f"{key:.10g}" for key in keys]
            # Ten digits are written, so the uncertainty includes their rounding.
            lines.append(",".join([*cells, f"{value:.10g}", f"{uncertainty + 1e-9 * abs(value):.1e}"]))
        file.write_text("\n".join(lines) + "\n")


def columns(points: Array, times: Array | None = None) -> dict[str, Array]:
    named = {f"x{axis + 1}": column for axis, column in enumerate(points.T)}
    return named if times is None else {**named, "t": times}


def refined(keys: dict[str, Array], coarse: Array, fine: Array) -> Table:
    """The finer of two results, whose uncertainty is their difference."""
    return Table(keys, fine, np.abs(fine - coarse))


def nodes(
    lower: Sequence[float], upper: Sequence[float], spacing: float, inside: Callable[..., Array] | None = None
) -> Array:
    """Distinct random inner nodes of a grid on a box, from which `inside` cuts the domain."""
    axes = [a + spacing * np.arange(1, round((b - a) / spacing)) for a, b in zip(lower, upper, strict=True)]
    points = np.stack([x.ravel() for x in np.meshgrid(*axes, indexing="ij")], axis=1).round(10)
    if inside:
        points = points[inside(*points.T)]
    return np.random.default_rng(1).choice(points, COUNT, replace=False)


def ball_points(dimension: int, radius: float = 1) -> Array:
    """Points in random directions, at evenly spaced radii."""
    random = np.random.default_rng(1)
    directions = random.normal(size=(COUNT, dimension))
    radii = radius * random.permutation(np.linspace(0.1, 0.92, COUNT))
    return (directions * (radii / np.linalg.norm(directions, axis=1))[:, None]).round(3)


def even_times(until: float) -> Array:
    """One time for each point, from near the start to the end."""
    return (until * np.linspace(0.12, 1, COUNT)).round(10)


def merged(*parts: tuple[Array, Array]) -> tuple[Array, Array]:
    """Several sets of points and times as one, in the order of time."""
    points, times = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    return points[times.argsort()], np.sort(times)
