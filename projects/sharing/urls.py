from django.urls import include, path

from projects.sharing import invitations, reading, views

_settings = [
    path("", views.sharing, name="sharing"),
    path("link/", views.create_link, name="create_link"),
    path("link/revoke/", views.revoke_link, name="revoke_link"),
    path("invitations/", views.invite, name="invite"),
    path("invitations/<int:invitation_id>/withdraw/", views.withdraw, name="withdraw_invitation"),
    path("editors/<int:editor_id>/remove/", views.remove_editor, name="remove_editor"),
    path("leave/", views.leave, name="leave"),
]
urlpatterns = [
    path("projects/<uuid:project_id>/sharing/", include(_settings)),
    # People keep these addresses, so they must not change.
    path("s/<slug:token>/", reading.overview, name="shared"),
    path("s/<slug:token>/<int:part_id>/", reading.assembly, name="shared_assembly"),
    path("s/<slug:token>/file/", reading.download, name="shared_file"),
    path("s/<slug:token>/copy/", reading.copy, name="shared_copy"),
    path("i/<slug:token>/", invitations.invitation, name="invitation"),
]
