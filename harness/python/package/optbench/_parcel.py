"""The user's functions, packed for another interpreter: a spawned host, a cluster's node or a later rerun."""

import contextlib
import ctypes
import functools
import importlib
import io
import marshal
import mmap
import os
import pickle
import sys
import sysconfig
import types
from typing import Any, Callable, Collection, Iterator, Mapping, Optional, Sequence

import cloudpickle
import numpy as np

from . import _user_code
from ._code_digest import CodeDigest
from ._fingerprint import Fingerprint
from ._pools import PoolOnDemand, is_pool, recipe_of

_FOREIGN_FUNCTION: Any = getattr(ctypes, "_CFuncPtr")
_LARGEST_MEMBER = 16 << 20


class CannotTravel(ValueError):
    pass


class _BoundedFile(io.BytesIO):
    def __init__(self, most_bytes: float) -> None:
        super().__init__()
        self._most_bytes = most_bytes

    def write(self, data: Any) -> int:
        if self.tell() + memoryview(data).nbytes > self._most_bytes:
            raise OverflowError(f"it takes more than {self._most_bytes / 2**20:.0f} MB")
        return super().write(data.raw() if isinstance(data, pickle.PickleBuffer) else data)


def _stamp(file: str, mode: str) -> Any:
    return (os.path.getsize(file), os.path.getmtime(file)) if mode == "r" else None


def _mapped_array(file: str, mode: Any, stamp: Any, offset: int, shape: Any, dtype: Any, strides: Any) -> Any:
    if _stamp(file, mode) != stamp:
        raise ValueError(f"{file} has changed")
    return np.ndarray(shape, dtype, np.memmap(file, mode=mode), offset, strides).view(np.memmap)


def _reduce_mapped_array(array: Any) -> Any:
    root = array
    while isinstance(root.base, np.ndarray):
        root = root.base
    if not isinstance(root.base, mmap.mmap) or root.mode == "c" or not os.path.isfile(root.filename or ""):
        return np.asarray, (np.asarray(array),)
    file, mode = os.fspath(root.filename), "r" if root.mode == "r" else "r+"
    offset = root.offset + array.ctypes.data - root.ctypes.data
    return _mapped_array, (file, mode, _stamp(file, mode), offset, array.shape, array.dtype, array.strides)


def _signature(function: Any) -> tuple[Any, ...]:
    return function.__name__, function.argtypes, function.restype, function.errcheck


def _declared(library: Any, name: str, arguments: Any, result: Any, check: Any) -> Any:
    function = getattr(library, name)
    function.restype = result
    for key, value in ("argtypes", arguments), ("errcheck", check):
        if value is not None:
            setattr(function, key, value)
    return function


def _shared_library(kind: Any, file: Optional[str], signatures: Any) -> Any:
    library = kind(file)
    for signature in signatures:
        _declared(library, *signature)
    return library


def _reduce_compiled(thing: Any) -> Any:
    """ctypes' libraries are opened anew, and their functions declared as they were."""
    if isinstance(thing, ctypes.CDLL):
        functions = [each for each in vars(thing).values() if isinstance(each, _FOREIGN_FUNCTION)]
        file = os.path.abspath(thing._name) if "/" in str(thing._name) else thing._name
        return _shared_library, (type(thing), file, list(map(_signature, functions)))
    if isinstance(thing, _FOREIGN_FUNCTION):
        for held in (thing._objects or {}).values():
            if isinstance(held, ctypes.CDLL):
                return _declared, (held, *_signature(thing))
    if isinstance(thing, type) and issubclass(thing, ctypes._Pointer):
        return ctypes.POINTER, (thing._type_,)
    return None


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    def __init__(self, file: Any) -> None:
        super().__init__(file, protocol=5)
        self.of_main: list[Any] = []

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, (type, types.FunctionType)) and thing.__module__ == "__main__":
            if getattr(sys.modules["__main__"], thing.__qualname__, None) is thing:
                self.of_main.append(thing)
        if isinstance(thing, types.CodeType):  # cloudpickle would drop its file, which a traceback needs.
            return marshal.loads, (marshal.dumps(thing),)
        if isinstance(thing, np.memmap):
            return _reduce_mapped_array(thing)
        if is_pool(thing):
            return PoolOnDemand, (recipe_of(thing),)
        return _reduce_compiled(thing) or super().reducer_override(thing)


def _pack(thing: Any, most_bytes: float) -> bytes:
    file = _BoundedFile(most_bytes)
    packer = _Packer(file)
    packer.dump(thing)
    packer.dump(packer.of_main.copy())
    return file.getvalue()


def _unpack(data: bytes) -> Any:
    reader = pickle.Unpickler(io.BytesIO(data))
    thing = reader.load()
    for each in reader.load():  # A pool of processes finds a script's functions by their names.
        setattr(sys.modules["__main__"], each.__qualname__, each)
    return thing


def _named_parts(thing: Any) -> dict[str, Any]:
    if isinstance(thing, types.FunctionType):
        names = {name for code in _user_code.codes_in(thing.__code__) for name in code.co_names}
        parts = {name: thing.__globals__[name] for name in sorted(names & thing.__globals__.keys())}
        for name, cell in zip(thing.__code__.co_freevars, thing.__closure__ or ()):
            with contextlib.suppress(ValueError):
                parts[name] = cell.cell_contents
        return parts
    if isinstance(thing, types.MethodType):
        return {"self": thing.__self__, thing.__name__: thing.__func__}
    if isinstance(thing, functools.partial):
        return {"func": thing.func, **thing.keywords}
    return {} if _user_code.is_library(type(thing).__module__) else dict(getattr(thing, "__dict__", {}))


