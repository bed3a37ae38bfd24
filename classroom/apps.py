from django.apps import AppConfig
from django.utils.translation import gettext_lazy

from envelope.accounts.signals import guest_adopted


class ClassroomConfig(AppConfig):
    name = "classroom"
    verbose_name = gettext_lazy("Classroom")

    def ready(self) -> None:
        from classroom import own_data, quota, works
        from classroom.authoring.build_up import policy as build_up
        from classroom.design import policies  # noqa: F401  It registers the editor's policies.
        from classroom.lti import own_data as lti_data
        from classroom.lti import sending
        from classroom.projector import rounds
        from classroom.timed_tests.collecting import collect_some
        from envelope.accounts import holdings
        from envelope.jobs.sweeping import each_round, housekeeping

        guest_adopted.connect(works.hand_over_practice)
        each_round.connect(collect_some)
        holdings.register(own_data.HOLDING)
        holdings.register(lti_data.HOLDING)
        each_round.connect(sending.start_if_due)
        housekeeping.connect(sending.clear_old_launches)
        quota.register()
        build_up.register()
        housekeeping.connect(rounds.clear_old)
