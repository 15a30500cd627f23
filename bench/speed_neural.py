"""The rows of `bench/speed.py` for the neural models."""

import time
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from bench.score import WORD
from bench.terminal import Timed
from bench.timing import PACE, SPELLAPP, TYPED, Row, first_frames, p99, seconds
from spellapp.context.neural.language_model import model_in
from spellapp.context.neural.store import COMPLETION, whole_model

EDITORS = [*SPELLAPP, "5k.txt", "--neural"], [*SPELLAPP, "5k.txt", "--no-neural"]


def editor() -> Iterator[Row]:
    with_it, without = first_frames(*EDITORS)
    yield "First frame, with the neural models", with_it, "without it", without, "s"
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
    """It removes the link to the completion model, so as to time the proofreader alone."""
    text = prose[-60_000:]
    model, started = model_in(whole_model(COMPLETION)[0]), time.perf_counter()
    for start in range(0, len(text), 500):
        tokens = model.lead_in + model.tokenizer.encode(text[start : start + 500])
        model.network.read(model.network.blank, tokens, len(tokens))
    plain_pass, words = time.perf_counter() - started, len(WORD.findall(text))
    COMPLETION.folder().unlink()
    command = [*SPELLAPP, "check", "--neural", "long.txt"]
    Path("long.txt").write_text(text)
    (first,) = seconds(command, times=1)
    Path("long.txt").write_text(text.replace(" the ", " that ", 1))
    (again,) = seconds(command, times=1)
    work = f"`check --neural` of {words:,} words, start included ({words / first:.0f} a second)"
    yield work, first, "one pass of GPT-2", plain_pass, "s"
    yield "The same after one edit", again, "the first time", first, "s"
