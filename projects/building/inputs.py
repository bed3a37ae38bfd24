"""The inputs of the whole envelope."""

from functools import partial

from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from envelope.engine.document import CHI, COUNT, FACTOR, PSI, Project, WholeEnvelope, limits
from envelope.engine.rules import ELEMENTS
from envelope.web.language import voice
from envelope.web.live.inputs import Choice, Data, Input, InputTable, under
from envelope.web.numbers import NumberField
from envelope.web.sums import is_sum, parse_sum
from envelope.web.text import one_line
from envelope.wording.building import BUILDINGS, PSI_UNIT
from envelope.wording.figures import MISSING, U_UNIT
from projects.contents import Contents
from projects.surface_areas import gross_area


class AreaInput(Input):
    def parse(self, text: str) -> tuple[float, str | None] | None:
        """The area, and the text if that is a sum."""
        if not (text := one_line(text)):
            return None
        least, most = limits.AREA_M2
        area = round(parse_sum(text, NumberField(max_value=most).clean), 9)
        if not least <= area <= most:
            message = gettext("This gives %(area)s m², but an area must be from %(least)s to %(most)s m².")
            shown = {"area": area, "least": least, "most": most}
            raise ValidationError(message % {key: voice().plain(value, 7) for key, value in shown.items()})
        return area, text if is_sum(text) else None


class ReferenceInput(Input):
    """A choice among ids, in which letter case matters and `Choice.key` would lose it."""

    def parse(self, text: str) -> object:
        if sum(choice.key == text for choice in self.options()) > 1:
            raise ValidationError(gettext("Two ids differ only in letter case. Change one in the project file."))
        return super().parse(text)


def _put_area(row: Data, value: tuple[float, str | None] | None) -> None:
    area, typed = value or (None, None)
    row.update(area_m2=area, gross_m2=None, area_typed=typed)


# A detail may have gone from 2D to 3D, or back, since its row was filled in.
def _put_length(row: Data, length: float | None) -> None:
    row.update(length_m=length, count=None)


def _put_count(row: Data, count: float) -> None:
    row.update(length_m=None, count=count)


def _put_detail(source: Project, row: Data, reference: str | None) -> None:
    row["detail"] = reference
    if reference:
        is_point = source.details[source.details_referred_to(reference)[0]].is_3d
        row.update({"psi": None, "chi": None, "length_m" if is_point else "count": None})


INPUTS: InputTable = {
    "building": Input(
        _("Building"),
        kind="choice",
        choices=lambda: [Choice(key, voice().gettext(name)) for key, name in BUILDINGS.items()],
    ),
    "delta_u": Input(_("Allowance for thermal bridges"), limits.DELTA_U, U_UNIT, step=0.01),
    "drop_assembly_delta_u": Input(_("Drop the assemblies’ own ΔU here"), kind="flag"),
    **under(
        "surfaces",
        {
            "name": Input(_("Note"), kind="text"),
            "area_m2": AreaInput(
                _("Area"),
                unit="m²",
                kind="text",
                get=lambda row: row.get("area_typed") or gross_area(row),
                put=_put_area,
            ),
            "b": Input(_("Factor b"), FACTOR, optional=True, step=0.05),
        },
    ),
    **under(
        "junctions",
        {
            "name": Input(_("Name"), kind="text"),
            "psi": Input("ψ", PSI, PSI_UNIT, optional=True, step=0.01),
            "chi": Input("χ", CHI, "W/K", optional=True, step=0.01),
            "length_m": Input(_("Length"), limits.LENGTH_M, "m", optional=True, step=1, put=_put_length),
            "count": Input(_("Count"), COUNT, step=1, put=_put_count),
            "b": Input(_("Factor b"), FACTOR, step=0.05),
        },
    ),
}


def table_for(given: WholeEnvelope, contents: Contents) -> InputTable:
    """With the choices that this project offers."""
    source = contents.source
    titles = {source.assemblies[each.index].id: each.title for each in contents.assemblies}
    openings = {each.id for each in source.assemblies if ELEMENTS[each.element].is_opening}
    in_use = {row.deducted_from for row in given.surfaces}
    walls = [
        Choice(row.id, f"{number}. {row.name or titles.get(row.assembly, MISSING)}")
        for number, row in enumerate(given.surfaces, start=1)
        if row.id in in_use or not (row.deducted_from or row.assembly in openings)
    ]
    assemblies = [Choice(None, _("Choose an assembly")), *(Choice(*pair) for pair in titles.items())]
    details = [
        Choice(None, _("Typed value")),
        *(Choice(source.details[each.index].id, each.title) for each in contents.details),
    ]
    return {
        **INPUTS,
        "surfaces.assembly": ReferenceInput(_("Assembly"), kind="choice", choices=assemblies),
        "surfaces.deducted_from": ReferenceInput(
            _("Deduct from"), kind="choice", choices=[Choice(None, _("no surface")), *walls]
        ),
        "junctions.detail": ReferenceInput(
            _("Detail"), kind="choice", choices=details, put=partial(_put_detail, source)
        ),
    }
