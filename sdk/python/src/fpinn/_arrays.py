"""Turns the caller's arrays into the points, values and tables that fpinn reads."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import InputError
from ._process import Floats


def floats(name: str, values: ArrayLike) -> Floats:
    """Returns real numbers. A masked one becomes NaN, which fpinn refuses."""
    try:
        if np.iscomplexobj(values):
            raise ValueError("it is complex")
        return np.asarray(np.ma.asarray(values, dtype=np.float64).filled(np.nan))
    except (TypeError, ValueError) as failure:
        raise InputError(f"{name} must be an array of real numbers: {failure}") from None


def points(x: ArrayLike, t: ArrayLike, dimension: int) -> tuple[Floats, Floats]:
    """Returns places of the shape (..., dimension) and times of the shape (...), broadcast together."""
    places, times = floats("x", x), floats("t", t)
    if dimension == 1 and (places.ndim < 2 or places.shape[-1] != 1 or times.ndim >= places.ndim):
        places = places[..., np.newaxis]
    if places.shape[-1:] != (dimension,):
        raise InputError(f"x has the shape {places.shape}; its last axis must hold the {dimension} coordinates")
    try:
        shape = np.broadcast_shapes(places.shape[:-1], times.shape)
    except ValueError:
        raise InputError(f"t has the shape {times.shape}, which does not fit points of {places.shape[:-1]}") from None
    return np.broadcast_to(places, (*shape, dimension)), np.broadcast_to(times, shape)


def plain(path: str, value: Any) -> Any:
    """Returns a part of a problem as JSON has it."""
    if value is None or isinstance(value, str | bool | int | float):
        return value
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, Mapping):
        return {str(key): plain(f"{path}.{key}", item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(f"{path}[{i}]", item) for i, item in enumerate(value)]
    if hasattr(value, "__array__"):
        array = np.asanyarray(value)
        return floats(path, array).tolist() if array.dtype.kind in "fc" else plain(path, array.tolist())
    advice = "; write it as a formula in a string, such as 'exp(-x1^2)'" if callable(value) else ""
    raise InputError(f"{path} is a {type(value).__name__}, which a problem cannot hold{advice}")


def _named_columns(given: Any) -> dict[Any, Any] | None:
    """Returns the columns of a dict, a data frame or a structured array, or None if they have no names."""
    if hasattr(given, "keys"):
        return dict(given)
    if hasattr(given, "collect") and not hasattr(given, "__array__"):
        raise InputError("observations is a lazy frame; call its collect() first")
    # Arrow has both of the first two, and its `columns` are the data.
    if hasattr(given, "column_names"):
        names = list(given.column_names)
    elif hasattr(given, "columns"):
        names = list(given.columns)
    else:
        names = list(getattr(getattr(given, "dtype", None), "names", None) or ())
    # Polars makes up these names for the columns of a bare array.
    if names == [f"column_{i}" for i in range(len(names))]:
        return None
    if len(set(names)) < len(names):
        raise InputError(f"observations has the columns {', '.join(names)}; give each a name of its own")
    return {name: given[name] for name in names}


def observations(given: Any, folder: Path) -> Any:
    """Returns the section `observations`, with any arrays written to a table in a folder."""
    if given is None or isinstance(given, str | os.PathLike) or (isinstance(given, Mapping) and "file" in given):
        return given
    file = folder / "observations.csv"
    named = _named_columns(given)
    if named is None:
        table = floats("observations", given)
        if table.ndim != 2:
            raise InputError(f"observations has the shape {table.shape}; it needs a row for each observation")
        np.savetxt(file, table, fmt="%.17g", delimiter=",")
        return {"file": file}
    columns: dict[str, Floats] = {}
    for name, given_column in named.items():
        if not str(name).isidentifier():
            raise InputError(f"observations has the key {name!r}; the keys are x, t and the names of the fields")
        column = floats(f"observations.{name}", given_column)
        if name == "x" and column.ndim == 2:
            columns.update({f"x{i + 1}": coordinate for i, coordinate in enumerate(column.T)})
        else:
            columns[name] = column[:, 0] if column.shape[1:] == (1,) else column
    shapes = {column.shape for column in columns.values()} - {()}
    if len(shapes) != 1 or len(next(iter(shapes))) != 1:
        listed = ", ".join(f"{name} {np.shape(column)}" for name, column in named.items())
        raise InputError(f"observations needs one row for each observation in all of its arrays, and has {listed}")
    table = np.column_stack(np.broadcast_arrays(*columns.values()))
    np.savetxt(file, table, fmt="%.17g", delimiter=",", header=",".join(columns), comments="")
    return {"file": file, "fields": [name for name in columns if not re.fullmatch(r"x\d*|[yzt]|time", name)]}
