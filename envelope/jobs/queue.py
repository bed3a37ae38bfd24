"""Starting jobs and finding their results."""

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping
from datetime import timedelta

from django.db import transaction
from django.utils import timezone, translation

from envelope.accounts.models import User
from envelope.jobs.models import Content, Job
from envelope.jobs.running import Run, run_job, run_task

Function = Callable[[Run], bytes]
KEEP = timedelta(hours=1)


def key_of(*inputs: object) -> str:
    """A digest of values that JSON can hold."""
    return hashlib.sha256(json.dumps(inputs, sort_keys=True, default=str).encode()).hexdigest()


def find(key: str) -> Job | None:
    return Job.objects.filter(key=key).first()


def results(keys: Iterable[str]) -> dict[str, bytes]:
    """Of those jobs that are done, in one query."""
    done = Content.objects.filter(job__key__in=list(keys), job__status=Job.Status.DONE)
    return {key: bytes(result) for key, result in done.values_list("job__key", "data")}


def record(
    function: Function, key: str, result: bytes, *, owner: User | None = None, group: str = "", keep: timedelta = KEEP
) -> Job:
    """Keep a result that was quick to get without a job, as if `function` had given it."""
    done = {"status": Job.Status.DONE, "progress": 1, "size": len(result), "owner": owner, "group": group}
    with transaction.atomic():
        return _found_or_made(function, key, result, keep, done)[0]


def start(
    function: Function,
    key: str,
    arguments: Mapping[str, object] | None = None,
    *,
    payload: bytes = b"",
    owner: User | None = None,
    group: str = "",
    keep: timedelta = KEEP,
    at_once: bool = False,
) -> Job:
    """The job with this key, started now unless it is there already. The key must cover all that decides the result.

    `function` stands at the top of a module, runs in the present language, and may be run again after a crash.
    A new job cancels the unfinished ones of its `group`. `at_once` runs a short one here instead of in the worker.
    """
    values = {"arguments": dict(arguments or {}), "owner": owner, "group": group}
    with transaction.atomic():
        job, is_new = _found_or_made(function, key, payload, keep, values)
        if is_new and group:
            Job.objects.filter(group=group, status__in=[Job.Status.WAITING, Job.Status.RUNNING]).exclude(
                key=key
            ).delete()
        if is_new and not at_once:
            enqueue(job)
    if is_new and at_once:
        run_job(str(job.pk))
        return find(key) or job
    return job


def _found_or_made(
    function: Function, key: str, content: bytes, keep: timedelta, values: Mapping[str, object]
) -> tuple[Job, bool]:
    common = {
        "function": f"{function.__module__}.{function.__name__}",
        "language": translation.get_language(),
        "expires_at": timezone.now() + keep,
    }
    job, is_new = Job.objects.get_or_create(key=key, defaults={**common, **values})
    if is_new:
        Content.objects.create(job=job, data=content)
    return job, is_new


def enqueue(job: Job) -> None:
    task_id = run_task.enqueue(str(job.pk)).id
    Job.objects.filter(pk=job.pk).update(status=Job.Status.WAITING, task_id=task_id, alive_at=timezone.now())


def run_waiting() -> None:
    """Do the worker's part here and now."""
    while job := Job.objects.filter(status=Job.Status.WAITING).order_by("alive_at").first():
        run_job(str(job.pk))
