from dataclasses import replace

import pytest

from envelope import children
from reports.pdf import Booklet, PrinterBusyError, PrintingError, TooLargeToPrintError, process, worker
from reports.pdf.pool import Pool
from tests.marks import on_linux
from tests.reports.samples import pages

BOOKLET = Booklet("Test")


@pytest.fixture
def pool():
    pool = Pool(size=1, waiting=0)
    yield pool
    pool.close()


@pytest.mark.slow("process")
def test_the_process_is_kept_warm_and_replaced_once_dead(pool):
    assert pages(pool(BOOKLET, ["<p>One</p>", "<p>Two</p>"])) == ["One 1 / 2", "Two 2 / 2"]
    [first] = pool.idle
    pool(BOOKLET, ["<p>Again</p>"])
    assert pool.idle == [first]
    first.stop()
    assert pages(pool(BOOKLET, ["<p>Three</p>"])) == ["Three 1 / 1"]


@pytest.mark.slow("process")
def test_only_a_changed_part_is_laid_out_again_even_by_a_new_process(pool, monkeypatch):
    laid_out, call = [], children.Child.call

    def spy(child, function, *arguments, **keywords):
        if function is worker.lay_out:
            laid_out.append(arguments[0])
        return call(child, function, *arguments, **keywords)

    monkeypatch.setattr(children.Child, "call", spy)
    pool(BOOKLET, ["Kept", "Old"])
    pool.close()
    assert pages(pool(BOOKLET, ["New", "Kept", "Kept"])) == ["New 1 / 3", "Kept 2 / 3", "Kept 3 / 3"]
    pool(replace(BOOKLET, stylesheets=("css/report.css",)), ["Kept"])
    assert laid_out == ["Kept", "Old", "New", "Kept"]


def test_a_part_that_takes_too_long_ends_its_process(pool):
    pool.warm_up()
    [child] = pool.idle
    pool.part_seconds = 0.01
    with pytest.raises(PrintingError, match="took over"):
        pool(BOOKLET, ["<p>Slow</p>" * 5000])
    assert not child.alive
    assert pool.idle == []


@on_linux
@pytest.mark.slow("process")
def test_a_part_that_needs_too_much_memory_ends_its_process(pool, monkeypatch):
    monkeypatch.setattr(process, "LIMITS", replace(process.LIMITS, megabytes=500))
    with pytest.raises(TooLargeToPrintError, match="500 MB"):
        pool(BOOKLET, ["Large " * 25_000_000])
    assert pool.idle == []


def test_a_caller_beyond_the_queue_is_refused(pool):
    def parts():
        yield pool(BOOKLET, ["<p>Second caller</p>"])

    with pytest.raises(PrinterBusyError):
        pool(BOOKLET, parts())
