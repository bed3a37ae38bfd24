from django.apps import AppConfig

from envelope.accounts.signals import guest_adopted


class LibraryConfig(AppConfig):
    name = "projects.library"

    def ready(self) -> None:
        from projects.library import keeping

        guest_adopted.connect(keeping.hand_over)
