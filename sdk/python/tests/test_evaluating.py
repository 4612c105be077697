import base64
import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import ALPHA, exit_time
from numpy.testing import assert_allclose

import fpinn


@pytest.mark.parametrize("shape", [(), (0,), (1,), (7,), (2, 3), (3, 1, 2), (300_000,)])
def test_values_have_the_shape_of_the_points_and_match_getoor(disc, shape):
    x = np.random.default_rng(0).uniform(-1, 1, (*shape, 2))
    values = disc(x)
    assert values.shape == shape
    assert_allclose(values, exit_time(x), atol=1e-5)


def test_strided_integer_and_single_precision_arrays_are_read_by_value(disc):
    x = np.random.default_rng(1).uniform(-0.7, 0.7, (2, 10)).astype(">f4").T[::-2]
    assert_allclose(disc(x), exit_time(x.astype(float)), atol=1e-5)
    assert disc([0, 0]) == pytest.approx(exit_time(np.zeros(2)), abs=1e-5)


def test_gradients_match_the_formula_and_errors_cover_the_true_ones(disc):
    x = np.random.default_rng(2).uniform(-0.6, 0.6, (4, 50, 2))
    slope = -ALPHA * exit_time(x) / (1 - (x**2).sum(-1))
    assert_allclose(disc.gradient(x), slope[..., None] * x, atol=1e-4)
    errors = disc.error(x)
    assert errors.shape == (4, 50)
    assert np.linalg.norm(disc(x) - exit_time(x)) < 10 * np.linalg.norm(errors) < 1e-3
    assert disc.error([2, 0]) == 0


def test_times_broadcast_and_fields_take_the_last_axis(heat):
    x, t = np.linspace(0.1, 0.9, 5), np.linspace(0.05, 0.2, 5)
    u = np.sin(np.pi * x[:, None]) * np.exp(-(np.pi**2) * t)
    v = (np.sin(np.pi * x[:, None]) - u) / np.pi**2
    assert (heat.fields, heat.until, heat.dimension) == (("u", "v"), 0.2, 1)
    assert_allclose(heat(x[:, None], t[None, :]), np.stack([u, v], -1), atol=1e-4)
    assert_allclose(heat["v"](x, t[:, None]), v.T, atol=1e-4)
    assert_allclose(heat["u"](x[:, None], t), np.diag(u), atol=1e-4)
    assert_allclose(heat["v"].time_derivative(x, 0.2), u[:, -1], atol=1e-3)
    assert heat.gradient(x, 0.1).shape == (5, 2, 1)


@pytest.mark.parametrize(
    ("x", "t", "message"),
    [
        ([1, 2, 3], None, "last axis must hold the 2 coordinates"),
        ([0, np.nan], None, "2 finite coordinates"),
        (np.ma.masked_equal([0, 1], 1), None, "2 finite coordinates"),
        ([1j, 0], None, "complex"),
        ("here", None, "real numbers"),
        ([0, 0], 1, "outside the solved range"),
        (np.zeros((3, 2)), [0, 0], "does not fit"),
    ],
)
def test_bad_points_are_refused_and_the_next_call_works(disc, x, t, message):
    with pytest.raises(fpinn.InputError, match=message):
        disc(x, t)
    assert disc([3, 0]) == 0


def test_a_missing_time_or_field_is_named(heat):
    with pytest.raises(ValueError, match=r"give t, from 0 to 0\.2"):
        heat(0.5)
    with pytest.raises(KeyError, match="the fields are u, v"):
        heat["w"]


def test_threads_and_pickles_get_their_own_answers(disc):
    x = np.random.default_rng(3).uniform(-1, 1, (40, 9, 2))
    with ThreadPoolExecutor(4) as pool:
        assert_allclose(list(pool.map(pickle.loads(pickle.dumps(disc)), x)), exit_time(x), atol=1e-5)


def test_a_notebook_gets_the_problem_the_verdict_and_the_fields_own_plot(heat):
    page = heat["v"]._repr_html_()
    assert "was met" in page
    assert "outside Ω" in page
    plot = ElementTree.fromstring(base64.b64decode(re.search(r'base64,([^"]+)', page)[1]))
    assert "v" in [text.strip() for text in plot.itertext()]
    assert "estimated error" in repr(heat)
