from django.urls import path

from classroom.design import views

urlpatterns = [
    path("classroom/designs/<uuid:work_id>/hand-in/", views.hand_in, name="hand_in_design"),
    path(
        "classroom/designs/<uuid:work_id>/<int:attempt>/report.pdf", views.submission_report, name="submission_report"
    ),
]
