from django.urls import path

from classroom.projector import hosting, phones, views

PROJECT = "classroom/projector/<uuid:project_id>/"

urlpatterns = [
    path(PROJECT + "<int:part_id>/", views.show_assembly, name="show_assembly"),
    path(PROJECT + "library/<slug:entry>/", views.show_build_up, name="show_build_up"),
    path("classroom/assignments/<uuid:assignment_id>/projector/", views.show_assignment, name="show_assignment"),
    path("classroom/round/", hosting.round_state, name="round_state"),
    path("classroom/round/move/", hosting.move_round, name="move_round"),
    path("classroom/round/end/", hosting.end_rounds, name="end_rounds"),
    path("live/", phones.enter_room, name="enter_room"),
    path("live/<slug:token>/", phones.phone, name="phone"),
    path("live/<slug:token>/state/", phones.phone_state, name="phone_state"),
]
