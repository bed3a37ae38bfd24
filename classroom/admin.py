"""The administration of LTI: approved hosts and registrations. Courses are private and do not appear here."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.lti.forms import HostForm, PlatformForm
from classroom.lti.hosts import unapproved_origins
from classroom.lti.registering import tool_settings
from classroom.models import LtiHost, LtiPlatform


@admin.register(LtiHost)
class HostAdmin(admin.ModelAdmin[LtiHost]):
    form = HostForm


@admin.register(LtiPlatform)
class PlatformAdmin(admin.ModelAdmin[LtiPlatform]):
    form = PlatformForm
    list_display = ["address", "owner", "waiting_hosts", "tied_courses"]
    list_select_related = ["owner"]

    def get_fieldsets(self, request: HttpRequest, obj: LtiPlatform | None = None) -> Any:
        if obj is None:
            advice = gettext("Give Moodle’s address and choose “Save and continue editing” to see what Moodle needs.")
        else:
            advice = render_to_string("classroom/lti/tool_settings.html#for_admin", tool_settings(request, obj))
        return [(None, {"fields": PlatformForm.Meta.fields, "description": advice})]

    def save_model(self, request: HttpRequest, obj: LtiPlatform, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        obj.launches.all().delete()

    @admin.display(description=_("address"), ordering="issuer")
    def address(self, platform: LtiPlatform) -> str:
        return platform.issuer

    @admin.display(description=_("hosts that await approval"))
    def waiting_hosts(self, platform: LtiPlatform) -> str | None:
        """Each leads to the form that approves it, so that the administrator approves just what they have read."""
        form = "admin:classroom_ltihost_add"
        links = [(reverse(form, query={"origin": each}), each) for each in unapproved_origins(platform)]
        return format_html_join(", ", '<a href="{}">{}</a>', links) or None

    @admin.display(description=_("tied courses"))
    def tied_courses(self, platform: LtiPlatform) -> int:
        return platform.courses.count()
