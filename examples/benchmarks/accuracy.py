#!/usr/bin/env python3
"""Solves the reference problems with the defaults, and prints a CSV of errors and times.

Usage: accuracy.py [--hard] OUT_DIR [SEED]...

With --hard it takes the problems of examples/hard in place of those of examples/reference.
"""

import csv
import json
import math
import subprocess
import sys
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent
LAUNCHER = next(path for path in (EXAMPLES.parent / "fpinn", EXAMPLES.parent / "bin" / "fpinn") if path.exists())


def fpinn(*arguments):
    done = subprocess.run([LAUNCHER, *map(str, arguments)], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return done.stdout


def solve(run_file, folder, seed):
    if not (folder / "result.json").exists():
        fpinn("run", run_file, "--out", folder, f"--set=seed={seed}")
    return json.loads((folder / "result.json").read_text())


def reference_cases(problems, out, seed):
    for run_file in sorted(problems.glob("*.yaml")):
        if not run_file.stem.startswith("apply-"):
            folder = out / f"{run_file.stem}-{seed}"
            result = solve(run_file, folder, seed)
            rows = list(csv.DictReader(fpinn("eval", folder, "--points", run_file.with_suffix(".csv")).splitlines()))
            expected = [float(row["expected"]) for row in rows]
            error = math.dist([float(row["u"]) for row in rows], expected) / math.hypot(*expected)
            yield run_file.stem, error, result


def main():
    hard = sys.argv[1:2] == ["--hard"]
    arguments = sys.argv[2 if hard else 1:]
    if not arguments or arguments[0].startswith("-"):
        sys.exit(__doc__)
    print("case,seed,error,estimated_error,relative_residual,steps,seconds")
    for seed in arguments[1:] or ["0"]:
        for name, error, result in reference_cases(EXAMPLES / ("hard" if hard else "reference"), Path(arguments[0]), seed):
            estimate = f"{result['estimated_error']:.1e}" if "estimated_error" in result else ""
            residual, steps, seconds = result["relative_residual"], result["steps"], result["total_seconds"]
            print(f"{name},{seed},{error:.2e},{estimate},{residual:.1e},{steps},{seconds:.1f}", flush=True)


if __name__ == "__main__":
    main()
