"""The one process that serves all calls. It starts at the first call, and again if it has ended."""

import atexit
import os
import threading
from collections.abc import Callable
from typing import Any

from ._errors import FpinnError, InputError
from ._process import Floats, Process

_BAD_INPUT = 2


class Session:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._process: Process | None = None
        self._released: list[int] = []
        self._loaded: set[int] = set()

    def _running(self) -> Process:
        if self._process is None or not self._process.is_alive():
            self.close()
            self._process = Process()
        return self._process

    def holds(self, number: int) -> bool:
        """Whether the present process has loaded a solution."""
        self._running()
        return number in self._loaded

    def release(self, number: int) -> None:
        """Frees a solution with the next request. The garbage collector calls this at any time, so it takes no lock."""
        self._released.append(number)

    def ask(
        self,
        request: dict[str, Any],
        numbers: Floats | None = None,
        listener: Callable[[dict[str, Any]], None] = lambda _: None,
    ) -> tuple[Any, Floats]:
        """Returns the reply to a request. Ctrl-C lets a solve save first, and otherwise ends the process."""
        with self.lock:
            process = self._running()
            released = [self._released.pop() for _ in range(len(self._released))]
            self._loaded.difference_update(released)
            try:
                process.send({"id": 0, **request, "released": released}, numbers)
                reply, values, interrupt = self._wait(process, listener, saves=request["op"] == "solve")
            except BaseException:
                process.kill()
                raise
            if interrupt is not None:
                raise interrupt
            if "failure" in reply:
                raise (InputError if reply["code"] == _BAD_INPUT else FpinnError)(reply["failure"])
            if request["op"] == "load":
                self._loaded.add(request["id"])
            return reply["done"], values

    @staticmethod
    def _wait(
        process: Process, listener: Callable[[dict[str, Any]], None], saves: bool
    ) -> tuple[dict[str, Any], Floats, KeyboardInterrupt | None]:
        interrupt = None
        while True:
            try:
                message, values = process.receive()
                if "done" in message or "failure" in message:
                    return message, values, interrupt
                listener(message)
            except KeyboardInterrupt as caught:
                if interrupt is not None or not saves:
                    raise
                interrupt = caught
                process.send({"stop": True})
                listener({"text": "\nSaving and stopping after this step. A second Ctrl-C stops at once.\n"})

    def close(self) -> None:
        process, self._process = self._process, None
        self._loaded.clear()
        if process is not None:
            process.close()

    def leave_to_parent(self) -> None:
        """After a fork, the child needs a process of its own."""
        if self._process is not None:
            self._process.disown()
        self.lock = threading.RLock()
        self._process = None
        self._loaded.clear()


SESSION = Session()
atexit.register(SESSION.close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=SESSION.leave_to_parent)
