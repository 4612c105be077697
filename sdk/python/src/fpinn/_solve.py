"""Solving a problem, and opening a run folder."""

import os
import shutil
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ._arrays import observations, plain
from ._errors import AccuracyWarning, FpinnError, FpinnWarning, InputError
from ._session import SESSION
from ._solution import Solution, Stored

Place = str | os.PathLike[str]


def solve(
    problem: Mapping[str, Any] | Place,
    out: Place | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    start: Solution | Place | None = None,
    plugins: Iterable[Place] = (),
    progress: bool = True,
) -> Solution:
    """Solves a problem. A solution that misses its accuracy is returned with an `AccuracyWarning`.

    Args:
        problem: The keys of a run file as a dict, or the path of one, or a run folder to go on with.
        out: The run folder. If it holds this same run, that goes on. Without it, a temporary folder is used.
        overrides: Values by key path, such as ``{"equation.terms[0].alpha": 1.2}``.
        start: A finished run to start from, for more accuracy, a later final time or nearby parameters.
        plugins: Folders of plugin jars.
        progress: Whether to show the progress.

    Raises:
        InputError: If the problem or a folder cannot be used.
        FpinnError: If the solve fails or diverges.
        KeyboardInterrupt: After Ctrl-C, once the checkpoint is saved.
    """
    if not isinstance(problem, Mapping | str | os.PathLike):
        raise InputError(f"the problem is a {type(problem).__name__}; give a dict, or the path of a run file")
    file = None if isinstance(problem, Mapping) else _path(problem)
    if file is not None and file.is_dir():
        file, out = file / "run.yaml", file if out is None else out
    values = {**(problem if isinstance(problem, Mapping) else {}), **(overrides or {})}
    folders = _plugins(plugins)
    folder = Path(tempfile.mkdtemp(prefix="fpinn-")) if out is None else _path(out)
    display = _Display(progress)
    try:
        with tempfile.TemporaryDirectory() as tables:
            if "observations" in values:
                values["observations"] = observations(values["observations"], Path(tables))
            request = {
                "op": "solve",
                "folder": str(folder),
                "plugins": folders,
                "file": file and str(file),
                "base": os.getcwd(),
                "values": {str(key): plain(key, value) for key, value in values.items()},
                "start": None if start is None else str(start.folder if isinstance(start, Solution) else _path(start)),
                "terminal": display.redraws,
                "report": out is not None,
            }
            status, _ = SESSION.ask(request, listener=display)
    except BaseException as failure:
        if not (folder / "run.yaml").exists():
            if out is None:
                shutil.rmtree(folder)
        elif isinstance(failure, KeyboardInterrupt):
            print(f"The run is kept. To go on, call fpinn.solve({str(folder)!r}).", file=sys.stderr)
        raise
    stored = Stored(folder, folders, temporary=out is None and status == "completed")
    solution = Solution(stored)
    if status != "completed":
        raise FpinnError(repr(solution))
    display({"text": stored.facts["verdict"] + "\n"})
    _warn(stored, display.warnings)
    return solution


def load(folder: Place, *, plugins: Iterable[Place] = ()) -> Solution:
    """Opens a run folder, which `solve`, the command or the Java API wrote. It warns as `solve` does."""
    stored = Stored(_path(folder), _plugins(plugins))
    _warn(stored, [])
    return Solution(stored)


def _path(place: Place) -> Path:
    return Path(place).expanduser().absolute()


def _plugins(plugins: Iterable[Place]) -> list[str]:
    return [str(_path(folder)) for folder in ([plugins] if isinstance(plugins, str | os.PathLike) else plugins)]


def _warn(stored: Stored, others: list[str]) -> None:
    own = [*stored.facts["cautions"], *stored.result.get("warnings", [])]
    if stored.facts["cautions"] or stored.result.get("converged") is False:
        warnings.warn("\n".join([stored.facts["verdict"], *own]).strip(), AccuracyWarning, stacklevel=3)
        own = []
    for text in [*others, *own]:
        warnings.warn(text, FpinnWarning, stacklevel=3)


class _Display:
    """Shows fpinn's progress, and collects its warnings."""

    def __init__(self, shown: bool) -> None:
        notebook = type(sys.stdout).__module__.startswith("ipykernel")
        # A notebook paints standard error red.
        self._stream = (sys.stdout if notebook else sys.stderr) if shown else None
        self.redraws = self._stream is not None and (notebook or self._stream.isatty())
        self.warnings: list[str] = []

    def __call__(self, message: dict[str, Any]) -> None:
        if "warning" in message:
            self.warnings.append(message["warning"].removeprefix("warning: ").strip())
        elif self._stream is not None:
            print(message["text"], end="", file=self._stream, flush=True)
