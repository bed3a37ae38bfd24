"""The review page: the user's answers, the drawings that follow them, and the project that they make."""

from functools import cached_property
from typing import Any, cast

from django import forms
from django.http import QueryDict
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from envelope.accounts.models import User
from envelope.drawing.assembly.bare import bare_svgs
from envelope.drawing.canvas.paper import NARROW
from envelope.engine.assembly import assess_assembly
from envelope.engine.document import Assembly, Project, Settings, limits
from envelope.jobs.queue import key_of
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.web.numbers import NumberField
from envelope.web.sums import is_sum, parse_sum
from envelope.web.text import LineField
from projects.exchange.ifc import composing, wording
from projects.exchange.ifc.choices import MaterialForm
from projects.exchange.ifc.contents import BuildUp, Contents
from projects.exchange.models import MaterialChoice


class SumField(NumberField):
    def to_python(self, value: object) -> float | None:
        if isinstance(value, str) and is_sum(value):
            return round(parse_sum(value, NumberField(max_value=self.max_value).clean), 9)
        return super().to_python(value)


class NameForm(forms.Form):
    name = LineField(label=_("Project name"), required=False, max_length=limits.NAME_LENGTH)


class BuildUpForm(forms.Form):
    include = forms.BooleanField(label=_("Include in the project"), required=False)
    flip = forms.BooleanField(label=_("Flip: the other side is inside"), required=False)
    element = forms.ChoiceField(label=_("Kind of element"))
    area = SumField(
        label=_("Area in the whole envelope"),
        unit="m²",
        required=False,
        min_value=limits.AREA_M2.least,
        max_value=limits.AREA_M2.most,
    )

    def __init__(
        self, build_up: BuildUp, completions: composing.Completions, settings: Settings, **kwargs: Any
    ) -> None:
        initial = {
            "include": build_up.external is not False,
            "element": build_up.element,
            "area": build_up.envelope_area_m2,
        }
        super().__init__(initial=initial, **kwargs)
        self.build_up, self._completions, self._settings = build_up, completions, settings
        elements = settings.edition.elements.items()
        self._elements = {key: each.name(voice().language) for key, each in elements if not each.is_opening}
        cast(forms.ChoiceField, self.fields["element"]).choices = list(self._elements.items())
        self.remarks = wording.remarks(build_up)
        if build_up.measured == build_up.count and not build_up.external:
            area = voice().fixed(build_up.area_m2, 1)
            self.fields["area"].help_text = gettext("The model gives %(area)s m².") % {"area": area}

    @cached_property
    def assembly(self) -> Data:
        element = self["element"].value()
        element = element if element in self._elements else ""
        return composing.assembly(self.build_up, self._completions, element=element, flip=bool(self["flip"].value()))

    @property
    def digest(self) -> str:
        """Tells whether the page's drawing is still right."""
        return key_of(self.prefix, self.assembly)[:16]

    def drawing(self) -> SafeString:
        result = assess_assembly(Assembly.model_validate(self.assembly), self._settings)
        return SafeString("".join(bare_svgs(result, voice(), prefix=str(self.prefix), paper=NARROW)))

    def rows(self) -> list[tuple[Any, Data]]:
        """Each layer as the model has it, and as the project will."""
        found = self.build_up.layers[::-1] if self["flip"].value() else self.build_up.layers
        return list(zip(found, self.assembly["layers"], strict=True))


class Review:
    def __init__(self, contents: Contents, settings: Settings, user: User, data: QueryDict | None) -> None:
        self._settings = settings
        remembered = {choice.name: choice for choice in MaterialChoice.objects.filter(owner=user)}
        self.naming = NameForm(data, initial={"name": contents.name})
        self.materials = [
            MaterialForm(name, user, remembered.get(name), data=data, prefix=f"m{index}")
            for index, name in enumerate(contents.unknown_materials)
        ]
        completions = {form.name: form.layer for form in self.materials}
        self.build_ups = [
            BuildUpForm(each, completions, settings, data=data, prefix=f"b{index}")
            for index, each in enumerate(contents.build_ups)
        ]
        self.unread = [wording.unread_line(each) for each in contents.unread]
        self._included = [form for form in self.build_ups if form["include"].value()]

    def fault(self) -> str:
        """What stands in the way of the project, if anything."""
        if not self._included:
            return gettext("Include at least one build-up.")
        needed = {name for form in self._included for name in form.build_up.unknown_materials}
        for form in self.materials:
            if form.name in needed and form.is_valid() and not form.is_answered:
                form.add_error("pick", gettext("Choose a material or give λ, or leave out the build-ups that use it."))
        checked = [self.naming, *self._included, *(form for form in self.materials if form.name in needed)]
        return "" if all(form.is_valid() for form in checked) else gettext("Some answers are missing or wrong.")

    def project(self) -> Project:
        parts = [(form.assembly, form.cleaned_data["area"]) for form in self._included]
        return composing.project(self.naming.cleaned_data["name"], parts, self._settings)

    def remember(self) -> None:
        for form in self.materials:
            if form.is_answered:
                form.remember()
