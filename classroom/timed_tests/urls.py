from django.urls import path

from classroom.timed_tests import running, setting_views, sitting_views, student_views, views

TEST = "classroom/tests/<uuid:test_id>/"

urlpatterns = [
    path("classroom/courses/<uuid:course_id>/new-test/", setting_views.new_test, name="new_test"),
    path(TEST, views.page, name="timed_test"),
    path(TEST + "watch/", views.watch, name="watch_test"),
    path(TEST + "publish/", views.act, {"action": running.publish}, name="publish_test"),
    path(TEST + "unpublish/", views.act, {"action": running.unpublish}, name="unpublish_test"),
    path(TEST + "open/", views.act, {"action": running.open_now}, name="open_test"),
    path(TEST + "end/", views.act, {"action": running.end_now}, name="end_test"),
    path(TEST + "release/", views.act, {"action": running.release}, name="release_test"),
    path(TEST + "withhold/", views.act, {"action": running.withhold}, name="withhold_test"),
    path(TEST + "settings/", setting_views.settings, name="test_settings"),
    path(TEST + "new-task/", setting_views.new_task, name="new_test_task"),
    path(TEST + "preview/", setting_views.preview, name="preview_test"),
    path(TEST + "duplicate/", setting_views.duplicate, name="duplicate_test"),
    path(TEST + "delete/", setting_views.delete, name="delete_test"),
    path(TEST + "students/<int:member_id>/", sitting_views.sitting_page, name="sitting"),
    path(TEST + "start/", student_views.start, name="start_test"),
    path(TEST + "sync/", student_views.sync, name="sync_test"),
    path(TEST + "finish/", student_views.finish, name="finish_test"),
]
