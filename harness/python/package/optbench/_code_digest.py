"""A digest of the compiled code and the data that a Python function plainly refers to.

It covers the compiled code, not the source: a notebook's function has no file, and a file may have changed
since it was imported. It follows defaults, closures and the globals that the code reads, through the user's
own functions, classes and modules. It stops at installed libraries, and notes their versions.

Results folders hold this digest, so what it notes must never change. _fingerprint.py adds what it misses.
"""

import contextlib
import ctypes
import dis
import hashlib
import importlib
import platform
import random
import sys
import types
from pathlib import Path
from typing import Any, Iterator

import numpy as np

from ._pools import is_pool
from ._user_code import codes_in, is_library

# Their state changes with use, and often with each start of the script.
_STATEFUL = (random.Random, np.random.Generator, np.random.RandomState, ctypes.CDLL)
CLASS_CLUTTER = {
    "__dict__",
    "__doc__",
    "__firstlineno__",
    "__module__",
    "__weakref__",
    "__slotnames__",
    "__static_attributes__",
    "__annotations__",
    "__dataclass_fields__",
    "_abc_impl",
}


def _blocks(array: Any, order: Any = "C") -> Iterator[bytes]:
    """An array's bytes, without a copy of them all."""
    flags: Any = ["external_loop", "buffered", "zerosize_ok"]
    flat = array.T if order == "F" else array
    if flat.flags.c_contiguous and flat.itemsize > 0:
        whole = np.asarray(flat).reshape(-1).view(np.uint8)
        yield from (whole[start:start + (1 << 20)].tobytes() for start in range(0, whole.size, 1 << 20))
    elif flat.size > 0:
        yield from (
            np.asarray(block).tobytes() for block in np.nditer(flat, flags, order="C", buffersize=1 << 17)
        )


