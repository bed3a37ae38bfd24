"""The administration of the site's default rule set. Users' projects and sets are private and do not appear here."""

from typing import Any, cast

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from envelope.accounts.models import User
from envelope.engine.document import InvalidProjectError, RuleSet, limits, validate
from envelope.web.language import voice
from envelope.web.text import LineField
from projects.models import KeptRuleSet, OfferedRuleSet
from projects.rule_sets import file_format, site_default
from projects.rule_sets.tables import changed_count


class OfferForm(forms.ModelForm[OfferedRuleSet]):
    file = forms.FileField(
        label=_("Rule-set file"),
        required=False,
        help_text=_("Made by “Export to a file” on a project’s Limits page."),
        widget=forms.FileInput({"accept": ".json,application/json"}),
    )
    kept = forms.ModelChoiceField(KeptRuleSet.objects.none(), label=_("Or one of your sets"), required=False)
    name = LineField(
        label=_("Name of the set"),
        required=False,
        max_length=limits.NAME_LENGTH,
        help_text=_("Printed in the report. Leave it empty to keep the set’s own name."),
        widget=forms.TextInput({"class": "vTextField"}),
    )
    entered_by = LineField(
        label=_("Entered by"),
        required=False,
        max_length=limits.NAME_LENGTH,
        help_text=_(
            "The person or office that answers for these limits. Every report prints it. "
            "Leave it empty to keep the name that the set has."
        ),
        widget=forms.TextInput({"class": "vTextField"}),
    )

    rules: RuleSet  # once the form is valid

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            # Not an initial value, which would outlive the set and stand under the next one's limits.
            self.fields["entered_by"].widget.attrs["placeholder"] = self.instance.document.entered_by

    def clean_file(self) -> RuleSet | None:
        upload = self.cleaned_data["file"]
        try:
            return file_format.read(upload.read()) if upload else None
        except InvalidProjectError as error:
            raise forms.ValidationError([fault.line(voice()) for fault in error.faults]) from None

    def clean(self) -> None:
        if self.errors:
            return
        source = self._source()
        if not (who := self.cleaned_data["entered_by"] or source.entered_by):
            raise forms.ValidationError(
                {"entered_by": gettext("This set names nobody. Say who answers for its limits.")}
            )
        stamp = {"entered_by": who, "amended": source.amended and who == source.entered_by}
        self.rules = validate(RuleSet, source.as_data() | stamp | {"name": self.cleaned_data["name"] or source.name})

    def _source(self) -> RuleSet:
        uploaded: RuleSet | None = self.cleaned_data["file"]
        kept: KeptRuleSet | None = self.cleaned_data["kept"]
        if uploaded and not kept:
            return uploaded
        if kept and not uploaded:
            return kept.document
        if self.instance.pk and not kept:
            return self.instance.document
        raise forms.ValidationError(gettext("Choose either a file or one of your sets."))


@admin.register(OfferedRuleSet)
class OfferAdmin(admin.ModelAdmin[OfferedRuleSet]):
    form = OfferForm
    list_display = ["__str__", "entered_by", "based_on", "changed", "offered_at"]
    fieldsets = [
        (
            None,
            {
                "fields": ["file", "kept", "name", "entered_by"],
                "description": _(
                    "New projects start with a copy of this set, and it replaces any set offered so far. "
                    "Existing projects stay as they are, and their Limits page offers it. Delete it to withdraw it."
                ),
            },
        )
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[OfferedRuleSet]:
        return super().get_queryset(request).filter(withdrawn=False)

    def get_form(
        self, request: HttpRequest, obj: OfferedRuleSet | None = None, change: bool = False, **kwargs: Any
    ) -> Any:
        class WithOwnSets(super().get_form(request, obj, change, **kwargs)):  # type: ignore[misc]
            def __init__(self, *args: Any, **kwargs: Any) -> None:
                super().__init__(*args, **kwargs)
                self.fields["kept"].queryset = cast(User, request.user).rule_sets.filter(deleted=False)

        return WithOwnSets

    def save_model(self, request: HttpRequest, obj: OfferedRuleSet, form: OfferForm, change: bool) -> None:
        obj.pk = site_default.offer_to_all(form.rules).pk
        obj.refresh_from_db()
        if form.rules.amended:
            message = gettext(
                "These limits were changed after %(who)s entered them, and reports will say so. "
                "To avoid that, name whoever answers for them now."
            )
            messages.warning(request, message % {"who": form.rules.entered_by})

    def delete_model(self, request: HttpRequest, obj: OfferedRuleSet) -> None:
        site_default.withdraw()

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[OfferedRuleSet]) -> None:
        site_default.withdraw()

    @admin.display(description=_("Entered by"))
    def entered_by(self, row: OfferedRuleSet) -> str | None:
        return row.document.entered_by

    @admin.display(description=_("Based on"))
    def based_on(self, row: OfferedRuleSet) -> str:
        return row.document.edition.designation

    @admin.display(description=_("Changed limits"))
    def changed(self, row: OfferedRuleSet) -> int:
        return changed_count(row.document.edition)
