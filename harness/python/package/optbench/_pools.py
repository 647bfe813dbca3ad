"""Pools of threads and processes. Their workers cannot be sent or forked, but a like pool can be made."""

import functools
import multiprocessing
import sys
from typing import Any, Callable

_KINDS = {
    "concurrent.futures.thread": "ThreadPoolExecutor",
    "concurrent.futures.process": "ProcessPoolExecutor",
    "multiprocessing.pool": "Pool",
}


def _is_a(thing: Any, module: str, kind: str) -> bool:
    return isinstance(thing, getattr(sys.modules.get(module), kind, ()))


def is_pool(thing: Any) -> bool:
    return any(_is_a(thing, module, kind) for module, kind in _KINDS.items())


class PoolOnDemand:
    """Stands for a pool, which is made in the run that first uses it."""

    def __init__(self, make: Callable[[], Any]) -> None:
        self._pool = functools.cache(make)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._pool(), name)

    def __enter__(self) -> Any:
        return self._pool().__enter__()

    def __exit__(self, *exception: Any) -> Any:
        return self._pool().__exit__(*exception)


def _forking_pool(kind: Any, keyword: str, **options: Any) -> Any:
    # A worker that is not forked could not find the script's functions.
    return kind(**options, **{keyword: multiprocessing.get_context("fork")})


def recipe_of(pool: Any) -> Callable[[], Any]:
    """Makes a pool of the same kind and size."""
    start = {
        name: getattr(pool, f"_{name}") for name in ("initializer", "initargs") if hasattr(pool, f"_{name}")
    }
    if _is_a(pool, "concurrent.futures.thread", "ThreadPoolExecutor"):
        return functools.partial(type(pool), pool._max_workers, **start)
    if _is_a(pool, "multiprocessing.pool", "ThreadPool"):
        return functools.partial(type(pool), pool._processes, **start)
    if _is_a(pool, "multiprocessing.pool", "Pool"):
        return functools.partial(_forking_pool, type(pool), "context", processes=pool._processes, **start)
    return functools.partial(_forking_pool, type(pool), "mp_context", max_workers=pool._max_workers, **start)
