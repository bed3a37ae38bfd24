from django.urls import path

from projects.exchange.ifc import views

urlpatterns = [
    path("ifc/", views.upload, name="ifc"),
    path("ifc/<uuid:job_id>/", views.review, name="ifc_review"),
]
