"""A solved problem."""

import copy
import html
import itertools
import json
import os
import shutil
import tempfile
import warnings
import weakref
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import points
from ._errors import FpinnError, FpinnWarning, InputError
from ._process import Floats
from ._session import SESSION

# A request or a reply holds about this many numbers at most, so that a large array takes little memory in Java.
_MOST_NUMBERS = 1 << 20

_NUMBERS = itertools.count(1)


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


class Stored:
    """A run folder, as the fpinn process holds it. A temporary one is removed with this object.

    A pickle names a folder that lasts, and holds the files of a temporary one. Unpickling touches neither the disk nor
    the fpinn process, because a pool unpickles on a thread of its own and waits for ever if that thread fails.
    """

    def __init__(self, folder: Path, plugins: list[str], temporary: bool = False) -> None:
        self._folder = folder
        self._temporary = temporary
        self._packed: dict[str, bytes] | None = None
        self.plugins = plugins
        self._take_number()
        self.facts: dict[str, Any] = self._send({"op": "load"})[0]
        file = folder / "result.json"
        self.result: dict[str, Any] = json.loads(file.read_bytes()) if file.exists() else {}
        if temporary:
            weakref.finalize(self, _remove, folder, os.getpid())

    def _take_number(self) -> None:
        self._number = next(_NUMBERS)
        weakref.finalize(self, SESSION.release, self._number)

    def __getstate__(self) -> dict[str, Any]:
        state = dict(vars(self))
        if self._temporary and state["_packed"] is None:
            files = (file for file in self._folder.rglob("*") if file.is_file())
            state["_packed"] = {file.relative_to(self._folder).as_posix(): file.read_bytes() for file in files}
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._take_number()

    @property
    def folder(self) -> Path:
        if self._packed is not None:
            with SESSION.lock:
                if self._packed is not None:
                    self._unpack(self._packed)
        return self._folder

    def _unpack(self, files: dict[str, bytes]) -> None:
        folder = Path(tempfile.mkdtemp(prefix="fpinn-"))
        weakref.finalize(self, _remove, folder, os.getpid())
        for name, contents in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(contents)
        summary = [line.replace(str(self._folder), str(folder)) for line in self.facts["summary"]]
        vars(self).update(facts={**self.facts, "summary": summary}, _folder=folder, _packed=None)

    def _send(self, request: dict[str, Any], numbers: Floats | None = None) -> tuple[Any, Floats]:
        return SESSION.ask(
            {"id": self._number, "folder": str(self.folder), "plugins": self.plugins, **request}, numbers
        )

    def ask(self, request: dict[str, Any], numbers: Floats | None = None) -> tuple[Any, Floats]:
        with SESSION.lock:
            if not SESSION.holds(self._number):
                facts, _ = self._send({"op": "load"})
                if facts["fingerprint"] != self.facts["fingerprint"]:
                    SESSION.release(self._number)
                    self._take_number()
                    raise InputError(f"{self.folder} now holds another solution; load it again")
            return self._send(request, numbers)


