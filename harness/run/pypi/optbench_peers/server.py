"""Imports a peer's library once, and forks for each run: the import takes longer than most runs."""

import gc
import importlib
import os
import select
import socket
import struct
import sys
import traceback
from typing import Any, Callable, NoReturn

LISTENER = 3  # The program's listening socket. Standard input closes when the campaign ends.


def load(adapter: str) -> Callable[[], None]:
    """`adapter` is MODULE.FUNCTION. If the library cannot be imported, no run starts, and each says why."""
    module, function = adapter.split(".")
    client = importlib.import_module("optbench")
    try:
        solve = getattr(importlib.import_module("optbench_peers." + module), function)
    except Exception as error:
        complaint = f"{traceback.format_exc()}cannot load the library: {error}\n"

        def refuse() -> None:
            os.write(2, complaint.encode())
            os._exit(126)  # The shell's status for a program that cannot start.

        return refuse

    def run(problem: Any) -> None:
        def end(done: dict[str, Any]) -> NoReturn:
            sys.stdout.flush()
            problem._channel.finish(done)
            os._exit(0)

        sys.modules["optbench_peers.run"].solve(solve, problem, end)

    return lambda: client.serve(run)  # type: ignore[no-any-return]


def is_own_user(line: socket.socket) -> bool:
    _, user, _ = struct.unpack("iII", line.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, 12))
    return bool(user == os.geteuid())


def fork(work: Callable[[], object]) -> int:
    child = os.fork()
    if child == 0:
        try:
            work()
        except Exception:
            traceback.print_exc()
        finally:
            os._exit(0)
    return child


def work_for(relay: socket.socket, serve: Callable[[], None]) -> None:
    def watch() -> None:
        code = os.waitstatus_to_exitcode(os.waitpid(fork(serve), 0)[1])
        relay.send(bytes([code if code >= 0 else 128 - code]))  # As a shell reports a signal.

    group, streams, _, _ = socket.recv_fds(relay, 32, 3)
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    os.close(LISTENER)
    # The harness measures and ends an orphan in the run's process group with the run.
    os.setpgid(0, int(group))
    fork(watch)


def main(adapter: str, mode: str = "once") -> None:
    if "OMP_NUM_THREADS" not in os.environ:
        for library in ("OMP", "OPENBLAS", "MKL"):
            os.environ.setdefault(library + "_NUM_THREADS", "1")
    serve = load(adapter)
    if mode == "once":
        serve()
        return
    gc.freeze()  # A collection in a fork would copy every page.
    listener = socket.socket(fileno=LISTENER)
    while sys.stdin not in select.select([sys.stdin, listener], [], [])[0]:
        with listener.accept()[0] as relay:
            if is_own_user(relay):
                os.waitpid(fork(lambda: work_for(relay, serve)), 0)
