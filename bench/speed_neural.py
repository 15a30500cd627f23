"""The rows of `bench/speed.py` for the neural model."""

import time
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from bench.score import WORD
from bench.terminal import Timed
from bench.timing import PACE, SPELLAPP, TYPED, Row, first_frames, p99, seconds
from spellapp.context.neural.language_model import model_in
from spellapp.context.neural.store import whole_model

EDITORS = [*SPELLAPP, "5k.txt", "--neural"], [*SPELLAPP, "5k.txt", "--no-neural"]


def editor() -> Iterator[Row]:
    with_it, without = first_frames(*EDITORS)
    yield "First frame, with the neural model", with_it, "without it", without, "s"
    keys: list[list[float]] = [[], []]
    with ExitStack() as stack:
        programs = [stack.enter_context(Timed(command, "Begin")) for command in EDITORS]
        for line in TYPED.splitlines(keepends=True):
            for times, program in zip(keys, programs, strict=True):
                programs[0].wait_until_idle()
                for character in line:
                    next_key = time.perf_counter() + PACE
                    times.append(1000 * program.key_time(character))
                    time.sleep(max(next_key - time.perf_counter(), 0))
        peaks = [program.peak_megabytes() for program in programs]
    for name, figure in ("p50", median), ("p99", p99):
        yield f"Keys with it, 10 a second, {name}", figure(keys[0]), "without it", figure(keys[1]), "ms"
    yield "The editor's memory with it", peaks[0], "without it", peaks[1], "MB"


def check(prose: str) -> Iterator[Row]:
    text = prose[:30_000]
    Path("30k.txt").write_text(text)
    (taken,) = seconds([*SPELLAPP, "check", "--no-cache", "--neural", "--format", "json", "30k.txt"], times=1)
    model, started = model_in(whole_model()[0]), time.perf_counter()
    for start in range(0, len(text), 500):
        model.score(text[start : start + 500])
    plain_pass, words = time.perf_counter() - started, len(WORD.findall(text))
    work = f"`check --neural` of {words:,} words, start included ({words / taken:.0f} a second)"
    yield work, taken, "a plain pass of the model", plain_pass, "s"
