import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import closing
from dataclasses import replace

import psutil
import pytest

from envelope.children import Child, CrashedError, HungUpError, Limits, OutOfMemoryError, OutOfTimeError, call
from envelope.web import hanging_up
from tests.children import work
from tests.marks import on_linux

LIMITS = Limits(seconds=60, megabytes=100)


@pytest.fixture
def child():
    with closing(Child("test", LIMITS)) as child:
        yield child


def has_ended(pid, within=0):
    deadline = time.monotonic() + within
    try:
        while psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.02)
    except psutil.NoSuchProcess:
        pass
    return True


def test_a_call_is_made_in_another_process_which_then_ends():
    pid, remembered = call(work.remember, "one", limits=LIMITS)
    assert (remembered, work.remembered, psutil.pid_exists(pid)) == (["one"], [], False)


def test_a_child_keeps_its_state_from_call_to_call(child):
    child.begin(work.remember)
    pid, _remembered = child.call(work.remember, 1)
    assert child.call(work.remember, 2) == (pid, ["nothing", 1, 2])


def test_arguments_and_results_may_be_larger_than_a_pipe(child):
    assert child.call(bytes.upper, 5_000_000 * b"a") == 5_000_000 * b"A"


def test_a_listed_error_is_raised_here_and_the_child_lives_on(child):
    with pytest.raises(ValueError, match="'many'"):
        child.call(int, "many", raises=(ValueError,))
    assert child.call(int, "3") == 3


def test_any_other_error_is_a_crash_that_tells_the_traceback(child):
    with pytest.raises(CrashedError, match=r"(?s)Traceback.*ValueError.*'many'"):
        child.call(int, "many", raises=(KeyError,))
    assert not child.alive
    with pytest.raises(CrashedError):
        child.call(int, "3")


@pytest.mark.parametrize(
    ("function", "argument", "code"), [(os._exit, 0, 0), (signal.raise_signal, signal.SIGSEGV, -signal.SIGSEGV)]
)
def test_a_child_that_dies_has_crashed(function, argument, code):
    with pytest.raises(CrashedError, match=f"code {code}"):
        call(function, argument, limits=LIMITS)


def test_a_failed_warm_up_fails_the_next_call(child):
    child.begin(os.abort)
    with pytest.raises(CrashedError):
        child.call(len, 5_000_000 * b"a")


def test_a_child_that_cannot_start_has_crashed(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    with pytest.raises(CrashedError, match="did not start"):
        call(int, limits=LIMITS)


@pytest.mark.parametrize(
    "job", [(time.sleep, 60), (work.hold_the_interpreter,), (work.report_for_ever,), (work.flood, 10**9)]
)
def test_a_child_is_ended_when_its_time_is_up(child, job):
    child.call(work.remember)
    start = time.monotonic()
    with pytest.raises(OutOfTimeError, match=r"took over 0\.2 s"):
        child.call(*job, seconds=0.2)
    assert 0.2 <= time.monotonic() - start < 4
    assert not child.alive


def test_the_time_runs_for_a_child_that_takes_no_request(child):
    child.begin(work.hold_the_interpreter)
    with pytest.raises(OutOfTimeError):
        child.call(len, 20_000_000 * b"a", seconds=0.3)


@on_linux
def test_memory_within_the_limit_is_granted():
    assert call(work.allocate, 60, limits=LIMITS) == 60


@on_linux
@pytest.mark.parametrize("job", [(work.allocate, 110), (work.hoard,)])
def test_memory_beyond_the_limit_is_denied(job):
    with pytest.raises(OutOfMemoryError, match="100 MB"):
        call(*job, limits=LIMITS, raises=(Exception,))


@on_linux
def test_arguments_count_towards_the_memory():
    with pytest.raises(OutOfMemoryError):
        call(len, bytes(110 * 1024**2), limits=LIMITS)


def test_numpy_sets_no_memory_aside_for_further_cores(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "64")
    product, threads = call(work.multiply_matrices, limits=replace(LIMITS, megabytes=200))
    assert (product, threads - {1}) == (300, set())


def test_it_works_where_no_limit_can_be_set(monkeypatch, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import resource\n"
        "def refuse(kind, limits):\n"
        "    if kind != resource.RLIMIT_CORE:\n"
        "        raise ValueError('current limit exceeds maximum limit')\n"
        "resource.setrlimit = refuse\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    assert call(work.allocate, 110, limits=LIMITS) == 110


def test_a_flood_of_output_harms_no_reply_and_reaches_no_log(capfd):
    assert call(work.flood, 50, limits=LIMITS) == "done"
    assert capfd.readouterr() == ("", "")


def test_a_crash_tells_only_the_end_of_the_output():
    with pytest.raises(CrashedError, match=r"xlast words$") as raised:
        call(work.flood, 50, True, limits=LIMITS)
    assert len(str(raised.value)) < 5000


def test_progress_arrives_in_order():
    shares = []
    call(work.count_up, limits=LIMITS, progress=shares.append)
    assert shares == [0.25, 0.5, 1]


def test_a_caller_that_gives_up_ends_the_child(child):
    def cancel(_share):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        child.call(work.sleep, 60, progress=cancel)
    assert not child.alive


def test_a_hang_up_ends_only_a_call_that_asks_for_it():
    (hung_up := threading.Event()).set()
    with hanging_up.told_by(hung_up):
        assert call(work.sleep, 0.2, limits=LIMITS) == "awake"
        assert call(work.sleep, 0.2, limits=replace(LIMITS, seconds_after_hang_up=30)) == "awake"
        with pytest.raises(HungUpError):
            call(work.sleep, 60, limits=replace(LIMITS, seconds_after_hang_up=0))


def test_priority_is_lowered_on_request():
    ours = os.nice(0)
    assert call(os.nice, 0, limits=LIMITS) == ours
    assert call(os.nice, 0, limits=replace(LIMITS, low_priority=True)) == min(ours + 10, 19)


@pytest.mark.parametrize(
    ("job", "seconds"),
    [("work.sleep, 60", 60), pytest.param("work.hold_the_interpreter", 3, marks=pytest.mark.slow("process"))],
)
def test_no_child_outlives_a_killed_parent(job, seconds):
    script = (
        "from envelope.children import Limits, call; from tests.children import work\n"
        f"call({job}, limits=Limits({seconds}, 100), progress=lambda pid: print(pid, flush=True))"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        pid = int(parent.stdout.readline())
        assert not has_ended(pid)
        parent.kill()
    assert has_ended(pid, within=20)
