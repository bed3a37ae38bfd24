from django.apps import AppConfig

from envelope.accounts.signals import guest_adopted


class ClassroomConfig(AppConfig):
    name = "classroom"

    def ready(self) -> None:
        from classroom import own_data, quota, works
        from classroom.authoring.build_up import policy as build_up
        from classroom.design import policies  # noqa: F401  It registers the editor's policies.
        from classroom.lti import own_data as lti_data
        from classroom.projector import rounds
        from classroom.timed_tests.collecting import collect_all
        from envelope.accounts import holdings
        from envelope.jobs.sweeping import housekeeping

        guest_adopted.connect(works.hand_over_practice)
        housekeeping.connect(collect_all)
        holdings.register(own_data.HOLDING)
        holdings.register(lti_data.HOLDING)
        quota.register()
        build_up.register()
        housekeeping.connect(rounds.clear_old)
