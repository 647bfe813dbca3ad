"""The Python solvers and problems of a campaign, as the process that hosts it and its children see them."""

import contextlib
import copy
import dataclasses
import hashlib
import importlib
import itertools
import json
import os
import pickle
import random
import sys
import tempfile
import traceback
from pathlib import Path
from typing import Any, Callable, Collection, Mapping, Optional, Sequence

import numpy as np

from . import _core, _user_code, client
from ._definition import Definition, Function
from ._fingerprint import Fingerprint
from ._forking import fork, fork_hazard
from ._parcel import CannotTravel, Parcel
from ._problems import NamedProblem, RunProblem

SolverFunction = Callable[[RunProblem], Any]

# A results folder keeps the functions, for its rerun.conf, if they take no more than this.
KEPT_BYTES = 16 << 20

# The studies that this process hosts.
HOSTED: list["Study"] = []


@dataclasses.dataclass(frozen=True)
class _SolverEntry:
    name: str
    function: SolverFunction
    code: str
    reach: str
    files: dict[str, str]
    digest: str
    libraries: dict[str, str]


@dataclasses.dataclass(frozen=True)
class _ProblemEntry:
    name: str
    definition: Definition
    f_best: Optional[float]
    source: str
    digest: str


def _reporting_failures(name: str, function: Function) -> Function:
    def call(*arguments: Any) -> Any:
        try:
            return function(*arguments)
        except (Exception, SystemExit) as error:
            traceback.print_exc()
            raise _core.Failure(f"the problem's `{name}` raised {type(error).__name__}: {error}") from None

    return call


def _seed_global_generators(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed % 2**32)


def _digest(*facts: Any) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def _file_digests(fingerprint: Fingerprint) -> dict[str, str]:
    return {name: _user_code.file_digest(path) for name, path in sorted(fingerprint.files.items())}


def _solver_entry(name: str, function: SolverFunction, fingerprint: Fingerprint) -> _SolverEntry:
    reach, files = fingerprint.wider_digest, _file_digests(fingerprint)
    digest = _digest(reach, files)
    return _SolverEntry(name, function, fingerprint.digest, reach, files, digest, fingerprint.libraries)


def _problem_entry(given: NamedProblem, definition: Definition, fingerprint: Fingerprint) -> _ProblemEntry:
    # A file of problems gains new ones, so only what this one reaches in it counts.
    others = [digest for name, digest in _file_digests(fingerprint).items() if not name.endswith(".py")]
    digest = f"{fingerprint.digest}+{_digest(fingerprint.wider_digest, others)}"
    return _ProblemEntry(
        given.name, definition.wrapped(_reporting_failures), given.f_best, given.source, digest
    )


def _source_files(prints: Sequence[Fingerprint], scripts: Collection[str]) -> dict[str, bytes]:
    files = {name: path for each in prints for name, path in each.files.items()}
    for name in sorted(scripts) if prints else ():
        path = str(getattr(sys.modules.get(name), "__file__", None))
        if os.path.isfile(path) and not _user_code.is_installed(path):
            files[_user_code.module_file_name(name, path)] = path
    return {
        name: Path(path).read_bytes()
        for name, path in files.items()
        if ".so" not in Path(path).suffixes and not path.endswith(".dylib")
    }


def _try_opening(parcel: Parcel) -> tuple[bool, list[str]]:
    """In a fork. Returns whether a process that opens it is safe to fork, and the libraries it loads."""
    with tempfile.TemporaryFile() as report:
        if (child := fork()) == 0:
            try:
                known = set(sys.modules)
                parcel.open()
                loaded = [name for name in list(sys.modules) if name not in known]
                hazard = fork_hazard()
                is_safe = _core.own_thread_names() is not None and not (hazard and hazard.is_likely)
                pickle.dump((is_safe, list(filter(_user_code.is_library, loaded))), report)
            except BaseException as error:
                pickle.dump(str(error) or type(error).__name__, report)
            finally:
                report.flush()
                os._exit(0)
        os.waitpid(child, 0)
        report.seek(0)
        answer = pickle.loads(report.read() or pickle.dumps("the process died"))
    if isinstance(answer, str):
        raise CannotTravel(f"the Python functions cannot be loaded in another process: {answer}")
    is_safe, libraries = answer
    return is_safe, libraries


def _import_all(names: Sequence[str]) -> None:
    for name in names:
        with contextlib.suppress(Exception):
            importlib.import_module(name)


