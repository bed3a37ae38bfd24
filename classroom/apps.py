from django.apps import AppConfig

from envelope.accounts.signals import guest_adopted


class ClassroomConfig(AppConfig):
    name = "classroom"

    def ready(self) -> None:
        from classroom.courses import adoption

        guest_adopted.connect(adoption.hand_over_practice)
