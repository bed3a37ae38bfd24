"""HTML parts in, one PDF out. Only `binder` and `assets` import WeasyPrint, and the web process imports neither."""

from reports.pdf.booklet import Booklet, Printer, Progress
from reports.pdf.pool import PrinterBusyError, print_in_child, print_long_in_child
from reports.pdf.process import PrintingError, TooLargeToPrintError

__all__ = [
    "Booklet",
    "Printer",
    "PrinterBusyError",
    "PrintingError",
    "Progress",
    "TooLargeToPrintError",
    "print_in_child",
    "print_long_in_child",
]