class Solution:
    """The function u(x, t), and how far to trust it. `fpinn.solve` and `fpinn.load` return one.

    The last axis of x holds the coordinates, and its other axes are broadcast with those of t. In one dimension
    that axis may be left out. With several fields or eigenfunctions, results have a further axis for them, and
    `solution["v"]` has only that field.
    """

    def __init__(self, stored: Stored) -> None:
        self._stored = stored
        self._fields: tuple[str, ...] = tuple(stored.facts["fields"])

    def __call__(self, x: ArrayLike, t: ArrayLike | None = None) -> Floats:
        """Returns u. Outside the domain it is the exterior data."""
        return self._evaluate("VALUE", x, t)

    def error(self, x: ArrayLike, t: ArrayLike | None = None) -> Floats:
        """Returns the estimated absolute error."""
        return self._evaluate("ERROR", x, t)

    def gradient(self, x: ArrayLike, t: ArrayLike | None = None) -> Floats:
        """Returns the derivatives in space, along a last axis. They are NaN on the boundary."""
        return self._evaluate("GRADIENT", x, t)

    def time_derivative(self, x: ArrayLike, t: ArrayLike) -> Floats:
        """Returns du/dt."""
        if self.until is None:
            raise InputError("this solution is steady, so it has no derivative in time")
        return self._evaluate("RATE", x, t)

    def _evaluate(self, quantity: str, x: ArrayLike, t: ArrayLike | None) -> Floats:
        if t is None and self.until is not None:
            raise InputError(f"this solution depends on time; give t, from 0 to {self.until:g}")
        places, times = points(x, 0.0 if t is None else t, self.dimension)
        fields = [self._stored.facts["fields"].index(name) for name in self._fields]
        each = (len(fields),) * (len(fields) > 1) + (self.dimension,) * (quantity == "GRADIENT")
        table = np.column_stack([places.reshape(-1, self.dimension), times.reshape(-1)])
        results = np.empty((len(table), int(np.prod(each))))
        step = max(1, _MOST_NUMBERS // (table.shape[1] + results.shape[1]))
        for first in range(0, len(table), step):
            part = table[first : first + step]
            _, columns = self._stored.ask({"op": "evaluate", "quantity": quantity, "fields": fields}, part)
            results[first : first + step] = columns.reshape(-1, len(part)).T
        return results.reshape(times.shape + each)[()]

    def __getitem__(self, field: str) -> "Solution":
        """Returns the solution with only one of its fields."""
        if field not in self._fields:
            raise KeyError(f"there is no field {field!r}; the fields are {', '.join(self._fields)}")
        view = copy.copy(self)
        view._fields = (field,)
        return view

    @property
    def dimension(self) -> int:
        """The number of coordinates."""
        return int(self._stored.facts["dimension"])

    @property
    def until(self) -> float | None:
        """The final time, or None if the problem is steady."""
        return float(self._stored.facts["until"]) or None

    @property
    def fields(self) -> tuple[str, ...]:
        """The names of the fields: u, those of a system, or u1, u2 and so on for eigenfunctions."""
        return self._fields

    @property
    def folder(self) -> Path:
        """The run folder. Unless it was named, it lasts only as long as this solution."""
        return self._stored.folder

    @property
    def result(self) -> dict[str, Any]:
        """The contents of result.json, which a run that was killed lacks."""
        return copy.deepcopy(self._stored.result)

    @property
    def estimated_error(self) -> float | None:
        """The estimated relative L2 error, if the run completed."""
        return self._stored.result.get("estimated_error")

    @property
    def converged(self) -> bool:
        """Whether the estimated error is within the accuracy, with no reason to doubt it."""
        return bool(self._stored.result.get("converged"))

    @property
    def eigenvalues(self) -> Floats:
        """The lowest eigenvalues, if they were asked for."""
        return np.array(self._stored.result.get("eigenvalues", []), dtype=np.float64)

    @property
    def unknowns(self) -> dict[str, float]:
        """The values that an inverse problem found."""
        return dict(self._stored.result.get("unknowns", {}))

    @property
    def standard_errors(self) -> dict[str, float]:
        """The standard errors of those values."""
        return dict(self._stored.result.get("standard_errors", {}))

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Copies the run to a new or empty folder, with its report."""
        target = Path(folder).expanduser().absolute()
        if target.exists() and (not target.is_dir() or any(target.iterdir())):
            raise InputError(f"{target} is not an empty folder, and nothing is overwritten; name another")
        if target.resolve().is_relative_to(self.folder.resolve()):
            raise InputError(f"{target} lies inside the run's own folder; name another")
        shutil.copytree(self.folder, target, dirs_exist_ok=True)
        if self._stored.result:
            self._report(target)

    def report(self) -> Path:
        """Writes the report into the run folder, and returns the path of its page."""
        return self._report(self.folder)

    def _report(self, folder: Path) -> Path:
        for omission in self._stored.ask({"op": "report", "folder": str(folder)})[0]:
            warnings.warn(omission, FpinnWarning, stacklevel=3)
        return folder / "report.html"

    def __repr__(self) -> str:
        # The summary names the folder, which an unpickled solution makes when it is first asked for it.
        folder = self.folder
        return "\n".join(self._stored.facts["summary"] or self._stored.facts["cautions"] or [str(folder)])

    def _repr_html_(self) -> str:
        try:
            field = self._stored.facts["fields"].index(self._fields[0])
            return str(self._stored.ask({"op": "card", "field": field})[0])
        except FpinnError as failure:
            return f"<pre>{html.escape(repr(self))}\nThere is no plot: {html.escape(str(failure))}</pre>"
