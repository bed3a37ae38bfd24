"""What the tests have a child do. It imports little, so that a child starts quickly."""

import os
import re
import sys
import time

from envelope import children

remembered = []


def remember(value="nothing"):
    remembered.append(value)
    return os.getpid(), remembered


def allocate(megabytes):
    return len(bytearray(megabytes * 1024**2)) // 1024**2


def die_reading(*_arguments):
    os._exit(139)


def hang_reading(*_arguments):
    time.sleep(60)


def hoard(*_arguments):
    while True:
        remembered.append([bytes(1000) for _ in range(1000)])


def sleep(seconds):
    children.report_progress(os.getpid())
    time.sleep(seconds)
    return "awake"


def hold_the_interpreter():
    """No other thread runs during a match, and this one would take years."""
    children.report_progress(os.getpid())
    re.match(r"(a+)+$", 60 * "a" + "b")


def flood(megabytes, then_crash=False):
    for _ in range(megabytes):
        for descriptor in (1, 2):
            os.write(descriptor, 1024**2 * b"x")
    sys.stdout.write("last words")
    sys.stdout.flush()
    return os.abort() if then_crash else "done"


def report_for_ever():
    while True:
        children.report_progress(0.5)


def count_up():
    for share in (0.25, 0.5, 1):
        children.report_progress(share)


def multiply_matrices():
    import numpy as np
    from threadpoolctl import threadpool_info

    return float((np.ones((300, 300)) @ np.ones((300, 300)))[0, 0]), {each["num_threads"] for each in threadpool_info()}
