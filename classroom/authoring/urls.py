from django.urls import path

from classroom.authoring import sample, starting, task_text, views
from classroom.authoring.build_up import views as build_up
from classroom.authoring.own_questions.views import mark_again

ASSIGNMENT = "classroom/assignments/<uuid:assignment_id>/"

urlpatterns = [
    path("classroom/sample/", sample.sample_course, name="sample_course"),
    path("classroom/assign/<uuid:project_id>/<int:part_id>/", starting.assign, name="assign"),
    path("classroom/courses/<uuid:course_id>/new/", starting.new_assignment, name="new_assignment"),
    path(ASSIGNMENT, views.page, name="assignment"),
    path(ASSIGNMENT + "spread/", views.spread, name="spread"),
    path(ASSIGNMENT + "build-up/", starting.replace_build_up, name="replace_build_up"),
    path(ASSIGNMENT + "build-up/edit/", build_up.edit, name="edit_build_up"),
    path(ASSIGNMENT + "build-up/save/", build_up.save, name="save_build_up"),
    path(ASSIGNMENT + "build-up/discard/", build_up.discard, name="discard_build_up"),
    path(ASSIGNMENT + "picture/", task_text.upload_picture, name="upload_picture"),
    path(ASSIGNMENT + "mark-again/", mark_again, name="mark_again"),
    path(ASSIGNMENT + "file/", views.download, name="download_assignment"),
    path(ASSIGNMENT + "duplicate/", views.duplicate, name="duplicate_assignment"),
    path(ASSIGNMENT + "delete/", views.delete, name="delete_assignment"),
    # People keep this address, so it must not change.
    path("a/<slug:token>/", starting.copy_assignment, name="copy_assignment"),
]
