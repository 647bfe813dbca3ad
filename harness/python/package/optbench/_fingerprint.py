"""The version of a Python solver or problem, so that an edit is noticed. When in doubt, it is an edit.

Beside the code digest it takes all that the code can reach in less plain ways, and the whole of each file of
the user's that it reaches. Only the script itself is not taken whole, so that a study may grow.
"""

import contextlib
import ctypes
import dis
import functools
import importlib
import itertools
import os
import sys
import types
from pathlib import PurePath
from typing import Any, Collection

import numpy as np

from . import _user_code
from ._code_digest import CLASS_CLUTTER, CodeDigest

_SCALARS = (type(None), bool, int, float, complex, str, bytes)
_PLAIN = (*_SCALARS, tuple, list, dict, np.ndarray, np.generic, type, types.FunctionType, types.ModuleType)
# Code with one of these can reach a global, or a module, without naming it.
_BUILTINS_THAT_FIND = {"globals", "eval", "exec"}
_FINDS_GLOBALS = {"sys.modules", "__globals__", "f_globals"}
_FINDS_MODULES = {"sys.modules", "import_module", "__import__"}
# A file with such an ending is code or settings. Others may be what the solver writes.
_CODE_ENDINGS = tuple(".py .so .dylib .sh .m .jl .toml .yaml .yml .ini .cfg .conf".split())


def _public_home(thing: Any) -> list[str]:
    """A library moves things among its private modules from one version to the next."""
    parts = str(getattr(thing, "__module__", "")).split(".")
    return [parts[0], *itertools.takewhile(lambda part: not part.startswith("_"), parts[1:])]


