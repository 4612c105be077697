"""Writes the tables of expected values: those that are named on the command line, or else all of them."""

import sys
from pathlib import Path

import differences
import numpy as np
import sampling
import series
from table import Table


def true_value(unknown: str, value: float) -> Table:
    """The value of an unknown at which an exact solution gave the observations."""
    return Table({"unknown": [unknown]}, np.array([value]), np.zeros(1))


TABLES = {
    "allen-cahn": series.allen_cahn,
    "burgers": differences.burgers,
    "creep": series.creep,
    "damped-string": series.damped_string,
    "drug-release": series.drug_release,
    "ellipsoid-inverse": lambda: true_value("alpha", 1),
    "find-alpha": series.find_alpha,
    "fisher": differences.fisher,
    "floor-plan": differences.floor_plan,
    "fractured-rock": series.fractured_rock,
    "island": differences.island,
    "landing-probability": series.landing_probability,
    "neighbours": sampling.neighbours,
    "outbreak": differences.outbreak,
    "quantum-dot": series.quantum_dot,
    "river-tracer": differences.river_tracer,
    "tempered-plume": differences.tempered_plume,
    "tolerance-box": sampling.tolerance_box,
    "truncated-kernel-inverse": lambda: true_value("horizon", 0.5),
    "tumour-drug": series.tumour_drug,
    "variable-order-exit-time": differences.variable_order_exit_time,
    "variable-order-inverse": lambda: true_value("middle", 1.2),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or TABLES:
        table = TABLES[name]()
        table.write(Path(__file__).with_name(f"{name}.csv"))
        print(f"{name}: values up to {abs(table.expected).max():.2g}, uncertain by {table.uncertainty.max():.1e}")
