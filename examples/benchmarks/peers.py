#!/usr/bin/env python3
"""Solves problems in many dimensions with the defaults and with the paper's method, and prints errors and times.

Usage: peers.py OUT_DIR [SECONDS]

The paper's method is preset: paper. It trains for SECONDS, 180 by default, and its schedule is fitted to that time.
"""

import math
import sys
from pathlib import Path

from accuracy import EXAMPLES, solve, table

PROBLEMS = ["reference/ball-100d-wave", "hard/product-50d", "hard/cubic-20d", "reference/cube-10d"]


def main():
    if not 2 <= len(sys.argv) <= 3 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    seconds = sys.argv[2] if len(sys.argv) == 3 else 180
    methods = {
        "defaults": [],
        "paper": ["preset=paper", "training.steps=1000000000", f"training.max-seconds={seconds}"],
    }
    print("case,method,error,estimated_error,steps,seconds")
    for problem in PROBLEMS:
        run_file = EXAMPLES / f"{problem}.yaml"
        for method, settings in methods.items():
            folder = Path(sys.argv[1]) / f"{run_file.stem}-{method}"
            result = solve(run_file, folder, *settings)
            values, expected = table(run_file, folder, "u", "expected")
            error = math.dist(values, expected) / math.hypot(*expected)
            estimate = result.get("estimated_error", math.nan)
            print(
                f"{run_file.stem},{method},{error:.2e},{estimate:.1e},{result['steps']},{result['total_seconds']:.1f}",
                flush=True,
            )


if __name__ == "__main__":
    main()
