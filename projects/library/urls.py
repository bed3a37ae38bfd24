from django.urls import path

from projects.views.overview import overview

urlpatterns = [path("projects/<uuid:project_id>/library/", overview, name="library")]
