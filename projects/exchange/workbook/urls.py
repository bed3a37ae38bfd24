from django.urls import path

from projects.exchange.workbook import views

urlpatterns = [path("projects/<uuid:project_id>/workbook.xlsx", views.workbook, name="workbook")]
