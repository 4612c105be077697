"""Observations in data frames. The fakes have what fpinn uses of Polars and Arrow, which serve too if installed."""

import importlib.util

import numpy as np
import pytest

import fpinn
from fpinn._arrays import observations

COLUMNS = {"v": [7.0, 8.0], "t": [0.25, 0.5], "x": [1.0, 2.0]}


class Frame:
    def __init__(self, data):
        self._data = data

    def __getitem__(self, name):
        return self._data[name]

    def __array__(self, dtype=None, copy=None):
        return np.column_stack(list(self._data.values()))


class PolarsFrame(Frame):
    @property
    def columns(self):
        return list(self._data)


class ArrowTable(Frame):
    @property
    def column_names(self):
        return list(self._data)

    @property
    def columns(self):
        return list(self._data.values())


class LazyFrame:
    columns = ("x", "u")

    def collect(self):
        raise NotImplementedError


def structured(data):
    return np.rec.fromarrays(list(data.values()), names=list(data))


def installed(module, *makers):
    return [getattr(importlib.import_module(module), name) for name in makers if importlib.util.find_spec(module)]


POLARS = [PolarsFrame, *installed("polars", "DataFrame")]
ARROW = [ArrowTable, *installed("pyarrow", "table", "record_batch")]


@pytest.mark.parametrize("frame", [*POLARS, *ARROW, structured])
def test_columns_are_read_by_their_names(frame, tmp_path):
    section = observations(frame(COLUMNS), tmp_path)
    assert section["file"].read_text().splitlines() == ["v,t,x", "7,0.25,1", "8,0.5,2"]
    assert section["fields"] == ["v"]


@pytest.mark.parametrize("frame", [*POLARS, *ARROW])
def test_a_missing_value_becomes_nan_which_fpinn_refuses(frame, tmp_path):
    section = observations(frame({"u": [7.0, None], "x": [1, 2]}), tmp_path)
    assert section["file"].read_text().splitlines() == ["u,x", "7,1", "nan,2"]


@pytest.mark.parametrize("frame", POLARS)
def test_columns_with_the_names_that_polars_makes_up_are_read_in_order(frame, tmp_path):
    section = observations(frame({"column_0": [1.0, 2.0], "column_1": [7.0, 8.0]}), tmp_path)
    assert section["file"].read_text().splitlines() == ["1,7", "2,8"]


@pytest.mark.parametrize("frame", [LazyFrame, *installed("polars", "LazyFrame")])
def test_a_lazy_frame_is_refused_with_its_cure(frame, tmp_path):
    with pytest.raises(fpinn.InputError, match="collect"):
        observations(frame(), tmp_path)
