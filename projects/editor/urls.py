from django.urls import path

from projects.editor import fixes, picker, solving
from projects.editor import views as editor
from projects.site import settings
from projects.site.views import places

urlpatterns = [
    path("projects/<uuid:project_id>/assemblies/<int:part_id>/", editor.assembly, name="assembly"),
    path("projects/<uuid:project_id>/assemblies/<int:part_id>/fixes/", fixes.fixes, name="fixes"),
    path("projects/<uuid:project_id>/assemblies/<int:part_id>/solve/", solving.solve, name="solve_assembly"),
    path("projects/<uuid:project_id>/settings/", settings.settings, name="settings"),
    path("projects/<uuid:project_id>/picker/", picker.confined_picker, name="confined_picker"),
    path("picker/", picker.picker, name="picker"),
    path("places/", places, name="places"),
]
