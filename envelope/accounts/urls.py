from django.urls import include, path

from envelope.accounts import views

urlpatterns = [
    path("password/reset/", views.reset_password, name="account_reset_password"),
    path("", include("allauth.urls")),
]
