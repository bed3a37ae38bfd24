from django.urls import path

from classroom.courses import joining, people, views

COURSE = "classroom/courses/<uuid:course_id>/"
STUDENT = COURSE + "students/<int:member_id>/"

urlpatterns = [
    path("classroom/", views.home, name="home"),
    path("classroom/courses/new/", views.new_course, name="new_course"),
    path(COURSE, views.course_page, name="course"),
    path(COURSE + "settings/", views.course_settings, name="course_settings"),
    path(COURSE + "close/", views.set_closed, {"closed": True}, name="close_course"),
    path(COURSE + "reopen/", views.set_closed, {"closed": False}, name="reopen_course"),
    path(COURSE + "delete/", views.delete_course, name="delete_course"),
    path(COURSE + "code/", people.projector, name="projector"),
    path(COURSE + "code/renew/", people.renew_code, name="renew_code"),
    path(COURSE + "students/", people.members, name="members"),
    path(STUDENT, people.edit_student, name="edit_student"),
    path(STUDENT + "remove/", people.set_removed, {"removed": True}, name="remove_student"),
    path(STUDENT + "restore/", people.set_removed, {"removed": False}, name="restore_student"),
    path(STUDENT + "reset/", people.reset_access, name="reset_access"),
    path(COURSE + "teachers/link/", people.set_teacher_link, {"wanted": True}, name="create_teacher_link"),
    path(COURSE + "teachers/link/revoke/", people.set_teacher_link, {"wanted": False}, name="revoke_teacher_link"),
    path(COURSE + "teachers/<int:member_id>/remove/", people.remove_teacher, name="remove_teacher"),
    path("classroom/teach/<slug:token>/", joining.co_teach, name="co_teach"),
    path("classroom/access/<slug:token>/", joining.recover, name="recover"),
    path("j/", joining.enter_code, name="enter_code"),
    path("j/<str:code>", joining.join, name="join"),
    path("j/<str:code>/", joining.join),
]
