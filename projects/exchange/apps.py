from django.apps import AppConfig

from envelope.accounts.signals import guest_adopted


class ExchangeConfig(AppConfig):
    name = "projects.exchange"

    def ready(self) -> None:
        from projects.exchange import receivers

        guest_adopted.connect(receivers.hand_over_imports)
