"""Run a function in a child process, within limits on time and memory.

Use it for work that may crash, hang or swallow memory, such as a native parser on an uploaded file:

    try:
        pages = children.call(count_pages, content, limits=Limits(seconds=20, megabytes=500), raises=(LockedError,))
    except children.ChildError:
        ...

The function must stand at the top level of a module, which the child imports without setting Django up. Its arguments
and its result are pickled. `Child` keeps a process for many calls.
"""

from envelope.children.calling import (
    Child,
    ChildError,
    CrashedError,
    HungUpError,
    Limits,
    OutOfMemoryError,
    OutOfTimeError,
    call,
)
from envelope.children.serving import report_progress

__all__ = [
    "Child",
    "ChildError",
    "CrashedError",
    "HungUpError",
    "Limits",
    "OutOfMemoryError",
    "OutOfTimeError",
    "call",
    "report_progress",
]
