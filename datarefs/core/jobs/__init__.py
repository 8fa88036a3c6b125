"""Background work.

django-q2 supplies the worker processes and wakes them. What to do next, and how often it was tried, stands in the Job
table: the queue delivers in order of arrival and at least once, and forgets a task that kills its worker.
A job may run twice, so its function must be safe to repeat.
"""

from datarefs.core.jobs.queue import ComeBackLater, JobError, enqueue, job_failed, run_pending
from datarefs.core.jobs.schedules import queue_scheduled

__all__ = ["ComeBackLater", "JobError", "enqueue", "job_failed", "queue_scheduled", "run_pending"]
