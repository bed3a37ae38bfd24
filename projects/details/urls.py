from django.urls import include, path

from projects.details import editor, views

_detail = [
    path("", editor.detail, name="detail"),
    path("solve/", editor.solve, name="solve_detail"),
    path("card/", views.card, name="detail_card"),
    path("duplicate/", views.duplicate, name="duplicate_detail"),
    path("delete/", views.delete, name="delete_detail"),
    path("restore/", views.restore, name="restore_detail"),
]
urlpatterns = [
    path("projects/<uuid:project_id>/junctions/", views.listing, name="details"),
    path("projects/<uuid:project_id>/junctions/add/", views.add, name="add_detail"),
    path("projects/<uuid:project_id>/junctions/<int:part_id>/", include(_detail)),
]
