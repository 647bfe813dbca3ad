#!/usr/bin/env python3
"""Usage: faults.py BUILD COUNT [SEED]

Disturbs small campaigns with COUNT seeded faults. No stored run may be lost, and each campaign must end with
the counts and histories of an undisturbed one. The seed fixes each fault and its delay, but not where in the
program that finds it. A fault that comes too late to meet the program is not counted.
"""

import collections
import contextlib
import os
import random
import re
import resource
import shutil
import signal
import sqlite3
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PROGRAM = Path(sys.argv[1]).resolve() / "optbench"
FORMAT_1 = Path(__file__).resolve().parents[1] / "data" / "format-1"
TIMEOUT = 5
SOLVER = """read -r greeting
for x in 0 {x}; do echo '{{"evaluate":["f"],"x":['$x,$x']}}'; read -r reply; echo "$reply" >&2; done
echo '{{"done":{{}}}}'
"""
CAMPAIGN = ["run", "--external", "mine=sh solver.sh", "--solvers", "dffarc,dfarc,lsfsarc,mine",
            "--problems", "MW7,HS6,MW8", "--feature", "perturbed-start", "--seed", "3", "--repeats", "2",
            "--jobs", "2", "--timeout", str(TIMEOUT), "--out", "out"]
# A step's name, the solver's last point, and the options. The first finds a folder of format 1, or none.
STEPS = [("start", 0.5, ["--budget", "10"]),
         ("redo", 1, ["--budget", "10", "--redo", "mine"]),
         ("raise", 1, ["--budget", "20", "--redo-status", "budget"])]
FAULTS = {"kill": 30, "kill all": 10, "kill a worker": 15, "interrupt": 10, "stop": 14, "long stop": 1,
          "full disk": 20}


def rows_of(history, names):
    """In the columns of format 1, with the time last, since a run that is set aside is stored anew."""
    names = (names or "nf ng nc nit seconds f violation").split()
    rows = (dict(zip(names, row)) for row in struct.iter_unpack(f"<{len(names)}q", history))
    kept = "nf ng nc nit f violation seconds".split()
    return tuple(tuple(row.get(name, 0) for name in kept) for row in rows)


def runs_in(folder):
    """It reads a copy, so that the program alone must recover from what the fault left."""
    shutil.rmtree("copy", ignore_errors=True)
    os.mkdir("copy")
    for file in Path(folder).glob("results.sqlite*"):
        shutil.copy(file, "copy")
    if not Path("copy/results.sqlite").exists():
        return []
    with contextlib.closing(sqlite3.connect("copy/results.sqlite")) as store:
        columns = "history_columns" if store.execute("PRAGMA user_version").fetchone()[0] >= 3 else "NULL"
        runs = store.execute(f"""
            SELECT seconds, history, {columns}, p.name, s.name, seed,
                   status, nit, nf, ng, nc, nj, nh, f, x
            FROM runs JOIN problems p ON problem = p.id JOIN solvers s ON solver = s.id""").fetchall()
    return [(seconds, rows_of(history, names), *rest) for seconds, history, names, *rest in runs]


def stored_runs():
    """With their times, so that a run which was lost and made again does not pass for the same."""
    return {run for folder in ["out", *Path("out").glob("earlier/[0-9]*")] for run in runs_in(folder)}


def measurements():
    return {run[2:]: [row[:-1] for row in run[1]] for run in runs_in("out")}


def children_of(pid):
    with contextlib.suppress(OSError):
        return [int(word) for word in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]
    return []


def signal_campaign(pid, number):
    """Its workers cannot be collected, and so keep their numbers, while it is stopped."""
    os.kill(pid, signal.SIGSTOP)
    for worker in children_of(pid):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(worker, number)
    os.kill(pid, number)


def strike(process, fault, chance):
    if fault == "kill a worker":
        while not children_of(process.pid):
            if process.poll() is not None:
                return False
            time.sleep(0.001)
        os.kill(process.pid, signal.SIGSTOP)
        workers = children_of(process.pid)
        with contextlib.suppress(ProcessLookupError):
            if workers:
                os.kill(workers[int(chance * len(workers))], signal.SIGKILL)
        os.kill(process.pid, signal.SIGCONT)
        return bool(workers)
    if fault == "kill all":
        signal_campaign(process.pid, signal.SIGKILL)
    elif fault.endswith("stop"):
        signal_campaign(process.pid, signal.SIGSTOP)
        time.sleep(TIMEOUT + 0.1 if fault == "long stop" else chance / 20)
        signal_campaign(process.pid, signal.SIGCONT)
    elif fault == "kill":
        process.kill()
    else:
        process.send_signal(signal.SIGINT if chance < 0.5 else signal.SIGTERM)
    return True


