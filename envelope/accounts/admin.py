from typing import Any

from allauth.account.admin import EmailAddressAdmin
from allauth.account.decorators import secure_admin_login
from allauth.account.models import EmailAddress
from django import forms
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin as BaseUserAdmin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy

from envelope.accounts.holdings import delete_user
from envelope.accounts.models import ADDRESS_TAKEN, User, address_is_taken
from envelope.accounts.stale_forms import checked_again

admin.site.site_header = admin.site.site_title = "Envelope"
# The admin's own sign-in form has no rate limit.
admin.site.login = secure_admin_login(admin.site.login)  # type: ignore[method-assign]


@admin.register(User)
class UserAdmin(BaseUserAdmin[User]):
    fieldsets = [
        (None, {"fields": ["username", "password", "email", "display_name", "date_joined", "last_login"]}),
        (gettext_lazy("Permissions"), {"fields": ["is_active", "is_student", "is_staff", "is_superuser", "groups"]}),
    ]
    add_fieldsets = [(None, {"fields": ["username", "email", "display_name", "password1", "password2"]})]
    readonly_fields = ["date_joined", "last_login"]
    list_display = ["username", "email", "display_name", "is_guest", "is_staff", "date_joined"]
    list_filter = ["is_guest", "is_student", "is_staff", "is_active"]
    search_fields = ["username", "email", "former_email", "display_name"]
    ordering = ["is_guest", "username"]

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return checked_again(super().changeform_view)(request, *args, **kwargs)

    def delete_model(self, request: HttpRequest, obj: User) -> None:
        delete_user(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[User]) -> None:
        for user in queryset:
            delete_user(user)


class AddressForm(forms.ModelForm[Any]):
    def clean(self) -> None:
        super().clean()
        if address_is_taken(self.cleaned_data.get("email", ""), besides=self.cleaned_data.get("user")):
            self.add_error("email", ADDRESS_TAKEN)


admin.site.unregister(EmailAddress)


@admin.register(EmailAddress)
class AddressAdmin(EmailAddressAdmin):  # type: ignore[misc]
    form = AddressForm

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return checked_again(super().changeform_view)(request, *args, **kwargs)
