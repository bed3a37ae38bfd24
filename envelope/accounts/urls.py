from allauth.account.views import email, signup
from django.urls import include, path

from envelope.accounts import views
from envelope.accounts.stale_forms import checked_again

urlpatterns = [
    path("", views.overview, name="account_overview"),
    path("data.zip", views.download, name="account_download"),
    path("delete/", views.delete, name="account_delete"),
    path("password/reset/", views.reset_password, name="account_reset_password"),
    path("signup/", checked_again(signup), name="account_signup"),
    path("email/", checked_again(email), name="account_email"),
    path("", include("allauth.urls")),
]
