from allauth.account.decorators import secure_admin_login
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin as BaseUserAdmin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy

from envelope.accounts.holdings import delete_user
from envelope.accounts.models import User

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
    search_fields = ["username", "email", "display_name"]
    ordering = ["is_guest", "username"]

    def delete_model(self, request: HttpRequest, obj: User) -> None:
        delete_user(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[User]) -> None:
        for user in queryset:
            delete_user(user)
