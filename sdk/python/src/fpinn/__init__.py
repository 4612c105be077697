"""Solve fractional PDEs with the installed fpinn, and evaluate the solutions on NumPy arrays."""

from ._errors import AccuracyWarning, FpinnError, FpinnWarning, InputError, InstallationError
from ._solution import Solution
from ._solve import load, solve

__all__ = [
    "AccuracyWarning",
    "FpinnError",
    "FpinnWarning",
    "InputError",
    "InstallationError",
    "Solution",
    "load",
    "solve",
]