class CodeDigest:
    """`digest` changes when the thing does, and `libraries` has the version of each that it refers to.

    Taking it imports the modules that the code would import, so that runs start with them.
    """

    def __init__(self, thing: Any) -> None:
        self.libraries = {"Python": platform.python_version()}
        self._hash = hashlib.sha256()
        self._seen: dict[int, tuple[int, Any]] = {}
        self._add(thing)
        self.digest = self._hash.hexdigest()[:16]

    def _note(self, *facts: Any) -> None:
        self._hash.update(repr(facts).encode())

    def _met(self, thing: Any) -> None:
        """Called once for each function, class, module and other object."""

    def _read(self, space: dict[str, Any], name: str) -> None:
        """Called for each name that code reads from a module of the user's."""

    def _is_library(self, module_name: Any) -> bool:
        package = str(module_name).partition(".")[0]
        if not is_library(package):
            return False
        version = getattr(sys.modules.get(package), "__version__", None)
        if isinstance(version, str) and package not in ("optbench", *sys.builtin_module_names):
            self.libraries[package] = version
        return True

    def _add(self, thing: Any) -> None:
        if thing is None or type(thing) in (bool, int, float, complex, str, bytes):
            return self._note(thing)
        if isinstance(thing, (set, frozenset)):
            self._met(thing)
            return self._note(sorted(CodeDigest(item).digest for item in thing))
        if type(thing) is tuple:
            return self._add_items(thing)
        if id(thing) in self._seen:
            return self._note("again", self._seen[id(thing)][0])
        self._seen[id(thing)] = len(self._seen), thing  # Holding it keeps its id from being used again.
        self._met(thing)
        if type(thing) in (list, dict):
            self._add_items(list(thing.items()) if isinstance(thing, dict) else thing)
        elif type(thing) is np.ndarray and not thing.dtype.hasobject:
            self._add_array(thing)
        elif type(thing) is np.memmap:
            self._add_mapped_array(thing)
        elif isinstance(thing, types.CodeType):
            self._add_code(thing)
        elif isinstance(thing, types.ModuleType):
            self._add_module(thing)
        elif isinstance(thing, type):
            self._add_class(thing)
        elif isinstance(version := getattr(thing, "__dict__", {}).get("optbench_version"), (str, int)):
            self._note(version)
        elif isinstance(thing, types.FunctionType):
            self._add_function(thing)
        elif isinstance(thing, types.MethodType):
            self._add((thing.__func__, thing.__self__))
        elif isinstance(thing, property):
            self._add(thing.fget)
        else:
            self._add_object(thing)

    def _add_items(self, items: Any) -> None:
        self._note(len(items))
        for item in items:
            self._add(item)

    def _add_array(self, array: Any) -> None:
        content = hashlib.sha256()
        for block in _blocks(array):
            content.update(block)
        self._note(array.dtype, array.shape, content.digest())

    def _add_mapped_array(self, array: Any) -> None:
        """Notes what `_add_object` would of its pickle, a block at a time. That is slow for a large one."""
        if array.nbytes > 256 << 20:
            return self._add_array(array)
        is_fortran = array.flags.f_contiguous and not array.flags.c_contiguous
        empty: Any = np.empty(0, array.dtype).view(np.memmap)
        make, arguments, state = empty.__reduce_ex__(2)
        self._add(np.memmap)
        self._note(3)
        self._add(make)
        self._add(arguments)
        self._note(5)
        for fact in state[0], array.shape, array.dtype, is_fortran:
            self._add(fact)
        has_single, has_double = (any(mark in block for block in _blocks(array)) for mark in (b"'", b'"'))
        quote, other = ('"', b"'") if has_single and not has_double else ("'", b'"')
        self._hash.update(f"(b{quote}".encode())
        for block in _blocks(array, "F" if is_fortran else "C"):
            self._hash.update(repr(block + other)[2:-2].encode())
        self._hash.update(f"{quote},)".encode())

    def _add_code(self, code: types.CodeType, docstring: Any = None) -> None:
        self._note(code.co_code, code.co_names, code.co_argcount, getattr(code, "co_exceptiontable", b""))
        constants = code.co_consts
        self._add((None, *constants[1:]) if docstring and constants[:1] == (docstring,) else constants)

    def _add_module(self, module: types.ModuleType) -> None:
        self._note(module.__name__)
        file = getattr(module, "__file__", None) or ""
        if not self._is_library(module.__name__) and file.endswith(".so"):
            self._note(hashlib.sha256(Path(file).read_bytes()).digest())

    def _add_class(self, kind: type) -> None:
        self._note(kind.__name__)
        if not self._is_library(kind.__module__):
            self._add(
                (
                    kind.__bases__,
                    {key: value for key, value in vars(kind).items() if key not in CLASS_CLUTTER},
                )
            )

    def _add_function(self, function: types.FunctionType) -> None:
        # A library's decorator holds the user's function in its closure.
        for cell in function.__closure__ or ():
            with contextlib.suppress(ValueError):
                self._add(cell.cell_contents)
        if self._is_library(function.__globals__.get("__name__")):
            return self._note(function.__qualname__)
        self._add_code(function.__code__, function.__doc__)
        self._add((function.__defaults__, function.__kwdefaults__))
        names = sorted({name for code in codes_in(function.__code__) for name in code.co_names})
        for thing in self._referred_to(function):
            self._add(thing)
            self._add_members(thing, names, set())

    def _referred_to(self, function: types.FunctionType) -> Iterator[Any]:
        """The globals that it reads, the modules in its closure, and those that it imports."""
        for cell in function.__closure__ or ():
            with contextlib.suppress(ValueError):
                if isinstance(cell.cell_contents, types.ModuleType):
                    yield cell.cell_contents
        for code in codes_in(function.__code__):
            for step in dis.get_instructions(code):
                if step.opname in ("LOAD_GLOBAL", "LOAD_NAME") and step.argval in function.__globals__:
                    self._read(function.__globals__, step.argval)
                    yield function.__globals__[step.argval]
                elif step.opname == "IMPORT_NAME":
                    for name in step.argval, "." + step.argval:
                        with contextlib.suppress(Exception):  # The run will say what is wrong with it.
                            yield importlib.import_module(name, function.__globals__.get("__package__"))

    def _add_members(self, module: Any, names: list[str], visited: set[str]) -> None:
        """What code that holds these names may take from a module."""
        if not isinstance(module, types.ModuleType) or module.__name__ in visited:
            return
        visited.add(module.__name__)
        is_installed = self._is_library(module.__name__)
        for name in names:
            # Asking a package for one of its parts may import it, as scipy.optimize.
            is_part = name in vars(module) or (
                "__path__" in vars(module) and name in getattr(module, "__all__", ())
            )
            if is_part and (member := getattr(module, name, None)) is not None:
                if not is_installed:
                    self._read(vars(module), name)
                    self._add(member)
                self._add_members(member, names, visited)

    def _add_object(self, thing: Any) -> None:
        self._add(type(thing))
        if isinstance(thing, _STATEFUL) or is_pool(thing):
            return
        if isinstance(thing, types.BuiltinFunctionType) and isinstance(thing.__self__, types.ModuleType):
            return self._add((thing.__name__, thing.__self__))
        try:
            # As for functools.cache or a compiler's decorator; otherwise what pickle would keep of it.
            parts = thing.__wrapped__ if hasattr(thing, "__wrapped__") else thing.__reduce_ex__(2)
        except Exception:
            parts = getattr(thing, "__dict__", None) if not self._is_library(type(thing).__module__) else None
        if isinstance(parts, tuple):
            parts = tuple(list(part) if isinstance(part, Iterator) else part for part in parts)
        self._add(parts)
