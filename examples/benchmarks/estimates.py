#!/usr/bin/env python3
"""Sets the estimated error against the true one, for every problem of examples/hard and examples/reference.

Usage: estimates.py OUT_DIR

Each problem is solved by each method that serves it, once in full and once cut short.
This prints a CSV of the runs, and draws OUT_DIR/estimates.svg.
Runs that are in OUT_DIR already are not repeated.
"""

import math
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from accuracy import EXAMPLES, fpinn, problems, solve, table

SHORT_SECONDS = {"splines": 0.5, "network": 4}
COLOURS = {"splines": "#0072b2", "network": "#d55e00"}
LOWEST, HIGHEST = -9, 1
MARGIN, SIDE = 70, 480


class Run(NamedTuple):
    case: str
    space: str
    short: bool
    error: float
    uncertainty: float
    estimate: float
    accuracy: float
    converged: bool

    def is_judged(self):
        """An error within twice the uncertainty may be nothing but the noise of the reference."""
        return self.error > 2 * self.uncertainty and math.isfinite(self.estimate)


def measure(run_file, out, space, is_default, short):
    """The true error is relative to the expected values less their mean, as the estimate is."""
    name = (
        f"{run_file.stem}-0" if is_default and not short else f"{run_file.stem}-{space}-{'short' if short else 'full'}"
    )
    folder = out / run_file.parent.name / name
    settings = [f"trial.space={space}", "training.threads=1"] + [f"training.max-seconds={SHORT_SECONDS[space]}"] * short
    result = solve(run_file, folder, *settings)
    values, expected, uncertainty = table(run_file, folder, "u", "expected", "uncertainty")
    size = math.dist(expected, [fmean(expected)] * len(expected))
    return Run(
        f"{run_file.parent.name}/{run_file.stem}",
        space,
        short,
        math.dist(values, expected) / size,
        math.hypot(*uncertainty) / size,
        result.get("estimated_error", math.nan),
        result.get("accuracy", math.nan),
        result["converged"],
    )


def runs_of(run_file, out):
    spaces = ["splines", "network"] if "space: splines" in fpinn("check", run_file) else ["network"]
    return [measure(run_file, out, space, space == spaces[0], short) for space in spaces for short in (False, True)]


def along(value):
    return SIDE * (min(max(math.log10(value), LOWEST), HIGHEST) - LOWEST) / (HIGHEST - LOWEST)


def marker(x, y, space, short):
    fill = "white" if short else COLOURS[space]
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" fill="{fill}" stroke="{COLOURS[space]}" stroke-width="1.5"/>'


def line(x1, y1, x2, y2, style):
    return f'<line x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}" {style}/>'


def text(x, y, words, style='text-anchor="middle"'):
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{words}</text>'


def plot(runs):
    parts = []
    for power in range(LOWEST, HIGHEST + 1):
        at = along(10.0**power)
        label = f"1e{power}" if power < 0 else str(10**power)
        parts += [
            line(at, 0, at, SIDE, 'stroke="#e5e5e5"'),
            line(0, SIDE - at, SIDE, SIDE - at, 'stroke="#e5e5e5"'),
            text(at, SIDE + 18, label),
            text(-8, SIDE - at + 4, label, 'text-anchor="end"'),
        ]
    bands = [(1, "", "Equal"), (3, "6 3", "A factor of 3"), (10, "2 3", "A factor of 10")]
    for row, (factor, dashes, words) in enumerate(bands):
        shift, style = along(factor) - along(1), f'stroke="#444" stroke-dasharray="{dashes}"'
        parts += [
            line(shift, SIDE, SIDE, shift, style),
            line(0, SIDE - shift, SIDE - shift, 0, style),
            line(330, 420 + 20 * row, 360, 420 + 20 * row, style),
            text(368, 424 + 20 * row, words, ""),
        ]
    parts += [marker(along(run.error), SIDE - along(run.estimate), run.space, run.short) for run in runs]
    for row, (space, short) in enumerate((space, short) for space in COLOURS for short in (False, True)):
        parts += [
            marker(20, 20 + 20 * row, space, short),
            text(32, 24 + 20 * row, f"{space.capitalize()}, {'cut short' if short else 'in full'}", ""),
        ]
    parts += [
        text(SIDE / 2, SIDE + 42, "True relative error"),
        text(-SIDE / 2, -48, "Estimated error", 'text-anchor="middle" transform="rotate(-90)"'),
    ]
    whole = MARGIN + SIDE + 20
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {whole} {whole - 15}" width="{whole}" '
        f'font-family="sans-serif" font-size="13">\n<rect width="100%" height="100%" fill="white"/>\n'
        f'<g transform="translate({MARGIN} 20)">\n' + "\n".join(parts) + "\n</g>\n</svg>\n"
    )


def summary(runs):
    ratios = [run.estimate / run.error for run in runs]
    return (
        f"Of {len(runs)} runs with an error above twice the reference's uncertainty, "
        f"{sum(1 / 3 <= ratio <= 3 for ratio in ratios)} are estimated within a factor of 3, "
        f"{sum(ratio < 1 / 3 for ratio in ratios)} lower and {sum(ratio > 3 for ratio in ratios)} higher. "
        f"The ratios run from {min(ratios):.2g} to {max(ratios):.2g}. "
        f"{sum(run.converged and run.error > 3 * run.accuracy for run in runs)} "
        "say converged at over 3 times the accuracy."
    )


def main():
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    out = Path(sys.argv[1])
    files = [run_file for name in ("hard", "reference") for run_file in problems(EXAMPLES / name)]
    print(",".join(Run._fields))
    judged = []
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for runs in pool.map(lambda run_file: runs_of(run_file, out), files):
            for run in runs:
                print(
                    ",".join(f"{cell:.2e}" if isinstance(cell, float) else str(cell).lower() for cell in run),
                    flush=True,
                )
            judged += filter(Run.is_judged, runs)
    (out / "estimates.svg").write_text(plot(judged))
    print(summary(judged), file=sys.stderr)


if __name__ == "__main__":
    main()