class Fingerprint(CodeDigest):
    """`digest` is the code digest, `wider_digest` that of the rest, and `files` has paths by their names.

    `members` are the (module or class, name) that were read, and `modules` those to import before a run.
    """

    def __init__(self, thing: Any, scripts: Collection[str] = ("__main__",)) -> None:
        self.files: dict[str, str] = {}
        self.members: dict[tuple[Any, str], Any] = {}
        self.modules: set[str] = set()
        self._scripts = scripts
        self._waiting: list[Any] = []
        self._texts: set[str] = set()
        self._dotted: Any = None
        self._taken_whole: set[int] = set()
        try:
            super().__init__(thing)
            for waiting in self._waiting:  # It grows meanwhile.
                waiting()
        except RecursionError:
            raise ValueError(
                "a function refers to data that is nested too deeply to tell whether it has changed; "
                "state its version instead, as in `function.optbench_version = 1`"
            ) from None
        self.wider_digest = self._hash.hexdigest()[:16]

    def _later(self, work: Any, *arguments: Any) -> None:
        self._waiting.append(functools.partial(work, *arguments))

    def _add(self, thing: Any) -> None:
        if type(thing) is str and len(thing) < 1000:
            self._texts.add(thing)
            self._add_named_file(thing)
        elif isinstance(thing, types.ModuleType) and thing is not self._dotted:
            self._later(self._add_whole, vars(thing))
        self._dotted = None
        super()._add(thing)

    def _met(self, thing: Any) -> None:
        if isinstance(thing, types.ModuleType):
            self.modules.add(thing.__name__)
            self._add_file_of(vars(thing))
        elif isinstance(thing, type):
            self._later(self._widen_class, thing)
        elif isinstance(thing, (set, frozenset)):
            self._later(self._add, sorted(thing, key=lambda item: CodeDigest(item).digest))
        elif type(thing) in (list, dict, np.ndarray, types.CodeType):
            return
        elif "optbench_version" not in getattr(thing, "__dict__", {}):
            self._later(self._widen_function if isinstance(thing, types.FunctionType) else self._widen, thing)

    def _read(self, space: dict[str, Any], name: str) -> None:
        module = sys.modules.get(space.get("__name__", ""))
        if module is not None and vars(module) is space and module.__name__ not in self._scripts:
            self.members[module, name] = space.get(name)
        elif not isinstance(space.get(name), _PLAIN) and self._is_library(type(space.get(name)).__module__):
            # A library's object may hide what it was made from: a seed, or a compiler's options.
            self._later(self._note, _user_code.statements_that_make(name, str(space.get("__file__"))))

    def _referred_to(self, function: types.FunctionType) -> Any:
        """Marks a global module that is only ever followed by a dot: the code names all that it takes."""
        steps = [
            step for code in _user_code.codes_in(function.__code__) for step in dis.get_instructions(code)
        ]
        passed_on = [
            function.__globals__.get(step.argval)
            for step, after in zip(steps, steps[1:])
            if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")
            and (after.opname not in ("LOAD_ATTR", "LOAD_METHOD") or after.argval.startswith("__"))
        ]
        for thing in super()._referred_to(function):
            is_global = any(thing is each for each in function.__globals__.values())
            self._dotted = thing if is_global and not any(thing is each for each in passed_on) else None
            yield thing

    def _add_members(self, module: Any, names: list[str], visited: set[str]) -> None:
        super()._add_members(module, names, visited)
        if isinstance(module, types.ModuleType) and self._is_library(module.__name__):
            self.modules.add(module.__name__)
            for name in names:
                member = vars(module).get(name)
                if isinstance(member, types.FunctionType) and not self._is_library(
                    member.__globals__.get("__name__")
                ):
                    self._later(self._add, member)  # The user has patched the library.
                    self.members[module, name] = member

    def _is_script(self, path: str) -> bool:
        files = (str(getattr(sys.modules.get(name), "__file__", None)) for name in self._scripts)
        return any(os.path.isfile(file) and os.path.samefile(file, path) for file in files)

    def _add_named_file(self, path: str) -> None:
        if path.endswith(_CODE_ENDINGS) and os.path.isfile(path) and not self._is_script(path):
            self.files.setdefault(os.path.basename(path), os.path.abspath(path))

    def _add_file_of(self, space: dict[str, Any]) -> None:
        name, file = str(space.get("__name__")), str(space.get("__file__"))
        if name in self._scripts or self._is_library(name) or not os.path.isfile(file):
            return
        self.files[_user_code.module_file_name(name, file)] = os.path.abspath(file)
        if not file.endswith(".py"):
            self._add_compiled_files()

    def _add_compiled_files(self) -> None:
        """Compiled code may call any other."""
        for file in _user_code.compiled_files():
            if file not in self.files.values():
                self.files[os.path.basename(file)] = file

    def _add_whole(self, space: dict[str, Any]) -> None:
        if self._is_library(space.get("__name__")) or id(space) in self._taken_whole:
            return
        self._taken_whole.add(id(space))
        is_script = space.get("__name__") in self._scripts
        for name, member in sorted(space.items()):
            is_definition = isinstance(member, (*_SCALARS, type, types.FunctionType, functools.partial))
            is_wanted = not is_script or name in self._texts or (is_definition and not name.startswith("_"))
            if is_wanted and not name.startswith("__"):
                self._read(space, name)
                self._add((name, member))

    def _widen_class(self, kind: type) -> None:
        if self._is_library(kind.__module__):
            self.modules.add(kind.__module__)
            return self._note(_public_home(kind))
        self._add(type(kind))
        if module := sys.modules.get(kind.__module__):
            self._add_file_of(vars(module))
        if getattr(module, kind.__name__, None) is kind and kind.__module__ not in self._scripts:
            for name, member in vars(kind).items():
                if name not in CLASS_CLUTTER and type(member) in (*_SCALARS, list, dict, tuple, np.ndarray):
                    self.members[kind, name] = member

    def _widen_function(self, function: types.FunctionType) -> None:
        space = function.__globals__
        if self._is_library(space.get("__name__")):
            self.modules.add(space["__name__"])
            return self._note(_public_home(function))
        self._add_file_of(space)
        self._add(vars(function))
        codes = list(_user_code.codes_in(function.__code__))
        names = {name for code in codes for name in code.co_names}
        if {"sys", "modules"} <= names or ("modules" in names and space.get("modules") is sys.modules):
            names.add("sys.modules")
        for step in (step for code in codes for step in dis.get_instructions(code)):
            if step.opname == "LOAD_GLOBAL" and step.argval in _BUILTINS_THAT_FIND:
                self._add_whole(space)
            elif step.opname == "IMPORT_NAME":
                package = step.argval
            elif step.opname == "IMPORT_FROM":  # It may name a part that nobody has imported yet.
                for name in f"{package}.{step.argval}", f".{package}.{step.argval}".replace("..", "."):
                    with contextlib.suppress(Exception):
                        self._add(importlib.import_module(name, space.get("__package__")))
        if names & _FINDS_GLOBALS:
            self._add_whole(space)
        if names & _FINDS_MODULES:
            self._add_modules_named()
        if names & {"environ", "getenv"}:
            self._note(sorted((name, os.environ[name]) for name in self._texts & os.environ.keys()))
        if "argv" in names:
            self._note(sys.argv[1:])

    def _add_modules_named(self) -> None:
        """Those that a text in the code or its data names. One that is not yet imported is only read."""
        for name in sorted(filter(lambda text: all(map(str.isidentifier, text.split("."))), self._texts)):
            path = name.replace(".", "/")
            for folder, ending in itertools.product(sys.path, (".py", "/__init__.py")):
                file = os.path.abspath(os.path.join(folder, path + ending))
                if os.path.isfile(file) and not _user_code.is_installed(file):
                    self.files.setdefault(path + ending, file)
            if name in sys.modules and not _user_code.is_library(name):
                self._add(sys.modules[name])

    def _widen(self, thing: Any) -> None:
        own: dict[str, Any] = getattr(thing, "__dict__", {})
        if isinstance(thing, functools.partial):
            self._add((thing.func, thing.args, thing.keywords))
        elif isinstance(thing, property):
            self._add((thing.fset, thing.fdel))
        elif isinstance(thing, PurePath):
            self._add_named_file(str(thing))
        elif isinstance(thing, np.random.Generator):
            seeds = getattr(thing.bit_generator, "_seed_seq", None)
            entropy = np.ravel(getattr(seeds, "entropy", 0)).tolist()
            self._note([part for part in entropy if part < 2**64])  # The system's own has 128 bits.
        elif isinstance(thing, ctypes.CDLL):
            self._add_named_file(str(thing._name))
            self._add_compiled_files()
            self._add({name: each for name, each in sorted(own.items()) if getattr(each, "argtypes", None)})
        elif isinstance(thing, ctypes._CFuncPtr):  # type: ignore[attr-defined]
            self._note(own.get("__name__"), thing.argtypes, thing.restype)
            self._add_compiled_files()
        elif "__wrapped__" in own and not self._is_library(type(thing).__module__):
            self._add(own)
        elif callable(thing) and not isinstance(thing, types.MethodType):
            # Binding tools make functions of their own kinds, some of which do not know their module.
            home = sys.modules.get(str(getattr(thing, "__module__", None)))
            self._note(_public_home(thing))
            if home is not None:
                self._add_file_of(vars(home))
            elif type(thing).__name__ in ("fortran", "_CDataBase") or "nb_" in type(thing).__name__:
                self._add_compiled_files()
        elif type(thing).__module__.startswith(("cffi", "_cffi")):
            self._add_compiled_files()
