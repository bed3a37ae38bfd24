from typing import Any

from django.contrib.auth.management.commands import createsuperuser

from envelope.server.database import reporting_errors, require_prepared


class Command(createsuperuser.Command):
    help = "Create an administrator's account."
    requires_migrations_checks = False

    def handle(self, *args: Any, **options: Any) -> None:
        with reporting_errors():
            require_prepared()
            super().handle(*args, **options)
