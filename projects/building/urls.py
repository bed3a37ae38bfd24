from django.urls import path

from projects.building import views

urlpatterns = [
    path("projects/<uuid:project_id>/envelope/", views.whole_envelope, name="whole_envelope"),
    path("projects/<uuid:project_id>/envelope/solve/", views.solve, name="solve_envelope"),
]
