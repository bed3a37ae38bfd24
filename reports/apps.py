from contextlib import suppress

from django.apps import AppConfig
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_started

from reports.pdf import PrintingError, print_in_child


def warm_up_printer(**kwargs: object) -> None:
    with suppress(PrintingError):  # The first report will try again and say what is wrong.
        print_in_child.warm_up()


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        # Only a process that serves pages needs the printer; commands do not start it.
        request_started.connect(warm_up_printer, sender=WSGIHandler)
