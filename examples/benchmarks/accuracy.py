#!/usr/bin/env python3
"""Solves the reference problems with the defaults, and prints a CSV of errors and times.

Usage: accuracy.py [--hard | --equations] OUT_DIR [SEED]...

With --hard or --equations it takes the problems of that folder of examples in place of those of examples/reference.
"""

import csv
import json
import math
import subprocess
import sys
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent
LAUNCHER = next(path for path in (EXAMPLES.parent / "fpinn", EXAMPLES.parent / "bin" / "fpinn") if path.exists())


def fpinn(*arguments, worst_exit_code=0):
    done = subprocess.run([LAUNCHER, *map(str, arguments)], capture_output=True, text=True)
    if not 0 <= done.returncode <= worst_exit_code:
        sys.exit(done.stderr)
    return done.stdout


def problems(folder):
    return [run_file for run_file in sorted(folder.glob("*.yaml")) if not run_file.stem.startswith("apply-")]


def solve(run_file, folder, *settings):
    """A run that diverges exits with 1, and has a result like any other."""
    if not (folder / "result.json").exists():
        fpinn(
            "run",
            run_file,
            "--out",
            folder,
            "--resume",
            *(f"--set={setting}" for setting in settings),
            worst_exit_code=1,
        )
    return json.loads((folder / "result.json").read_text())


def table(run_file, folder, *names):
    rows = list(csv.DictReader(fpinn("eval", folder, "--points", run_file.with_suffix(".csv")).splitlines()))
    return [[float(row[name]) for row in rows] for name in names]


def reference_cases(source, out, seed):
    for run_file in problems(source):
        folder = out / f"{run_file.stem}-{seed}"
        result = solve(run_file, folder, f"seed={seed}")
        values, expected = table(run_file, folder, "u", "expected")
        yield run_file.stem, math.dist(values, expected) / math.hypot(*expected), result


def main():
    folder = sys.argv[1][2:] if sys.argv[1:2] in (["--hard"], ["--equations"]) else "reference"
    arguments = sys.argv[1 if folder == "reference" else 2 :]
    if not arguments or arguments[0].startswith("-"):
        sys.exit(__doc__)
    print("case,seed,error,estimated_error,relative_residual,steps,seconds")
    for seed in arguments[1:] or ["0"]:
        for name, error, result in reference_cases(EXAMPLES / folder, Path(arguments[0]), seed):
            estimate = f"{result['estimated_error']:.1e}" if "estimated_error" in result else ""
            residual, steps, seconds = result["relative_residual"], result["steps"], result["total_seconds"]
            print(f"{name},{seed},{error:.2e},{estimate},{residual:.1e},{steps},{seconds:.1f}", flush=True)


if __name__ == "__main__":
    main()
