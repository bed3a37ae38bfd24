from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in


class AccountsConfig(AppConfig):
    name = "envelope.accounts"

    def ready(self) -> None:
        from envelope.accounts import holdings, own_data, twins
        from envelope.accounts.identity import adopt_guest

        user_logged_in.connect(adopt_guest)
        user_logged_in.connect(twins.point_out)
        holdings.register(own_data.HOLDING)
