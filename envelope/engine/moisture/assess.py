"""All that moisture does in one assembly: the inside surface, the design day and the year."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from envelope.engine.document import Assembly, Settings
from envelope.engine.findings import Finding
from envelope.engine.heat import LayerResult, Surfaces, Transmittance
from envelope.engine.moisture.climate import Climate, monthly_climate
from envelope.engine.moisture.condensation_check import MoistureCheck, MoistureTrial, check_moisture
from envelope.engine.moisture.conditions import DesignConditions
from envelope.engine.moisture.design_day import DesignDay
from envelope.engine.moisture.glaser_scope import scope_findings
from envelope.engine.moisture.mould import assess_monthly_surface
from envelope.engine.moisture.site import altitude_findings, milder_findings, unshifted_climate
from envelope.engine.moisture.surface import InsideSurface, assess_surface, check_surface
from envelope.engine.moisture.year import sky_cooling
from envelope.engine.rules import ELEMENTS, Weight
from envelope.engine.verdicts import Check


@dataclass(frozen=True)
class Moisture:
    climate: Climate | None  # None toward a room or the ground
    surface: InsideSurface
    design_day: DesignDay
    surface_check: Check
    condensation_check: MoistureCheck
    remarks: tuple[Finding, ...]  # on the site and the method


def assess_moisture(
    assembly: Assembly,
    settings: Settings,
    conditions: DesignConditions,
    layers: tuple[LayerResult, ...],
    faces: Surfaces,
    transmittance: Transmittance,
    weight: Weight,
    coldest_f_rsi: float | None,
) -> Moisture:
    """`coldest_f_rsi` is that of the coldest point in any of the assembly's fields."""
    element, edition, stack = ELEMENTS[assembly.element], settings.edition, transmittance.closed
    climate = monthly_climate(settings, assembly.conditions, element)
    surface = assess_surface(transmittance, faces.rsi, conditions, climate, edition, coldest_f_rsi)
    trial = MoistureTrial(assembly, faces.rsi, conditions, climate, sky_cooling(assembly, layers), edition.condensate)
    day = trial.day(stack)
    surface_check = check_surface(surface, outside_method=transmittance.outside_method)
    condensation = check_moisture(stack, element, weight, day, trial)

    def decided_by_altitude() -> Iterator[Finding]:
        """The checks are made again with the months as they are without the site."""
        if not (climate and (condensation.hangs_on_the_months or surface.by_months)):
            return
        if (unshifted := unshifted_climate(settings, assembly, element, climate)) is None:
            return
        if condensation.hangs_on_the_months:
            elsewhere = check_moisture(stack, element, weight, day, replace(trial, climate=unshifted))
            yield from altitude_findings("condensation", climate, condensation.verdict, elsewhere.verdict)
        if surface.by_months:
            there = replace(surface, monthly=assess_monthly_surface(unshifted, surface.critical_humidity))
            verdict_there = check_surface(there, outside_method=transmittance.outside_method).verdict
            yield from altitude_findings("f_rsi", climate, surface_check.verdict, verdict_there)

    remarks = (
        *decided_by_altitude(),
        *milder_findings(settings, element, conditions, climate),
        *scope_findings(stack.layers, element, faces.heat_flow),
    )
    return Moisture(climate, surface, day, surface_check, condensation, remarks)
