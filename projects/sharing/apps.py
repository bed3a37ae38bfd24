from django.apps import AppConfig

from envelope.accounts.signals import guest_adopted


class SharingConfig(AppConfig):
    name = "projects.sharing"

    def ready(self) -> None:
        from projects.sharing import receivers

        guest_adopted.connect(receivers.drop_new_owner_from_editors)
