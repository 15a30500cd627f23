"""What the speed benchmarks share: the program, the keys to type, and ways to time them."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack
from statistics import median, quantiles

from bench.terminal import Timed

SPELLAPP = [sys.executable, "-m", "spellapp"]
# A process inherits its parent's peak memory, so a small one stands between us and the one measured.
MEASURE = """
import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1000)
"""
TYPED = "We recieved the parcel on Wendesday, and it was definately bigger then we had thought.\r" * 4

Row = tuple[str, float, str, float, str]  # the work, our figure, the peer, its figure, the unit


def run(command: list[str], stdin: str = os.devnull, times: int = 3) -> tuple[float, float]:
    """The median seconds and megabytes of a whole process."""
    results = []
    for _ in range(times):
        with open(stdin) as source:
            results.append(
                subprocess.check_output([sys.executable, "-c", MEASURE, *command], stdin=source).split()
            )
    return median(float(each[0]) for each in results), median(float(each[1]) for each in results)


def milliseconds(work: Callable, arguments: list) -> list[float]:
    times = []
    for argument in arguments:
        started = time.perf_counter()
        work(argument)
        times.append(1000 * (time.perf_counter() - started))
    return times


def typing(*commands: list[str], first_types: str = TYPED, keys: int = len(TYPED)) -> list[list[float]]:
    """Each key goes to each editor in turn, so that a slow spell of the machine slows them all."""
    with ExitStack() as stack:
        programs = [stack.enter_context(Timed(command, "Begin")) for command in commands]
        for program in programs:
            program.settle(1.5)
        texts = [first_types, *[TYPED] * (len(programs) - 1)]
        by_key = [
            [1000 * program.key_time(text[n]) for program, text in zip(programs, texts, strict=True)]
            for n in range(keys)
        ]
    return [list(times) for times in zip(*by_key, strict=True)]


def p99(times: list[float]) -> float:
    return quantiles(times, n=100, method="inclusive")[98]
