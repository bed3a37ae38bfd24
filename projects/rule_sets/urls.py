from django.urls import path

from projects.rule_sets import file_views, views

urlpatterns = [
    path("projects/<uuid:project_id>/limits/", views.rules, name="rules"),
    path("projects/<uuid:project_id>/limits/file/", file_views.export_rules, name="export_rules"),
    path("projects/<uuid:project_id>/limits/import/", file_views.import_rules, name="import_rules"),
]
