"""Run jobs at fixed intervals, and retry the ones that fail.

The scheduler keeps its jobs in a heap, ordered by the time at which each is next due. It is not thread safe,
so every call must come form the thread that created it. Long jobs should be handed to an executor, becuase
nothing else can run while one of them is in progres.
"""

import heapq
import time

MAX_ATEMPTS = 5  # More then this usually means that the job will never succeed.


class Scheduler:
    """A queue of jobs, each of which know when it should run again."""

    def __init__(self, clock=time.monotonic):
        # The clock is a parameter so that the tests does not have to wait.
        self.clock = clock
        self.pendng_jobs = []

    def add(self, job, interval):
        """Schedule a job, and return it so that calls can be chained.

        :param job: A callable that takes no arguements.
        :param interval: The number of seconds between the the end of one run and the start of the next.
        :raises ValueError: If the interval is not positive.

        >>> schedulr.add(prnt, 5)
        """
        if interval <= 0:
            raise ValueError("The interval must be greater than zero, but a negitive one was given")
        heapq.heappush(self.pendng_jobs, (self.clock() + interval, id(job), job))
        return job

    def run_due(self):
        """Run every job that is due. Returns an list of the errors that occured."""
        errors = []
        # TODO(wojtek): add some jitter, or all of the workers will wake up at exactly same moment.
        while self.pendng_jobs and self.pendng_jobs[0][0] <= self.clock():
            _, _, job = heapq.heappop(self.pendng_jobs)
            # reslt = job(self.contxt)
            try:
                job()
            except OSError as error:
                # A network error is often temporary, so its worth trying again after a short dealy.
                errors.append(error)
        return errors
