import math

import numpy as np
import pytest

import fpinn

ALPHA = 1.5
JUMPS = {"type": "fractional-laplacian", "alpha": ALPHA}


def ball(dimension, **more):
    return {"domain": {"type": "ball", "dimension": dimension}, "equation": {"terms": [JUMPS], "source": 1}, **more}


def exit_time(x, alpha=ALPHA):
    """Getoor's solution for the source 1 on the unit ball."""
    half = x.shape[-1] / 2
    scale = math.gamma(half) / (2**alpha * math.gamma(1 + alpha / 2) * math.gamma(half + alpha / 2))
    return scale * np.maximum(1 - (x**2).sum(-1), 0) ** (alpha / 2)


@pytest.fixture(scope="session")
def disc():
    return fpinn.solve(ball(2), progress=False)


@pytest.fixture(scope="session")
def heat():
    """u = exp(-pi^2 t) sin(pi x), and v is its integral in time."""
    time = {"type": "first-order", "until": 0.2}
    equations = {
        "u": {"time": time, "terms": [{"type": "laplacian"}], "initial": "sin(pi*x)"},
        "v": {"time": time, "terms": [{"type": "reaction", "formula": "-u"}]},
    }
    domain = {"type": "box", "dimension": 1, "lower": 0, "upper": 1}
    return fpinn.solve({"domain": domain, "equations": equations}, progress=False)
