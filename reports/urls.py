from django.urls import path

from reports import api, views
from reports.office.views import office
from reports.page import preview
from reports.page import views as page
from reports.revisions import views as revisions

app_name = "reports"
urlpatterns = [
    path("projects/<uuid:project_id>/report.pdf", views.report, name="project"),
    path("projects/<uuid:project_id>/assemblies/<int:part_id>/report.pdf", views.report, name="assembly"),
    path("accounts/office/", office, name="office"),
    path("projects/<uuid:project_id>/revisions/", revisions.listing, name="revisions"),
    path("projects/<uuid:project_id>/revisions/<int:number>.pdf", revisions.pdf, name="revision_pdf"),
    path("projects/<uuid:project_id>/revisions/<int:number>.json", revisions.file, name="revision_file"),
    path("projects/<uuid:project_id>/revisions/<int:number>/back/", revisions.go_back, name="back_to_revision"),
    path("projects/<uuid:project_id>/report.docx", views.word_report, name="docx"),
    path("projects/<uuid:project_id>/build-ups.dxf", views.cad_drawing, name="dxf"),
    path("projects/<uuid:project_id>/report/", page.page, name="page"),
    path("projects/<uuid:project_id>/report/preview/", preview.state, name="preview"),
    path("projects/<uuid:project_id>/report/preview.png", preview.picture, name="preview_page"),
    path("api/v1/assess", api.assess, name="api_assess"),
    path("api/v1/report", api.report, name="api_report"),
    path("s/<slug:token>/report.pdf", views.shared_report, name="shared"),
    path("s/<slug:token>/<int:part_id>/report.pdf", views.shared_report, name="shared_assembly"),
    path("projects/<uuid:project_id>/variants.pdf", views.variants_report, name="variants"),
    path("projects/<uuid:project_id>/schedule.pdf", views.schedule, name="schedule"),
]
