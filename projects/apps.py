from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from envelope.accounts.signals import guest_adopted


class ProjectsConfig(AppConfig):
    name = "projects"
    verbose_name = _("Projects")

    def ready(self) -> None:
        from envelope.accounts import holdings
        from projects import own_data, quota

        guest_adopted.connect(own_data.hand_over_projects)
        holdings.register(own_data.HOLDING)
        quota.register()
