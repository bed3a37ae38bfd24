from django.apps import AppConfig

from envelope.accounts.signals import guest_adopted


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        from projects import receivers

        guest_adopted.connect(receivers.hand_over_projects)
