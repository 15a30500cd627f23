"""Share work among processes, so that a run always ends.

The standard pools wait for ever on a worker that dies as it answers, and their workers outlive a killed
parent. Here each worker has a pipe of its own, so either end sees the other go.
"""

import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from multiprocessing import Pipe, Process, parent_process
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, TypeVar

from spellapp.errors import SpellappError

Task = TypeVar("Task")
Result = TypeVar("Result")


class Workers(Generic[Task, Result], AbstractContextManager["Workers[Task, Result]"]):
    def __init__(self, count: int, start: Callable[[], Callable[[Task], Result]]) -> None:
        """Each worker calls `start` once, for the function that does a task."""
        self._processes: dict[Any, Process] = {}  # by our end of its pipe
        try:
            for _ in range(count):
                ours, theirs = Pipe()
                process = Process(target=_serve, args=(theirs, start), daemon=True)
                process.start()
                self._processes[ours] = process
                theirs.close()
        except BaseException:
            self.__exit__()
            raise

    def __exit__(self, *_: object) -> None:
        for pipe, process in self._processes.items():
            process.kill()
            process.join()
            pipe.close()

    def results(self, tasks: Sequence[Task], at_a_time: int) -> Iterator[Result]:
        """Yield the results in the order of the tasks."""
        starts = range(0, len(tasks), at_a_time)
        waiting, idle = list(reversed(starts)), list(self._processes)
        busy: dict[Any, int] = {}
        done: dict[int, list[Result] | Exception] = {}
        for wanted in starts:
            while wanted not in done:
                try:
                    while idle and waiting:
                        busy[pipe := idle.pop()] = start = waiting.pop()
                        pipe.send(tasks[start : start + at_a_time])
                    ready: list[Any] = wait(list(busy))
                    for pipe in ready:
                        done[busy.pop(pipe)] = pipe.recv()
                        idle.append(pipe)
                except (EOFError, OSError):
                    raise SpellappError(_death_of(self._processes[pipe])) from None
            answer = done.pop(wanted)
            if isinstance(answer, Exception):
                raise answer
            yield from answer


def _death_of(process: Process) -> str:
    process.join(1)
    status = process.exitcode or 0
    how = f"was killed by signal {-status}, perhaps for lack of memory" if status < 0 else "failed"
    return f"a worker process {how}, so not every file was checked"


def _serve(pipe: Connection, start: Callable[[], Callable[[Task], Result]]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to act on: it ends the others
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    work = start()
    while True:
        try:
            tasks = pipe.recv()
            try:
                pipe.send([work(task) for task in tasks])
            except SpellappError as error:
                pipe.send(error)
        except (EOFError, ConnectionError):  # the parent has gone
            return


def _end_with_the_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)
