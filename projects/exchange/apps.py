from django.apps import AppConfig

from envelope.accounts.signals import guest_adopted


class ExchangeConfig(AppConfig):
    name = "projects.exchange"

    def ready(self) -> None:
        from envelope.accounts import holdings
        from projects.exchange import own_data

        guest_adopted.connect(own_data.hand_over_imports)
        holdings.register(own_data.HOLDING)
        own_data.register_quota()
