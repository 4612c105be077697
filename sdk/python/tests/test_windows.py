"""The choices that are made for Windows, tried here with shell scripts in place of its programs."""

import sys
from types import SimpleNamespace

import pytest
from test_process import has_ended

import fpinn
from fpinn import _process

BUILT = "framework/cli/target/fpinn/bin/fpinn.cmd"


@pytest.fixture(autouse=True)
def _windows(monkeypatch):
    monkeypatch.setattr(_process, "sys", SimpleNamespace(platform="win32", stderr=sys.stderr))
    monkeypatch.delenv("FPINN", raising=False)


def program(file, script=""):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text("#!/bin/sh\n" + script)
    file.chmod(0o755)
    return str(file)


@pytest.mark.parametrize("named", [None, "fpinn", "fpinn.cmd"])
def test_the_batch_file_is_chosen_and_not_the_shell_script_beside_it(named, tmp_path, monkeypatch):
    program(tmp_path / "fpinn")
    batch = program(tmp_path / "fpinn.cmd")
    monkeypatch.setenv(*(("FPINN", str(tmp_path / named)) if named else ("PATH", str(tmp_path))))
    assert _process._launcher() == batch


@pytest.mark.parametrize("named", [False, True])
def test_a_checkout_serves_once_it_is_built(named, tmp_path, monkeypatch):
    script = program(tmp_path / "fpinn")
    monkeypatch.setattr(_process, "__file__", str(tmp_path / "sdk/python/src/fpinn/_process.py"))
    monkeypatch.setenv("PATH", str(tmp_path / "nowhere"))
    monkeypatch.setenv("FPINN", script if named else "")
    with pytest.raises(fpinn.InstallationError, match="mvn package"):
        _process._launcher()
    batch = program(tmp_path / BUILT)
    assert _process._launcher() == batch


def test_killing_ends_java_and_not_only_the_shell_that_started_it(tmp_path, monkeypatch):
    greeting = f"""printf '\\036{{"protocol": {_process.PROTOCOL}}}\\n'"""
    monkeypatch.setenv(
        "FPINN", program(tmp_path / "fpinn.cmd", f"sleep 90 & echo $! > '{tmp_path}/java'\n{greeting}\nwait")
    )
    monkeypatch.setenv("SYSTEMROOT", str(tmp_path))
    program(tmp_path / "System32/taskkill.exe", '[ "$1 $2 $3" = "/F /T /PID" ] && kill -s KILL -- "-$4"')
    _process.Process().kill()
    assert has_ended(int((tmp_path / "java").read_text()))
