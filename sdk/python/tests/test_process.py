import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from conftest import ball, exit_time

import fpinn
from fpinn._session import SESSION

PACKAGE = Path(__file__).parents[1]

ENDLESS = f"""
import signal, sys, fpinn
signal.signal(signal.SIGINT, signal.default_int_handler)
fpinn._session.SESSION.holds(0)
print(fpinn._session.SESSION._process._child.pid, flush=True)
fpinn.solve({ball(4, training={"steps": 10**8, "points": 8, "optimizer": "adam"})!r}, sys.argv[1])
"""


def has_ended(pid):
    for _ in range(300):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
        if state.strip()[:1] in ("", "Z"):
            return True
        time.sleep(0.1)
    return False


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_python_keeps_its_checkpoint_and_leaves_no_process(sent, tmp_path):
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS, tmp_path / "run"],
        env={**os.environ, "PYTHONPATH": str(PACKAGE / "src")},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as python:
        java = int(python.stdout.readline())
        next(line for line in python.stderr if "step 1" in line)
        # As a terminal does, this signals the whole group.
        os.killpg(python.pid, sent)
        rest = python.stderr.read()
    assert has_ended(java)
    assert ("KeyboardInterrupt" in rest and "To go on" in rest) == (sent == signal.SIGINT)
    assert json.loads((tmp_path / "run/result.json").read_text())["status"] == "interrupted"
    assert (tmp_path / "run/checkpoint.safetensors").is_file()
    with pytest.warns(fpinn.AccuracyWarning, match="unfinished"):
        assert np.isfinite(fpinn.load(tmp_path / "run")(np.zeros(4)))


def test_one_process_serves_all_calls_and_one_that_died_is_replaced(disc, heat):
    disc([0, 0])
    first = SESSION._process._child
    heat(0.5, 0.1)
    assert SESSION._process._child is first
    first.kill()
    first.wait()
    assert disc([0, 0]) == pytest.approx(exit_time(np.zeros(2)), abs=1e-5)


@pytest.mark.parametrize(
    ("script", "message"),
    [
        (None, "not a file that can be run"),
        ("echo \"Unmatched argument at index 0: 'serve'\" >&2; exit 2", "too old"),
        ("""printf '\\036{"protocol": 99, "version": "7.0"}\\n'; cat""", r"fpinn 7\.0 with protocol 99"),
        ("echo 'fpinn needs JDK 25' >&2; exit 1", "(?s)did not start.*needs JDK 25"),
    ],
)
def test_a_missing_or_mismatched_fpinn_gets_its_cure(script, message, tmp_path, monkeypatch):
    launcher = tmp_path / "fpinn"
    if script:
        launcher.write_text("#!/bin/sh\n" + script)
        launcher.chmod(0o755)
    monkeypatch.setenv("FPINN", str(launcher))
    with pytest.raises(fpinn.InstallationError, match=message):
        fpinn._process.Process()


def test_pip_installs_a_typed_package_that_finds_fpinn_on_the_path(tmp_path, disc):
    source = tmp_path / "source"
    subprocess.run(["cp", "-R", PACKAGE, source], check=True)
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--quiet"]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *offline, "--target", tmp_path / "site", source], check=True
    )
    assert (tmp_path / "site/fpinn/py.typed").is_file()
    assert "# fpinn for Python" in next(tmp_path.glob("site/fpinn-*.dist-info/METADATA")).read_text()

    def run(path):
        program = f"import fpinn; print(fpinn.load({str(disc.folder)!r})([0, 0]))"
        env = {**os.environ, "FPINN": "", "PATH": path, "PYTHONPATH": str(tmp_path / "site")}
        return subprocess.run([sys.executable, "-c", program], env=env, cwd=tmp_path, capture_output=True, text=True)

    assert "Put the folder bin" in run(str(tmp_path / "nowhere")).stderr
    found = run(f"{PACKAGE.parents[1]}{os.pathsep}{os.environ['PATH']}")
    assert float(found.stdout) == pytest.approx(exit_time(np.zeros(2)), abs=1e-5)
    assert not found.stderr
