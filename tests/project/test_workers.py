import os
import signal
import subprocess
import sys

import pytest

from spellapp.errors import SpellappError
from spellapp.project.workers import Workers
from tests import HANG


def square(number):
    if number == "die":
        os.kill(os.getpid(), signal.SIGKILL)
    if number == "refuse":
        raise SpellappError("refused")
    return number * number


def start():
    return square


@pytest.mark.parametrize("at_a_time", [1, 7])
def test_results_come_in_order(at_a_time):
    with Workers(2, start) as workers:
        assert list(workers.results(range(50), at_a_time)) == [n * n for n in range(50)]


@pytest.mark.parametrize(
    ("task", "message"),
    [("die", "failed" if os.name == "nt" else "killed by signal 9"), ("refuse", "refused")],
)
def test_a_failure_ends_the_run(task, message):
    with Workers(2, start) as workers, pytest.raises(SpellappError, match=message):
        list(workers.results([1, 2, task, 4], 1))


BUSY = """
import time
from spellapp.project.workers import Workers

def work(task):
    print(task, flush=True)
    time.sleep(1000)

def start():
    return work

if __name__ == "__main__":
    list(Workers(2, start).results([1, 2], 1))
"""


def test_workers_end_with_their_parent(write):
    with subprocess.Popen([sys.executable, write("busy.py", BUSY)], stdout=subprocess.PIPE) as parent:
        parent.stdout.readline(), parent.stdout.readline()
        parent.kill()
        assert parent.communicate(timeout=HANG)[0] == b""  # the pipe closes once the last of them has gone
