from django.urls import path

from projects.editor import fixes, picker, views

urlpatterns = [
    path("projects/<uuid:project_id>/assemblies/<int:part_id>/", views.assembly, name="assembly"),
    path("projects/<uuid:project_id>/assemblies/<int:part_id>/fixes/", fixes.fixes, name="fixes"),
    path("projects/<uuid:project_id>/assemblies/<int:part_id>/solve/", views.solve, name="solve_assembly"),
    path("projects/<uuid:project_id>/picker/", picker.confined_picker, name="confined_picker"),
    path("picker/", picker.picker, name="picker"),
]
