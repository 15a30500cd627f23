"""What the speed benchmarks share: the program, the keys to type, and ways to time them."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from statistics import median, quantiles

import psutil

from bench.terminal import Timed

SPELLAPP = [sys.executable, "-m", "spellapp"]
SILENT = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
PACE = 0.1  # seconds from key to key
TYPED = "We recieved the parcel on Wendesday, and it was definately bigger then we had thought.\r" * 4

Row = tuple[str, float, str, float, str]  # the work, our figure, the peer, its figure, the unit


def shell(line: str) -> list[str]:
    return ["sh", "-c", line]


def seconds(*commands: list[str], times: int = 5) -> list[float]:
    """The median for each whole process. They take turns, so that a slow spell slows them all."""
    return in_turn(_seconds, commands, times)


def first_frames(*commands: list[str], times: int = 15) -> list[float]:
    return in_turn(_first_frame, commands, times)


def in_turn(measure: Callable[[list[str]], float], commands: Sequence[list[str]], times: int) -> list[float]:
    rounds = [[measure(command) for command in commands] for _ in range(times)]
    return [median(figures) for figures in zip(*rounds, strict=True)]


def _seconds(command: list[str]) -> float:
    started = time.perf_counter()
    subprocess.run(command, **SILENT)
    return time.perf_counter() - started


def _first_frame(command: list[str]) -> float:
    with Timed(command, "Begin") as program:
        return program.first_frame


def megabytes(command: list[str]) -> float:
    """The peak over all its processes, with each shared page counted once (PSS)."""
    program, peak = psutil.Popen(command, **SILENT), 0
    while program.poll() is None:
        with suppress(psutil.Error):  # one has just ended
            peak = max(peak, sum(each.memory_full_info().pss for each in [program, *program.children(True)]))
        time.sleep(0.005)
    return peak / 1e6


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
