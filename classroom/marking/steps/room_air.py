"""The steps on what the room's air asks of a surface: its dew point, and the required temperature factor."""

from collections.abc import Iterator
from dataclasses import replace

from classroom.marking.steps.step import Question, TaskStep, UpToU, Working
from classroom.marking.tolerance import within_kelvins
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.moisture import DesignConditions, surface_at
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.lines import verdict_word


def _ask_dew_point(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    label = voice.gettext("Dew point of the indoor air")
    yield Question("dew_point", "dew_point", label, "θ_{w}", "°C", headline=True)


def _ask_required(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("f_rsi_n", "f_rsi_required", voice.gettext("Required factor"), "f_{Rsi,N}", headline=True)
    verdicts = tuple((verdict.value, verdict_word(verdict, voice)) for verdict in (Verdict.PASS, Verdict.FAIL))
    label = voice.gettext("Verdict on the temperature factor")
    yield Question("f_rsi_verdict", "f_rsi_required", label, choices=verdicts, headline=True)


def _work_dew_point(working: Working, so_far: UpToU) -> None:
    if "dew_point" not in working.task.steps:
        return
    air = working.result.conditions
    outdoors = replace(
        air, indoor_air_temperature=air.outdoor_temperature, indoor_humidity=air.outdoor_humidity, humidity_margin=0
    )
    misses = [
        ("no_margin", replace(air, humidity_margin=0).dew_point),
        ("room_temperature", replace(air, indoor_air_temperature=air.indoor_temperature).dew_point),
        ("outdoor_air", outdoors.dew_point),
    ]
    working.answer("dew_point", "dew_point", air.dew_point, misses=misses)


def _work_required(working: Working, so_far: UpToU) -> None:
    """Only where the design day decides, and some surface could pass."""
    result, surface = working.result, working.result.surface
    if "f_rsi_required" not in working.task.steps or surface is None or surface.by_months:
        return
    if surface.required is None or surface.design_humidity >= surface.critical_humidity:
        return

    def required_in(air: DesignConditions) -> float | None:
        return surface_at(surface.f_rsi, air, None, result.edition).required

    air = result.conditions
    slipped = (
        ("no_margin", required_in(replace(air, humidity_margin=0))),
        ("no_drying", required_in(replace(air, weather_temperature=0))),
        ("lost_sign", required_in(replace(air, outdoor_temperature=abs(air.outdoor_temperature)))),
    )
    misses = [(code, value) for code, value in slipped if value is not None]
    required = working.carry("f_rsi_n", "f_rsi_required", surface.required, misses=misses)
    # Where a stud leaves the engine without a verdict, the mean surface must not be said to pass.
    if (factor := working.answers.get("f_rsi")) and result.checks.f_rsi is not Verdict.NOT_ASSESSED:
        passes = working.own("f_rsi", float(factor.value)) >= required
        working.answer("f_rsi_verdict", "f_rsi_required", (Verdict.PASS if passes else Verdict.FAIL).value)


DEW_POINT = TaskStep(
    name=_("Dew point"),
    ask=_ask_dew_point,
    work=_work_dew_point,
    hint=_("At θ_{ai}, with any safety margin added to the humidity."),
    givens=("temperatures", "humidity"),
    tolerance=within_kelvins,
    figure=lambda value, voice: voice.fixed(value, 2),
    mistakes={
        "no_margin": _("The safety margin on the humidity forgotten"),
        "room_temperature": _("The design indoor temperature instead of that of the indoor air"),
        "outdoor_air": _("The dew point of the outdoor air"),
    },
)
F_RSI_REQUIRED = TaskStep(
    name=_("The required factor and the verdict"),
    ask=_ask_required,
    work=_work_required,
    hint=_(
        "Add the safety margin to the humidity. Take one point off for each kelvin that the outdoor air lies below "
        "−5 °C, and at most ten."
    ),
    givens=("temperatures", "humidity"),
    mistakes={"no_drying": _("The humidity not lowered for the frost")},
)
