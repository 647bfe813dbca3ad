"""Runs a campaign in a process of its own, the host.

The harness takes over signals and forks a child a run. In a process with one thread, it cannot disturb the
script or the notebook that called it. A forked host starts with all that they have imported and defined. A
spawned one is a fresh interpreter, for callers whose threads a fork would miss.
"""

import codecs
import contextlib
import faulthandler
import fcntl
import gc
import io
import os
import pickle
import signal
import struct
import subprocess
import sys
import tempfile
import termios
import tty
from typing import IO, Callable, NoReturn

import cloudpickle
import scipy.sparse  # noqa: F401  Runs start with it.

from . import _core
from ._forking import fork

_START_OF_SPAWNED = """import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
from optbench._host import host_spawned
host_spawned(*map(int, sys.argv[1:]))"""


def _shows_a_progress_bar() -> bool:
    return "ipykernel" in type(sys.stderr).__module__ or (sys.stderr is not None and sys.stderr.isatty())


def _open_line_for_messages() -> tuple[int, int]:
    """The ends to read and to write. The harness draws its bar only on a terminal."""
    if _shows_a_progress_bar():
        with contextlib.suppress(OSError):
            reading, writing = os.openpty()
            tty.setraw(writing)
            size = (24, 80)
            with contextlib.suppress(OSError, termios.error):
                size = os.get_terminal_size(sys.stderr.fileno())[::-1]
            fcntl.ioctl(writing, termios.TIOCSWINSZ, struct.pack("4H", *size, 0, 0))
            return reading, writing
    return os.pipe()


def _relay(descriptor: int) -> None:
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    with contextlib.suppress(OSError):  # That is how a terminal ends.
        while data := os.read(descriptor, 65536):
            print(_core.in_python_words(decoder.decode(data)), end="", file=sys.stderr, flush=True)


def _become_host(messages: int) -> None:
    signal.set_wakeup_fd(-1)
    for number in signal.SIGINT, signal.SIGTERM, signal.SIGPIPE:
        signal.signal(number, signal.SIG_DFL)
    faulthandler.disable()
    for descriptor in 1, 2:
        os.dup2(messages, descriptor)
    os.close(messages)
    # A notebook's streams need threads that a fork lacks. Unbuffered, the last words before a crash are kept.
    sys.stdout, sys.stderr = (
        io.TextIOWrapper(
            io.FileIO(descriptor, "w", closefd=False), "utf-8", "backslashreplace", write_through=True
        )
        for descriptor in (1, 2)
    )
    _core.host_python()
    # Collecting in a child would copy every page that holds an object.
    gc.freeze()


def _host(work: Callable[[], None], messages: int, failure: IO[bytes]) -> NoReturn:
    status = 1
    try:
        _become_host(messages)
        work()
        status = 0
    except BaseException as error:
        pickle.dump(error, failure)
        failure.flush()
    finally:
        os._exit(status)


def host_spawned(messages: int, failure: int) -> NoReturn:
    def work() -> None:
        sys.argv[:] = pickle.load(sys.stdin.buffer)
        pickle.load(sys.stdin.buffer)()

    _host(work, messages, open(failure, "wb"))


def _start_forked(work: Callable[[], None], reading: int, writing: int, failure: IO[bytes]) -> int:
    if (host := fork()) == 0:
        os.close(reading)
        _host(work, writing, failure)
    return host


def _start_spawned(work: Callable[[], None], _: int, writing: int, failure: IO[bytes]) -> int:
    with tempfile.TemporaryFile() as order:
        for part in sys.path, sys.argv, work:
            cloudpickle.dump(part, order)
        order.seek(0)
        descriptors = writing, failure.fileno()
        flags = ["-O"] * sys.flags.optimize + ["-B"] * sys.dont_write_bytecode
        host = subprocess.Popen(
            [sys.executable, *flags, "-c", _START_OF_SPAWNED, *map(str, descriptors)],
            stdin=order,
            stdout=writing,
            stderr=writing,
            pass_fds=descriptors,
            env={**os.environ, **dict.fromkeys(_core.unset_thread_variables(), "1")},
        )
    host.returncode = 0  # The caller waits for it.
    return host.pid


def run_in_host(work: Callable[[], None], start: str) -> None:
    """What the work prints goes to sys.stderr, and its exception is raised here. Ctrl-C stops it."""
    reading, writing = _open_line_for_messages()
    with tempfile.TemporaryFile() as failure:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        host = (_start_spawned if start == "spawn" else _start_forked)(work, reading, writing, failure)
        try:
            os.close(writing)
            _relay(reading)
        except BaseException:
            os.kill(host, signal.SIGINT)
            _relay(reading)
            raise
        finally:
            os.close(reading)
            status = os.waitstatus_to_exitcode(os.waitpid(host, 0)[1])
        if status == 0:
            return
        failure.seek(0)
        if record := failure.read():
            raise pickle.loads(record)
        ending = f"died of {signal.Signals(-status).name}" if status < 0 else f"exited with status {status}"
        raise RuntimeError(
            f"the campaign's process {ending}. Finished runs are kept; the same call makes the rest"
        )
