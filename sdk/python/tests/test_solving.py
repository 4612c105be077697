import gc
import json
import shutil

import numpy as np
import pytest
from conftest import JUMPS, ball, exit_time
from numpy.testing import assert_allclose

import fpinn


def test_a_file_with_overrides_solves_into_a_folder_that_loads_and_shows_progress(tmp_path, capsys):
    file = tmp_path / "two words é.yaml"
    file.write_text(json.dumps(ball(1)))
    solution = fpinn.solve(file, tmp_path / "run", overrides={"equation.terms[0].alpha": np.float64(0.7)})
    assert "step 1" in capsys.readouterr().err
    assert solution.converged
    assert (tmp_path / "run/report.html").is_file()
    x = np.linspace(-1, 1, 9)
    assert_allclose(fpinn.load(tmp_path / "run")(x), exit_time(x[:, None], 0.7), atol=1e-6)
    with pytest.raises(fpinn.InputError, match=r"alpha was 0\.7 and is now 1\.5"):
        fpinn.solve(file, tmp_path / "run", progress=False)


@pytest.mark.parametrize("form", ["columns", "table", "file"])
def test_observations_give_back_the_order(form, tmp_path, monkeypatch):
    x = np.linspace(-0.9, 0.9, 12)[:, None]
    table = np.column_stack([x, exit_time(x, 1.3)])
    monkeypatch.chdir(tmp_path)
    np.savetxt("seen.csv", table)
    problem = ball(1, unknowns={"a": {"guess": 1, "min": 0.5, "max": 1.9}})
    problem["equation"]["terms"] = [{**JUMPS, "alpha": "a"}]
    problem["observations"] = {"columns": {"u": table[:, 1:], "x": x}, "table": table, "file": "seen.csv"}[form]
    assert fpinn.solve(problem, progress=False).unknowns == {"a": pytest.approx(1.3, abs=1e-4)}


def test_the_key_sigma_weighs_the_observations():
    problem = ball(1, unknowns={"k": {"guess": 1, "min": 0.1}})
    problem["equation"]["terms"] = [{**JUMPS, "alpha": 1, "coefficient": "k"}]
    problem["observations"] = {"x": [0, 0.6, 0.8], "u": [0.5, 0.4, 9], "sigma": [1e-4, 1e-4, 100]}
    assert fpinn.solve(problem, progress=False).unknowns == {"k": pytest.approx(2, abs=1e-3)}


def test_a_polygon_may_be_an_array_and_eigenvalues_come_as_one():
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * np.pi
    solution = fpinn.solve(
        {
            "domain": {"type": "polygon", "vertices": square},
            "equation": {"terms": ({"type": "laplacian"},)},
            "eigenvalues": {"count": np.int64(3)},
            "accuracy": 1e-2,
        },
        progress=False,
    )
    assert_allclose(solution.eigenvalues, [2, 5, 5], rtol=1e-2)
    assert solution(np.ones((4, 2))).shape == (4, 3)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"equation.terms[0].alpha": 2.3}, r"equation.terms\[0\].alpha is 2.3"),
        ({"equation.terms[0].alpha": float("nan")}, "alpha"),
        ({"acuracy": 1e-3}, "accuracy"),
        ({"equation.source": lambda x: x}, "write it as a formula"),
        ({"observations": {"x": [0, 0.1], "u": [1, 2, 3]}}, "one row for each observation"),
    ],
)
def test_bad_input_raises_fpinns_message_and_leaves_no_folder(change, message, tmp_path):
    with pytest.raises(fpinn.InputError, match=message):
        fpinn.solve(ball(1), tmp_path / "run", overrides=change)
    assert not (tmp_path / "run").exists()


def test_a_missed_accuracy_is_a_warning_at_the_callers_line_and_again_on_loading():
    problem = ball(4, accuracy=1e-9, training={"steps": 2, "points": 8})
    with pytest.warns(fpinn.AccuracyWarning, match="was not met") as caught:
        solution = fpinn.solve(problem, progress=False)
    assert caught[0].filename == __file__
    assert not solution.converged
    with pytest.warns(fpinn.AccuracyWarning):
        fpinn.load(solution.folder)


def test_a_temporary_folder_goes_with_its_solution_and_saving_overwrites_nothing(tmp_path):
    solution = fpinn.solve(ball(1), progress=False)
    closer = fpinn.solve(ball(1, accuracy=1e-8), start=solution, progress=False)
    assert closer.estimated_error < 1e-8
    temporary = solution.folder
    solution.save(tmp_path / "kept")
    with pytest.raises(fpinn.InputError, match="nothing is overwritten"):
        solution.save(tmp_path / "kept")
    del solution
    gc.collect()
    assert not temporary.exists()
    assert (tmp_path / "kept/report.html").is_file()
    assert fpinn.load(tmp_path / "kept")(0) == pytest.approx(exit_time(np.zeros(1)), abs=1e-6)


def test_a_folder_that_was_replaced_is_not_taken_for_the_old_solution(tmp_path):
    first = fpinn.solve(ball(1), tmp_path / "run", progress=False)
    shutil.rmtree(first.folder)
    fpinn.solve(ball(1), first.folder, overrides={"equation.source": 2}, progress=False)
    fpinn._session.SESSION.close()
    for _ in range(2):
        with pytest.raises(fpinn.InputError, match="now holds another solution"):
            first(0)
