from contextlib import suppress

from django.apps import AppConfig
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_started

from envelope.accounts.signals import guest_adopted
from reports.pdf import PrintingError, print_in_child


def warm_up_printer(**kwargs: object) -> None:
    with suppress(PrintingError):  # The first report will try again and say what is wrong.
        print_in_child.warm_up()


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        from envelope.accounts import holdings
        from reports import own_data, quota

        guest_adopted.connect(own_data.hand_over_office)
        holdings.register(own_data.HOLDING)
        quota.register()
        # Only a process that serves pages needs the printer; commands do not start it.
        request_started.connect(warm_up_printer, sender=WSGIHandler)
