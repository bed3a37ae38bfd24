from django.urls import include, path

from envelope.accounts import views

urlpatterns = [
    path("", views.overview, name="account_overview"),
    path("data.zip", views.download, name="account_download"),
    path("delete/", views.delete, name="account_delete"),
    path("password/reset/", views.reset_password, name="account_reset_password"),
    path("", include("allauth.urls")),
]
