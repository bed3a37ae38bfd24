from django.urls import path

from classroom.timed_tests import views

TEST = "classroom/tests/<uuid:test_id>/"

urlpatterns = [
    path(TEST, views.page, name="timed_test"),
]
