"""Whether a fork of this process is safe. It has only one thread, and would wait for the others for ever."""

import dataclasses
import os
import threading
import time
import warnings
from typing import Optional

from . import _core

# No solver waits for these: a notebook's, a debugger's, a progress bar's and an allocator's.
_IDLE_PACKAGES = ("ipykernel", "IPython", "zmq", "debugpy", "pydevd", "_pydev", "tqdm", "pytest", "execnet")
_IDLE_NAMES = ("ZMQbg", "jemalloc")


@dataclasses.dataclass(frozen=True)
class Hazard:
    cause: str
    is_likely: bool
    """Whether such threads usually do work for others."""


def fork() -> int:
    """For a caller that has thought of the threads."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return os.fork()


def _home_of(thread: threading.Thread) -> str:
    work = getattr(thread, "_target", None) or getattr(thread, "function", None) or type(thread)
    return str(getattr(work, "__module__", ""))


def _compiled_threads(names: list[str]) -> int:
    return sum(not name.startswith(_IDLE_NAMES) for name in names) - threading.active_count()


def fork_hazard() -> Optional[Hazard]:
    others = [
        thread
        for thread in threading.enumerate()
        if thread not in (threading.current_thread(), threading.main_thread())
        and not _home_of(thread).startswith(_IDLE_PACKAGES)
    ]
    if any("concurrent" in home or "pool" in home or "loky" in home for home in map(_home_of, others)):
        return Hazard("this process has used a pool", True)
    names = _core.own_thread_names()
    if names is None:
        return Hazard("this system does not list a process's threads", False)
    if _compiled_threads(names) > 0:
        # Libraries that are ready for a fork, such as OpenBLAS, end their threads before one.
        if (child := fork()) == 0:
            os._exit(0)
        os.waitpid(child, 0)
        for _ in range(20):  # A thread stays listed for a moment after its end.
            if _compiled_threads(_core.own_thread_names() or []) <= 0:
                break
            time.sleep(0.005)
        else:
            return Hazard("a library such as OpenMP, numba or JAX has started threads", True)
    return Hazard(f"the thread {others[0].name} is running", False) if others else None
