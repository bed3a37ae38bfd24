"""What the printing process is called to do. It holds one PDF in the making; a new one drops an unfinished one."""

import gc
from typing import TYPE_CHECKING

from reports.pdf.booklet import Booklet

if TYPE_CHECKING:
    from reports.pdf.binder import Binder

_MOST_UNCOLLECTED = 100_000  # objects; a short report leaves fewer, and need not wait for a search
_binders: list["Binder"] = []  # at most one


def warm_up() -> None:
    from reports.pdf.binder import print_here

    print_here(Booklet("Warm-up"), ["<p>Warm-up</p>"])
    # Layout makes millions of objects that all live until the part is done; searching them earlier finds nothing.
    gc.freeze()
    gc.disable()


def lay_out(part: str, stylesheets: tuple[str, ...]) -> bytes:
    from reports.pdf import layout

    return layout.lay_out(part, stylesheets)


def add(opening: Booklet | None, laid_out: bytes) -> None:
    """The first call for a PDF brings its booklet."""
    _binder(opening).add(laid_out)


def finish(opening: Booklet | None) -> bytes:
    return _binder(opening).finish()


def tidy_after_part() -> None:
    if gc.get_count()[0] > _MOST_UNCOLLECTED:
        gc.collect(0)


def drop_pdf() -> None:
    _binders.clear()
    gc.collect()


def _binder(opening: Booklet | None) -> "Binder":
    from reports.pdf.binder import Binder

    if opening:
        if _binders:
            drop_pdf()
        _binders.append(Binder(opening))
    return _binders[0]
