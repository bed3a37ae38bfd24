"""HTML parts in, one PDF out. The web process imports only the modules named here, which need no WeasyPrint."""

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
