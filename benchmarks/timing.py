"""Time a job beside its baseline, so that the verdict does not depend on the machine."""

import time
from collections.abc import Callable

Job = Callable[[], object]


def seconds(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def fastest(*jobs: Job, rounds: int) -> list[float]:
    """Each job's best time. They take turns, so that a busy spell hits all alike; the first round only warms up."""
    times = [[seconds(job) for job in jobs] for _ in range(rounds + 1)]
    return [min(column) for column in zip(*times[1:], strict=True)]


def holds(job: tuple[str, float], baseline: tuple[str, float], at_most: float) -> bool:
    """Print both named times and their ratio, and say whether it meets the target."""
    for name, taken in (baseline, job):
        print(f"{name:<44}{taken * 1000:>10.1f} ms")
    ratio = job[1] / baseline[1]
    print(f"{'Ratio':<44}{ratio:>10.2f}    target: at most {at_most:g}, {'met' if ratio <= at_most else 'MISSED'}")
    return ratio <= at_most
