"""One fpinn process, and the messages to and from it.

A message is a line of JSON, and then as many little-endian doubles as its key "numbers" says.
"""

import contextlib
import json
import os
import queue
import shutil
import signal
import subprocess
import sys
import threading
from collections import deque
from pathlib import Path
from typing import IO, Any, cast

import numpy as np
from numpy.typing import NDArray

from ._errors import FpinnError, InstallationError

PROTOCOL = 1

Floats = NDArray[np.float64]
Message = tuple[dict[str, Any], Floats]

# Native code may print between the messages, so each starts with this.
_MARK = b"\x1e"

# With its input closed, fpinn ends by itself a little sooner than this.
_CLOSING_SECONDS = 8

_WHERE = (
    "Put the folder bin of an fpinn installation on PATH, or set the environment variable FPINN to its launcher, "
    "such as the file fpinn at the top of a checkout."
)
_WHERE_ON_WINDOWS = " On Windows the launcher is fpinn.cmd, and a checkout must first be built with mvn package."

# Windows starts files of these kinds without a shell.
_WINDOWS_PROGRAMS = (".bat", ".cmd", ".com", ".exe")

# The launcher at the top of a checkout is a shell script, so on Windows the one that the build writes stands in for it.
_BUILT_FOR_WINDOWS = "framework/cli/target/fpinn/bin/fpinn.cmd"


def _runnable(name: str) -> str | None:
    """Finds a launcher. Windows cannot run the shell script that lies beside fpinn.cmd, though `which` may offer it."""
    if sys.platform != "win32" or Path(name).suffix.lower() in _WINDOWS_PROGRAMS:
        return shutil.which(name)
    found = shutil.which(name + ".cmd")
    if found is None and os.path.dirname(name):
        found = shutil.which(str(Path(name).parent / _BUILT_FOR_WINDOWS))
    return found


def _launcher() -> str:
    named = os.environ.get("FPINN", "")
    found = _runnable(os.path.expanduser(named) or "fpinn")
    here = Path(__file__).resolve()
    if found is None and not named and here.match("sdk/python/src/fpinn/*"):
        found = _runnable(str(here.parents[4] / "fpinn"))
    if found is not None:
        return os.path.abspath(found)
    advice = _WHERE + (_WHERE_ON_WINDOWS if sys.platform == "win32" else "")
    if named:
        raise InstallationError(f"FPINN is {named}, which is not a file that can be run. {advice}")
    raise InstallationError(f"This package drives the fpinn command, which was not found. {advice}")


class Process:
    """A running `fpinn serve`. Threads of its own read from it, so an interrupt never cuts a message."""

    def __init__(self) -> None:
        launcher = _launcher()
        try:
            # In a session of its own it does not get the terminal's Ctrl-C, which may be meant for other code.
            self._child = subprocess.Popen(
                [launcher, "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                bufsize=0,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as failure:
            raise InstallationError(f"{launcher} could not be started: {failure}. {_WHERE}") from failure
        self._input = cast(IO[bytes], self._child.stdin)
        self._messages: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        self._printed: deque[str] = deque(maxlen=30)
        self._greeted = False
        self._readers = [threading.Thread(target=read, daemon=True) for read in (self._read, self._read_errors)]
        for reader in self._readers:
            reader.start()
        try:
            self._check(launcher)
        except BaseException:
            self.kill()
            raise

    def _check(self, launcher: str) -> None:
        try:
            greeting, _ = self.receive()
        except FpinnError as failure:
            if "'serve'" in str(failure):
                raise InstallationError(
                    f"{launcher} is too old for this package. Install the fpinn that the package came with. {_WHERE}"
                ) from None
            raise InstallationError(f"{launcher} did not start. {failure}") from None
        if greeting.get("protocol") != PROTOCOL:
            raise InstallationError(
                f"{launcher} is fpinn {greeting.get('version')} with protocol {greeting.get('protocol')}, and this "
                f"package needs protocol {PROTOCOL}. Install the package from that release: pip install sdk/python"
            )
        self._greeted = True

    def _read(self) -> None:
        try:
            with open(cast(IO[bytes], self._child.stdout).fileno(), "rb", closefd=False) as stream:
                for line in stream:
                    stray, mark, text = line.partition(_MARK)
                    self._show(stray)
                    if mark:
                        header = json.loads(text)
                        size = 8 * header.get("numbers", 0)
                        payload = stream.read(size)
                        if len(payload) == size:
                            self._messages.put((header, np.frombuffer(payload, "<f8")))
        finally:
            self._messages.put(None)

    def _read_errors(self) -> None:
        for line in cast(IO[bytes], self._child.stderr):
            self._show(line)

    def _show(self, line: bytes) -> None:
        text = line.decode(errors="replace").rstrip()
        if text and not text.startswith("WARNING: Using incubator"):
            self._printed.append(text)
            # What a failed start prints goes into the exception.
            if self._greeted or text.startswith("Building"):
                print(text, file=sys.stderr)

    def is_alive(self) -> bool:
        return self._child.poll() is None

    def send(self, header: dict[str, Any], numbers: Floats | None = None) -> None:
        payload = b"" if numbers is None else numbers.astype("<f8", copy=False).tobytes()
        rest = memoryview(json.dumps({**header, "numbers": len(payload) // 8}).encode() + b"\n" + payload)
        # If the process has ended, receiving says why.
        with contextlib.suppress(OSError):
            while rest:
                rest = rest[self._input.write(rest) :]

    def receive(self) -> Message:
        while True:
            try:
                # On Windows, Ctrl-C does not end a wait that has no limit.
                message = self._messages.get(timeout=0.2)
            except queue.Empty:
                continue
            if message is None:
                self.close()
                raise FpinnError(
                    "\n".join([f"fpinn ended with the exit code {self._child.returncode}.", *self._printed])
                )
            return message

    def close(self) -> None:
        """Lets the process save and end."""
        self._input.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._child.wait(_CLOSING_SECONDS)
        self.kill()

    def kill(self) -> None:
        if self.is_alive():
            if sys.platform == "win32":
                # The child is cmd.exe, and Java would outlive it.
                taskkill = Path(os.environ.get("SYSTEMROOT", "C:/Windows"), "System32", "taskkill.exe")
                with contextlib.suppress(OSError, subprocess.TimeoutExpired):
                    tree = [str(taskkill), "/F", "/T", "/PID", str(self._child.pid)]
                    subprocess.run(tree, capture_output=True, timeout=_CLOSING_SECONDS)
                self._child.kill()
            else:
                # The launcher of a checkout may still be running a build.
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(self._child.pid, signal.SIGKILL)
        self._input.close()
        self._child.wait()
        for reader in self._readers:
            reader.join(_CLOSING_SECONDS)
        self.disown()

    def disown(self) -> None:
        """Closes this side's pipes. After a fork, the parent's stay open."""
        for stream in (self._child.stdin, self._child.stdout, self._child.stderr):
            cast(IO[bytes], stream).close()
