"""What keeps jobs from sticking and results from piling up."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Sum
from django.dispatch import Signal
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from envelope.accounts import expiry
from envelope.jobs.models import Content, Job
from envelope.jobs.queue import enqueue

QUIET_FOR = timedelta(seconds=20)
MOST_TRIES = 3  # a job that kills its worker must not do so for ever
MOST_BYTES = 1024**3
_FAILURE_SHOWN_FOR = timedelta(seconds=30)

# Sent every few seconds by each worker, for apps that start a job when its time comes. A receiver must be quick.
each_round = Signal()
# Sent about once an hour by each worker, for other apps' own clearing up.
housekeeping = Signal()
housekeeping.connect(expiry.clear_expired)  # Jobs import accounts, so accounts cannot connect it themselves.


def revive() -> None:
    """Queue again each job whose worker has gone quiet, or whose task was lost."""
    quiet = Job.objects.filter(alive_at__lt=timezone.now() - QUIET_FOR)
    for job in quiet.filter(status__in=[Job.Status.WAITING, Job.Status.RUNNING]):
        if job.task_id and DBTaskResult.objects.ready().filter(pk=job.task_id).exists():
            continue
        with transaction.atomic():
            if not quiet.filter(pk=job.pk, status=job.status).update(alive_at=timezone.now()):
                continue
            if job.task_id:
                DBTaskResult.objects.filter(pk=job.task_id).delete()
            if job.tries < MOST_TRIES:
                enqueue(job)
            else:
                Job.objects.filter(pk=job.pk).update(status=Job.Status.FAILED)
                Content.objects.filter(job=job).update(data=b"")


def clear_out() -> None:
    now = timezone.now()
    ended = Job.objects.exclude(status__in=[Job.Status.WAITING, Job.Status.RUNNING])
    ended.filter(expires_at__lt=now).delete()
    ended.filter(status=Job.Status.FAILED, alive_at__lt=now - _FAILURE_SHOWN_FOR).delete()
    DBTaskResult.objects.finished().delete()
    if (ended.aggregate(total=Sum("size"))["total"] or 0) > MOST_BYTES:
        Job.objects.filter(pk__in=list(ended.order_by("alive_at").values_list("pk", flat=True)[:200])).delete()
