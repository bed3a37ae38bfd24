from django.urls import path

from projects.rule_sets import views

urlpatterns = [path("projects/<uuid:project_id>/limits/", views.rules, name="rules")]
