import copy
import gc
import multiprocessing
import pickle
import shutil
import subprocess
import sys

import numpy as np
import pytest
from conftest import ball, exit_time
from numpy.testing import assert_allclose

import fpinn

X = np.linspace(-0.9, 0.9, 7)[:, None]

POOL = """
import multiprocessing, pickle, sys
import fpinn

def solve(alpha):
    return fpinn.solve({problem!r}, overrides={{"equation.terms[0].alpha": alpha}}, progress=False)

if __name__ == "__main__":
    with multiprocessing.get_context(sys.argv[1]).Pool(1) as pool:
        solutions = pool.map_async(solve, [0.8, 1.3], chunksize=1).get(timeout=240)
    sys.stdout.buffer.write(pickle.dumps(solutions))
"""


@pytest.mark.parametrize("method", [m for m in ("fork", "spawn") if m in multiprocessing.get_all_start_methods()])
def test_solutions_come_whole_from_a_pool_and_outlive_it(method, tmp_path, monkeypatch):
    (tmp_path / "pool.py").write_text(POOL.format(problem=ball(1)))
    monkeypatch.setenv("PYTHONPATH", fpinn.__path__[0] + "/..")
    printed = subprocess.run([sys.executable, tmp_path / "pool.py", method], stdout=subprocess.PIPE, check=True).stdout
    for alpha, solution in zip([0.8, 1.3], pickle.loads(printed), strict=True):
        assert solution.converged
        assert_allclose(solution(X), exit_time(X, alpha), atol=1e-5)
        assert solution.error(X).max() < 1e-4
        assert (solution.folder / "checkpoint.safetensors").is_file()


def test_a_copy_of_a_temporary_run_has_a_folder_of_its_own_which_goes_with_it(heat):
    twin = copy.deepcopy(heat["v"])
    summary, folder = repr(twin), twin.folder
    assert folder != heat.folder
    assert str(folder) in summary
    assert twin(0.5, 0.1) == heat["v"](0.5, 0.1)
    del twin
    gc.collect()
    assert not folder.exists()
    assert heat.folder.is_dir()


def test_a_named_folder_that_is_gone_fails_the_first_use_and_not_the_unpickling(disc, tmp_path):
    shutil.copytree(disc.folder, tmp_path / "run")
    pickled = pickle.dumps(fpinn.load(tmp_path / "run"))
    shutil.rmtree(tmp_path / "run")
    solution = pickle.loads(pickled)
    with pytest.raises(fpinn.InputError, match="no such folder"):
        solution([0, 0])