def _culprit(parts: Mapping[str, Any], most_bytes: float, seen: set[int]) -> Optional[tuple[list[str], str]]:
    """The names that lead to what cannot be packed, and why it cannot."""
    for name, part in parts.items():
        if id(part) not in seen:
            seen.add(id(part))
            try:
                _pack(part, most_bytes)
            except Exception as error:
                names, cause = _culprit(_named_parts(part), most_bytes, seen) or ([], str(error))
                return [name, *names], cause
    return None


@contextlib.contextmanager
def _by_value(scripts: Collection[str]) -> Iterator[None]:
    """Importing a script would run it."""
    registered = {"__main__", *cloudpickle.list_registry_pickle_by_value()}
    modules = [sys.modules[name] for name in scripts if name in sys.modules and name not in registered]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


def _is_plain_definition(owner: Any, name: str, value: Any, scripts: Collection[str]) -> bool:
    return (
        isinstance(value, (type, types.FunctionType))
        and value.__qualname__ == name
        and value.__module__ not in scripts
        and not _user_code.is_library(owner.__name__)
    )


def _carried_members(
    prints: Sequence[Fingerprint], scripts: Collection[str]
) -> list[tuple[str, str, str, str, Optional[bytes]]]:
    """The values in the user's modules and classes, which the script may have changed since their import."""
    carried = []
    for (owner, name), value in {key: each.members[key] for each in prints for key in each.members}.items():
        if isinstance(value, types.ModuleType) or _is_plain_definition(owner, name, value, scripts):
            continue
        data = None
        with contextlib.suppress(Exception):  # Importing its module may well make it again.
            data = _pack(value, _LARGEST_MEMBER)
        place = (owner.__module__, owner.__name__) if isinstance(owner, type) else (owner.__name__, "")
        carried.append((*place, name, CodeDigest(value).digest, data))
    return carried


def _precisions() -> dict[str, Any]:
    """A script's choice of precision changes every result, and lies in no function."""
    jax, torch = sys.modules.get("jax"), sys.modules.get("torch")
    return {
        **({"jax": bool(jax.config.jax_enable_x64)} if jax else {}),
        **({"torch": str(torch.get_default_dtype()).removeprefix("torch.")} if torch else {}),
    }


class Parcel:
    """Plain pickle can send it. Nothing of the user's is imported or run before `open`."""

    def __init__(
        self,
        things: Mapping[str, Any],
        prints: Sequence[Fingerprint],
        scripts: Collection[str],
        most_bytes: float,
    ) -> None:
        with _by_value(scripts):
            try:
                self._data = _pack(dict(things), most_bytes)
            except Exception as error:
                names, cause = _culprit(things, most_bytes, set()) or (list(things)[:1], str(error))
                inside = f", for it uses `{names[-1]}`" if names[1:] else ""
                raise CannotTravel(f"{names[0]} cannot be sent to another process{inside}: {cause}") from None
            self._members = _carried_members(prints, scripts)
        self._path = [os.path.abspath(folder) for folder in sys.path]
        self._path = [folder for folder in self._path if not _user_code.is_installed(folder + "/")]
        self._modules = sorted({name for each in prints for name in each.modules} - set(scripts))
        self._files = {
            name: (path, _user_code.file_digest(path)) for each in prints for name, path in each.files.items()
        }
        self._python = sysconfig.get_python_version()
        self._precisions = _precisions()
        self._numpy_errors: Any = np.geterr()
        self._things: Optional[dict[str, Any]] = None

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_things": None}

    def prepare(self) -> None:
        """What must come before any library is imported."""
        if self._python != sysconfig.get_python_version():
            raise ValueError(f"it was packed by Python {self._python}")
        sys.path[:0] = [folder for folder in self._path if folder not in sys.path]
        if "jax" in self._precisions:
            os.environ["JAX_ENABLE_X64"] = str(int(self._precisions["jax"]))

    def open(self) -> dict[str, Any]:
        if self._things is None:
            self._check_files()
            np.seterr(**self._numpy_errors)
            if "torch" in self._precisions:
                torch = importlib.import_module("torch")
                torch.set_default_dtype(getattr(torch, self._precisions["torch"]))
            for name in self._modules:
                with contextlib.suppress(Exception):  # A run that needs it will say what is wrong.
                    importlib.import_module(name)
            self._restore_members()
            self._things = _unpack(self._data)
        return self._things

    def _check_files(self) -> None:
        for name, (path, digest) in self._files.items():
            places = [path, *(os.path.join(folder, name) for folder in sys.path)]
            found = next(filter(os.path.isfile, places), None)
            if found is None or _user_code.file_digest(found) != digest:
                raise ValueError(f"{path} has {'changed' if found else 'gone'}")

    def _restore_members(self) -> None:
        # What could not be carried comes last, since it may refer to the rest.
        for module, kind, name, digest, data in sorted(self._members, key=lambda member: member[-1] is None):
            owner = importlib.import_module(module)
            owner = getattr(owner, kind) if kind else owner
            if name in vars(owner) and CodeDigest(vars(owner)[name]).digest == digest:
                continue
            if data is None:
                raise ValueError(f"{kind or module}.{name} was changed after its import, and cannot be sent")
            setattr(owner, name, _unpack(data))

    def stand_in(self, key: str) -> Callable[..., Any]:
        """A function that calls the one in the parcel."""
        return functools.partial(_call_within, self, key)


def _call_within(parcel: Parcel, key: str, *arguments: Any) -> Any:
    return parcel.open()[key](*arguments)
