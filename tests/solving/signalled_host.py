"""A program that calls the API while it gets signals, for test_guest.py. Its argument is the number of jobs.

It must lead its own process group. Signals go to the whole group, as those from a terminal do.
"""

import ctypes
import gc
import os
import signal
import subprocess
import sys
import threading
import time

import networkx as nx
import psutil

import pathwidth
from pathwidth_check import cores

# For each line that it reads, the sender waits and then signals. A thread could not do that while C code
# holds the GIL.
SENDER = """
import os, sys, time
for line in sys.stdin:
    group, number, delay = line.split()
    time.sleep(float(delay))
    os.killpg(int(group), int(number))
"""
SIGNALS = (signal.SIGTERM, signal.SIGINT)
JOBS = int(sys.argv[1])
HOST = os.getpid()
# A small graph that goes through search, shrinking, SAT and the check, and a large one for the layouts.
SMALL = nx.random_regular_graph(3, 40, seed=1)
LARGE = nx.random_regular_graph(3, 300, seed=1)
LIBC = ctypes.CDLL(None)


class Sigaction(ctypes.Structure):
    _fields_ = (
        ("handler", ctypes.c_void_p),
        ("mask", ctypes.c_uint64 * 16),
        ("flags", ctypes.c_int),
        ("restorer", ctypes.c_void_p),
    )


class Terminated(Exception):
    pass


def disposition(number):
    action = Sigaction()
    assert LIBC.sigaction(number, None, ctypes.byref(action)) == 0
    return signal.getsignal(number), action.handler, action.mask[0], action.flags


def process_state():
    return {
        "dispositions": {number: disposition(number) for number in signal.valid_signals()},
        "mask": signal.pthread_sigmask(signal.SIG_BLOCK, ()),
        "timer": signal.getitimer(signal.ITIMER_REAL),
        "collector": (gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()),
        "threads": threading.enumerate(),
        "children": psutil.Process().children(),
    }


class Host:
    def __init__(self, sender):
        self.sender = sender
        self.asked = []
        self.handled = []
        self.reaction = None
        for number in SIGNALS:
            signal.signal(number, self.handle)
        signal.siginterrupt(signal.SIGINT, False)  # SA_RESTART is set for one signal, and not for the other.
        self.state = process_state()

    def handle(self, number, _):
        if os.getpid() != HOST:
            os.write(2, b"the handler ran in a forked child\n")
        self.handled.append(number)
        self.reaction(number)

    def ask_for(self, number, delay):
        self.asked.append(number)
        os.write(self.sender.stdin.fileno(), f"{HOST} {int(number)} {delay}\n".encode())

    def wait_for_signals(self):
        while len(self.handled) < len(self.asked):
            time.sleep(0.001)

    def assert_unharmed(self):
        assert self.handled == self.asked
        assert process_state() == self.state

    def solve_under_constant_signals(self, graph, **options):
        """The handler returns, and asks for the next signal."""
        self.reaction = lambda _: self.ask_for(SIGNALS[len(self.asked) % 2], 0.002)
        self.reaction(None)
        result = pathwidth.solve(graph, jobs=JOBS, **options)
        self.reaction = lambda _: None
        self.wait_for_signals()
        self.assert_unharmed()
        return result

    def solve_until_signal(self, number, stage, delay):
        """The handler raises, `delay` seconds after `stage` has begun."""
        count = len(self.asked)

        def stop(number):
            raise KeyboardInterrupt if number == signal.SIGINT else Terminated

        def on_progress(progress):
            if progress.stage == stage and len(self.asked) == count:
                self.ask_for(number, delay)

        self.reaction = stop
        try:
            pathwidth.solve(SMALL, jobs=JOBS, progress=on_progress)
            self.wait_for_signals()
        except (KeyboardInterrupt, Terminated):
            pass
        assert len(self.asked) == count + 1
        self.assert_unharmed()


def undisturbed_solve():
    """Return the result, and how long each stage took."""
    reports = []
    result = pathwidth.solve(SMALL, jobs=JOBS, progress=reports.append)
    starts = {report.stage: report.seconds for report in reversed(reports)}
    times = [*sorted(starts.values()), result.seconds]
    return result, {stage: times[times.index(start) + 1] - start for stage, start in starts.items()}


def main(host):
    cores._LEAST_PART = 2  # so that two jobs fork for a small proof
    LIBC.srand(1)
    first_random = LIBC.rand()
    LIBC.srand(1)

    disturbed = host.solve_under_constant_signals(SMALL)
    host.solve_under_constant_signals(LARGE, time_limit=0.4, sat="off")
    expected, stages = undisturbed_solve()
    assert expected.sat == disturbed.sat == "confirmed"
    assert expected.certificate.to_json() == disturbed.certificate.to_json()
    for stage, seconds in stages.items():
        for i, fraction in enumerate((0, 0.1, 0.3, 0.5, 0.7, 0.9)):
            host.solve_until_signal(SIGNALS[i % 2], stage, fraction * seconds)
    assert LIBC.rand() == first_random


with subprocess.Popen([sys.executable, "-c", SENDER], stdin=subprocess.PIPE, start_new_session=True) as child:
    main(Host(child))
