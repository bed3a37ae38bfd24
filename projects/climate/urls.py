from django.urls import path

from projects.climate import views

_PROJECT = "projects/<uuid:project_id>"
_ASSEMBLY = f"{_PROJECT}/assemblies/<int:part_id>"

urlpatterns = [
    path(f"{_PROJECT}/climate/", views.climate, name="climate"),
    path(f"{_PROJECT}/climate/weather/", views.weather, name="weather"),
    path(f"{_ASSEMBLY}/climate/", views.climate, name="assembly_climate"),
    path(f"{_ASSEMBLY}/climate/weather/", views.weather, name="assembly_weather"),
]