class Study:
    """binding/registry.cpp reads the three collections, and calls the methods. `scripts` are module names."""

    def __init__(
        self,
        functions: Mapping[str, SolverFunction],
        aliases: Mapping[str, str],
        problems: Sequence[NamedProblem],
        scripts: Collection[str],
    ) -> None:
        self.aliases = dict(aliases)
        self.solvers: list[_SolverEntry] = []
        self.problems: list[_ProblemEntry] = []
        self._prints: list[Fingerprint] = []
        for name, function in functions.items():
            self._prints.append(Fingerprint(function, scripts))
            self.solvers.append(_solver_entry(name, function, self._prints[-1]))
        for given in problems:
            if given._definition is not None:
                self._prints.append(Fingerprint(given, scripts))
                self.problems.append(_problem_entry(given, given._definition, self._prints[-1]))
        self._scripts = scripts
        self._sources = _source_files(self._prints, scripts)
        self._parcel: Optional[Parcel] = None
        self._opens_in_runs = False
        self.kept_bytes = KEPT_BYTES

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_imported": None}

    def _with_functions(self, change: Callable[[str, Function], Function]) -> "Study":
        """A copy with each function replaced by `change(words that name it, it)`."""
        other = copy.copy(self)
        other.solvers = [
            dataclasses.replace(entry, function=change(f"the solver {entry.name}", entry.function))
            for entry in self.solvers
        ]
        other.problems = [
            dataclasses.replace(
                entry,
                definition=entry.definition.wrapped(
                    lambda part, function: change(f"`{part}` of the problem {entry.name}", function)
                ),
            )
            for entry in self.problems
        ]
        return other

    def packed(self, most_bytes: float) -> "Study":
        """A copy that plain pickle can send. Raises CannotTravel."""
        if self._parcel is not None:
            return self
        things: dict[str, Any] = {}
        self._with_functions(things.setdefault)
        parcel = Parcel(things, self._prints, self._scripts, most_bytes)
        other = self._with_functions(lambda key, _: parcel.stand_in(key))
        other._parcel, other._prints = parcel, []
        return other

    def enter(self) -> "Study":
        """In the host, before the campaign."""
        if self._parcel is not None and (self.solvers or self.problems):
            self._parcel.prepare()
            is_safe, libraries = _try_opening(self._parcel)
            self._opens_in_runs = not is_safe
            _import_all(libraries)
            if is_safe:
                self._parcel.open()
        _seed_global_generators(0)
        # Children list here what they had to import.
        self._imported = tempfile.TemporaryFile("a+b", buffering=0)
        self._caught_up = 0
        self._modules = len(sys.modules)
        HOSTED.append(self)
        return self

    def sources(self) -> list[tuple[bytes, bytes]]:
        """What the results folder keeps: the user's files, and the functions if they can be packed."""
        files = [(os.fsencode(name), content) for name, content in self._sources.items()]
        if digests := [each.digest for each in self.solvers] + [each.digest for each in self.problems]:
            with contextlib.suppress(CannotTravel):
                if len(data := pickle.dumps(self.packed(self.kept_bytes))) <= self.kept_bytes:
                    files.append((f"functions-{_digest(digests)}.pickle".encode(), data))
        return files

    def before_run(self) -> None:
        """In a child, before its clock starts."""
        if self._opens_in_runs and self._parcel is not None:
            self._parcel.open()

    def catch_up(self) -> None:
        """In the host, before a fork: imports what earlier runs had to, so that later ones start with it."""
        descriptor = self._imported.fileno()
        news = os.pread(descriptor, os.fstat(descriptor).st_size - self._caught_up, self._caught_up)
        self._caught_up += len(news)
        names = news.decode().splitlines()
        # The user's own may be what starts threads.
        _import_all(list(filter(_user_code.is_library, names)) if self._opens_in_runs else names)
        self._modules = len(sys.modules)

    def begin_run(self, seed: int) -> None:
        """In a child. Every run would otherwise inherit the same random numbers, whatever its seed."""
        _seed_global_generators(seed)

    def solve(
        self, entry: _SolverEntry, evaluator: _core.Evaluator, budget: int, seed: int, settings: str
    ) -> dict[str, Any]:
        try:
            done = client._attempt(entry.function, RunProblem(evaluator, budget, seed, json.loads(settings)))
        except SystemExit as request:
            done = {"status": "error", "message": f"the solver called exit({request.code!r})"}
        if "message" in done:
            done["message"] = done["message"].encode(errors="replace").decode()
        return done

    def end_run(self) -> None:
        if len(sys.modules) > self._modules:
            names = itertools.islice(list(sys.modules), self._modules, None)
            self._imported.write("".join(f"{name}\n" for name in names).encode())


def restore(files: Sequence[bytes], digests: Mapping[str, str]) -> list[Study]:
    """The kept functions that have these digests under these names, in lower case. Hosts them."""
    wanted, studies = dict(digests), []

    def takes(entry: Any) -> bool:
        return wanted.get(entry.name.lower()) == entry.digest and bool(wanted.pop(entry.name.lower()))

    for data in reversed(files):
        if not wanted:
            break
        study = pickle.loads(data)
        study.aliases = {}
        study.solvers, study.problems = (
            list(filter(takes, study.solvers)),
            list(filter(takes, study.problems)),
        )
        if study.solvers or study.problems:
            studies.append(study.enter())
    return studies


def is_hosted(name: str) -> bool:
    """Whether the caller's own study gives this name a meaning."""
    names = [[*study.aliases, *(each.name for each in study.solvers + study.problems)] for study in HOSTED]
    return any(name.lower() == each.lower() for some in names for each in some)
