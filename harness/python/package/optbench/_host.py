"""Runs a campaign in a fork of this process.

The harness takes over signals and forks a child a run. In a process of its own, with one thread, it cannot
disturb the script or the notebook that called it, and it starts with all that they have imported and defined.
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
import sys
import tempfile
import termios
import tty
import warnings
from typing import IO, Callable, NoReturn

from . import _core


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


def run_in_host(work: Callable[[], None]) -> None:
    """What the work prints goes to sys.stderr, and its exception is raised here. Ctrl-C stops it."""
    reading, writing = _open_line_for_messages()
    with tempfile.TemporaryFile() as failure:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # Of forking beside threads.
            host = os.fork()
        if host == 0:
            os.close(reading)
            _host(work, writing, failure)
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
