from django.urls import path

from projects.variants import views

urlpatterns = [
    path("projects/<uuid:project_id>/variants/", views.variants, name="variants"),
    path("projects/<uuid:project_id>/variants/<int:part_id>/duplicate/", views.duplicate, name="duplicate_variant"),
]
