"""Assess one assembly: each step in its order."""

from dataclasses import replace

from envelope.engine.assembly.result import AssemblyResult, Checks
from envelope.engine.bridges.assembly_field import AssemblyField, assess_field
from envelope.engine.bridges.lining_up import assess_lined_up
from envelope.engine.bridges.metal import assess_bridges, bare_stacks, counted_once
from envelope.engine.bridges.solutions import Solver
from envelope.engine.bridges.worst_case import settle
from envelope.engine.document import Assembly, Settings
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat.check import check_between, check_u, limit_findings, method_findings
from envelope.engine.heat.contact import assess_contact
from envelope.engine.heat.ground import assess_ground
from envelope.engine.heat.layers import assess_layers, lacking_conductivity
from envelope.engine.heat.opening import LAYERED_OPENING, ONLY_U, OpeningResult, assess_opening
from envelope.engine.heat.summer import assess_dynamic
from envelope.engine.heat.transmittance import assess_surfaces, assess_transmittance, heat_flow_of
from envelope.engine.heat.weight import weigh
from envelope.engine.moisture.climate import monthly_climate
from envelope.engine.moisture.condensation_check import MoistureTrial, check_moisture
from envelope.engine.moisture.conditions import design_conditions
from envelope.engine.moisture.glaser_scope import scope_findings
from envelope.engine.moisture.mould import assess_monthly_surface
from envelope.engine.moisture.site import altitude_findings, milder_findings, unshifted_climate
from envelope.engine.moisture.surface import assess_surface, check_surface
from envelope.engine.moisture.year import sky_cooling
from envelope.engine.rules.u_limits import u_limits
from envelope.engine.slips import plausibility_findings
from envelope.engine.solver.source import FieldSource, solve_now
from envelope.voice import gettext_noop

NO_LAYERS = FindingKind(
    "no_layers", gettext_noop("There is no layer that counts yet."), "note", ("u", "f_rsi", "condensation")
)
UNKNOWN_CONDUCTIVITY = FindingKind(
    "conductivity_unknown",
    gettext_noop("The λ of layer %(layers)s is still to be entered, so nothing is assessed."),
    explains=("u", "f_rsi", "condensation"),
    plural=gettext_noop("The λ of layers %(layers)s is still to be entered, so nothing is assessed."),
)
TEXTBOOK = FindingKind(
    "textbook",
    gettext_noop("This is the plain textbook calculation, with no surcharge on λ and no ΔU. The real U is higher."),
)


def assess_assembly(assembly: Assembly, settings: Settings, fields: FieldSource = solve_now) -> AssemblyResult:
    element = settings.rule_set.element(assembly.element)
    conditions = design_conditions(settings, assembly.conditions, element)
    layers = assess_layers(assembly, heat_flow_of(assembly))
    surfaces = assess_surfaces(assembly, layers)
    solver = Solver(fields, surfaces.rsi, conditions)
    bare = bare_stacks(assembly, surfaces)
    unknown = lacking_conductivity(layers)
    if bridges := () if unknown else assess_bridges(assembly, bare, solver):
        layers = assess_layers(counted_once(assembly, bridges), surfaces.heat_flow)
    weighing = weigh(layers, assembly.weight)
    limits = u_limits(element, weighing.weight, conditions.prevailing_temperature)
    unassessed = AssemblyResult(
        assembly,
        element,
        conditions,
        surfaces,
        layers,
        weighing,
        limits,
        (NO_LAYERS(),),
        own_rules=settings.own_rules,
        site=settings.site,
    )
    if assembly.opening:
        return _with_opening(unassessed, assess_opening(assembly.opening))
    if unknown:
        return replace(unassessed, findings=(UNKNOWN_CONDUCTIVITY(unknown),))
    transmittance = assess_transmittance(assembly, layers, surfaces)
    slips = plausibility_findings(assembly, element, layers)
    if transmittance is None:
        return replace(unassessed, findings=(*unassessed.findings, *slips))

    field, no_field = None, None
    if assembly.method == "field":
        no_field = next((each.obstacle for each in bridges if each.obstacle), None)
        found = no_field or assess_field(transmittance, bridges, solver)
        field, no_field = (found, None) if isinstance(found, AssemblyField) else (None, found)
        transmittance = field.transmittance if field else transmittance
    coldest = field.f_rsi if field else min((each.f_rsi for each in bridges if each.f_rsi is not None), default=None)
    climate = monthly_climate(settings, assembly.conditions, element)
    by_months = settings.rule_set.surface_factor == "monthly"
    surface = assess_surface(transmittance, surfaces.rsi, conditions, climate, by_months=by_months, by_fields=coldest)
    trial = MoistureTrial(assembly, surfaces.rsi, conditions, climate, sky_cooling(assembly, layers))
    stack = transmittance.closed
    design_day = trial.day(stack)
    u_verdict = check_u(transmittance, limits)
    surface_verdict, surface_findings = check_surface(surface, outside_method=transmittance.outside_method)
    moisture = check_moisture(stack, element, weighing.weight, design_day, trial)
    by_altitude: list[Finding] = []
    months_may_decide = moisture.hangs_on_the_months or by_months
    if climate and months_may_decide and (unshifted := unshifted_climate(settings, assembly, element, climate)):
        if moisture.hangs_on_the_months:
            elsewhere = check_moisture(stack, element, weighing.weight, design_day, replace(trial, climate=unshifted))
            by_altitude += altitude_findings("condensation", climate, moisture.verdict, elsewhere.verdict)
        if by_months:
            there = replace(surface, monthly=assess_monthly_surface(unshifted))
            verdict_there, _ = check_surface(there, outside_method=transmittance.outside_method)
            by_altitude += altitude_findings("f_rsi", climate, surface_verdict, verdict_there)
    dynamic, dynamic_findings = assess_dynamic(transmittance.closed, surfaces.rsi)
    contact, contact_findings = assess_contact(transmittance.closed, surfaces, surface.temperature)
    ground, ground_findings = assess_ground(assembly, transmittance, surfaces)
    result = replace(
        unassessed,
        field=field,
        bridges=bridges,
        lined_up=assess_lined_up(bridges, bare, solver),
        transmittance=transmittance,
        surface=surface,
        design_day=design_day,
        climate=climate,
        monthly=moisture.year,
        pierced_year=moisture.pierced_year,
        dynamic=dynamic,
        contact=contact,
        ground=ground,
        checks=Checks(u_verdict, surface_verdict, moisture.verdict),
        findings=(
            *slips,
            *([TEXTBOOK()] if assembly.textbook else []),
            *([LAYERED_OPENING()] if element.is_opening else []),
            *method_findings(transmittance, weighing),
            *limit_findings(transmittance.u, u_verdict, limits, conditions),
            *surface_findings,
            *moisture.findings,
            *by_altitude,
            *milder_findings(settings, element, conditions, climate),
            *scope_findings(stack.layers, element, surfaces.heat_flow),
            *dynamic_findings,
            *contact_findings,
            *ground_findings,
        ),
    )
    return settle(result, no_field) if assembly.needs_fields else result


def _with_opening(result: AssemblyResult, opening: OpeningResult) -> AssemblyResult:
    verdict = check_between(opening.u, opening.u, result.limits)
    findings = (*limit_findings(opening.u, verdict, result.limits, result.conditions), ONLY_U())
    return replace(result, opening=opening, checks=Checks(verdict), findings=findings)
