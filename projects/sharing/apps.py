from django.apps import AppConfig

from envelope.accounts.signals import guest_adopted


class SharingConfig(AppConfig):
    name = "projects.sharing"

    def ready(self) -> None:
        from envelope.accounts import holdings
        from projects.sharing import own_data

        guest_adopted.connect(own_data.drop_new_owner_from_editors)
        holdings.register(own_data.HOLDING)
