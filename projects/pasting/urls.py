from django.urls import path

from projects.pasting import views

urlpatterns = [path("projects/<uuid:project_id>/assemblies/<int:part_id>/paste/", views.paste, name="paste")]