def attempt(options, fault, delay=0.0, chance=0.0):
    """Returns whether the fault met the program, the exit status, and the messages."""
    def fill_disk():
        # A limit on the size of files fails writes as a full disk does, and needs no privilege.
        resource.setrlimit(resource.RLIMIT_FSIZE, (int(chance * 400_000),) * 2)

    # In a sanitized build the check for leaks waits forever if a fault kills its helper process.
    env = {**os.environ, "LSAN_OPTIONS": "detect_leaks=0"} if fault else None
    process = subprocess.Popen([PROGRAM, *CAMPAIGN, *options], stdout=subprocess.DEVNULL, text=True, env=env,
                               stderr=subprocess.PIPE, preexec_fn=fill_disk if fault == "full disk" else None)
    met = False
    if fault and fault != "full disk":
        # The delay starts with the first write, as loading the program may take longer than all the rest.
        while process.poll() is None and not Path("out/.lock").exists():
            time.sleep(0.001)
        time.sleep(delay)
        met = process.poll() is None and strike(process, fault, chance)
    messages = process.communicate(timeout=300)[1]
    Path("out/.lock").unlink(missing_ok=True)
    assert process.returncode != 2, messages
    assert process.returncode == 0 or (fault and not fault.endswith("stop")), messages
    return met or process.returncode != 0, process.returncode, messages


def begin(from_format_1):
    shutil.rmtree("out", ignore_errors=True)
    if from_format_1:
        shutil.copytree(FORMAT_1, "out")


def undisturbed(from_format_1):
    """The measurements after each step."""
    begin(from_format_1)
    results = []
    for _, x, options in STEPS:
        Path("solver.sh").write_text(SOLVER.format(x=x))
        attempt(options, None)
        results.append(measurements())
        assert len(results[-1]) == 3 * 4 * 2
    return results


class Saboteur:
    def __init__(self, seed):
        self.generator = random.Random(seed)
        self.longest_delay = 0.05
        self.midway = 0
        self.tallies = {name: collections.Counter() for name, _, _ in STEPS}

    def total(self):
        return sum(tally.total() for tally in self.tallies.values())

    def disturb(self, step, options):
        """Repeats the command until it succeeds, at the latest after eight faults."""
        before = stored_runs()
        for fault in self.generator.choices(list(FAULTS), list(FAULTS.values()), k=8) + [None]:
            delay = self.generator.random() * self.longest_delay
            met, status, messages = attempt(options, fault, delay, self.generator.random())
            self.tallies[step][fault] += met
            # The delays follow the machine's speed, so that about one fault in seven comes too late.
            if fault and fault != "full disk":
                self.longest_delay *= 1.04 if met else 0.8
            now = stored_runs()
            assert before <= now, f"{fault} lost {[run[2:5] for run in before - now]}"
            if claimed := re.search(r"out holds (\d+) of", messages):
                assert len(runs_in("out")) >= int(claimed[1]), messages
            self.midway += status != 0 and before < now
            before = now
            if status == 0:
                return
            # People follow the message's advice, or do not.
            if "without --redo" in messages and self.generator.random() < 0.5:
                options = options[:2]


def main():
    count, saboteur = int(sys.argv[2]), Saboteur(int(sys.argv[3]) if len(sys.argv) > 3 else 1)
    expected = {from_format_1: undisturbed(from_format_1) for from_format_1 in (False, True)}
    campaigns = 0
    while saboteur.total() < count:
        campaigns += 1
        from_format_1 = campaigns % 2 == 1
        begin(from_format_1)
        for (step, x, options), results in zip(STEPS, expected[from_format_1]):
            Path("solver.sh").write_text(SOLVER.format(x=x))
            saboteur.disturb(step, options)
            assert measurements() == results, f"campaign {campaigns} differs after the step '{step}'"
    for step, tally in saboteur.tallies.items():
        print(f"{step}: " + ", ".join(f"{tally[fault]} {fault}" for fault in FAULTS))
    print(f"{saboteur.midway} of the faults broke off a call that had already stored runs")
    assert saboteur.midway > 0 or count < 100
    print(f"{saboteur.total()} faults in {campaigns} campaigns lost no run")


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    main()
