from django.urls import path

from classroom.lti import entering, handshake, identities, linking, overview, registering

PLATFORM = "lti/<uuid:platform_id>/"
LAUNCH = "lti/launches/<uuid:launch_id>/"
COURSE = "classroom/courses/<uuid:course_id>/moodle/"
REGISTRATION = COURSE + "registrations/<uuid:platform_id>/"

urlpatterns = [
    path(PLATFORM + "keys/", handshake.keys, name="lti_keys"),
    path(PLATFORM + "login/", handshake.login, name="lti_login"),
    path(PLATFORM + "launch/", handshake.launch, name="lti_launch"),
    path(PLATFORM + "answer/", handshake.answer, name="lti_answer"),
    path(LAUNCH, entering.enter, name="lti_enter"),
    path(LAUNCH + "course/", linking.tie_course, name="lti_tie"),
    path(LAUNCH + "pick/", linking.pick, name="lti_pick"),
    path("lti/identities/<int:identity_id>/forget/", identities.forget, name="lti_forget"),
    path(COURSE, overview.course_page, name="lti_course"),
    path(COURSE + "send/", overview.send_now, name="lti_send"),
    path(COURSE + "activities/<int:link_id>/", overview.retarget, name="lti_retarget"),
    path(COURSE + "students/<int:seat_id>/untie/", overview.free_seat, name="lti_free_seat"),
    path(COURSE + "courses/<int:tie_id>/untie/", overview.untie, name="lti_untie"),
    path(COURSE + "register/", registering.register, name="lti_register"),
    path(REGISTRATION, registering.registration, name="lti_registration"),
    path(REGISTRATION + "delete/", registering.delete_registration, name="lti_delete_registration"),
]
