from django.urls import path

from reports import api, shared, variants, views

app_name = "reports"
urlpatterns = [
    path("projects/<uuid:project_id>/report.pdf", views.report, name="project"),
    path("projects/<uuid:project_id>/assemblies/<int:part_id>/report.pdf", views.report, name="assembly"),
    path("api/v1/assess", api.assess, name="api_assess"),
    path("api/v1/report", api.report, name="api_report"),
    *shared.urlpatterns,
    *variants.urlpatterns,
]
