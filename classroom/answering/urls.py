from django.urls import path

from classroom.answering import practice, preview, views

urlpatterns = [
    path("classroom/assignments/<uuid:assignment_id>/start/", views.start, name="start"),
    path("classroom/assignments/<uuid:assignment_id>/preview/", preview.preview, name="preview"),
    path("classroom/work/<uuid:work_id>/", views.work, name="work"),
    path("classroom/work/<uuid:work_id>/draft/", views.draft, name="draft"),
    path("classroom/work/<uuid:work_id>/go-on/", views.go_on, name="go_on"),
    path("classroom/work/<uuid:work_id>/solution/", views.show_solution, name="show_solution"),
    path("classroom/work/<uuid:work_id>/new-numbers/", practice.new_numbers, name="new_numbers"),
    path("p/<slug:token>/", practice.practice, name="practice"),
]
