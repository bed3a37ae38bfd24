"""The steps on a small house: each surface's heat transfer, their sum with ΔU, and the mean U."""

from collections.abc import Iterator
from statistics import fmean

from classroom.marking.steps.step import Question, TaskStep, Working
from classroom.tasks.document import Task
from classroom.tasks.figures import House, HouseRow
from envelope.engine import AssemblyResult
from envelope.engine.building import Sums
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT


def row_title(number: int, row: HouseRow, voice: Voice) -> str:
    return f"{number}. {row.name}" if row.name else voice.say(_("Surface %(number)s"), number=number)


def _ask_losses(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for number, row in enumerate(task.house.rows if task.house else (), 1):
        yield Question(f"loss-{number}", "house_losses", row_title(number, row, voice), f"H_{{{number}}}", "W/K")


def _ask_area(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("house_area", "house_area", voice.gettext("Area of the envelope"), "A", "m²", headline=True)


def _ask_heat_transfer(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    label = voice.gettext("All surfaces and the thermal bridges")
    yield Question("heat_transfer", "heat_transfer", label, "H_{T}", "W/K", headline=True)


def _ask_mean_u(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("mean_u", "mean_u", voice.gettext("Mean U of the envelope"), "U_{em}", U_UNIT, headline=True)


def work_house(working: Working, house: House) -> None:
    if not (counted := house.counted):
        return
    surfaces = sum(
        working.carry(f"loss-{number}", "house_losses", row.heat_transfer, misses=_loss_misses(row, house.delta_u))
        for number, row in enumerate(house.rows, 1)
    )
    misses = [
        ("area_times_b", sum(row.area_m2 * row.b for row in counted)),
        ("outdoors_only", sum(row.area_m2 for row in counted if row.b == 1)),
        ("heated_neighbour", sum(row.area_m2 for row in house.rows)),
    ]
    area = working.carry("house_area", "house_area", house.area_m2, misses=misses)

    allowance = house.delta_u * area
    misses = [
        ("no_delta_u", surfaces),
        ("no_b", sum(row.area_m2 * row.u for row in counted) + allowance),
        ("delta_u_twice", surfaces + 2 * allowance),
    ]
    total = working.carry("heat_transfer", "heat_transfer", Sums(surfaces, 0, allowance).total, misses=misses)

    # Where HT is not asked, its mistakes first show here.
    misses = [(code, value / area) for code, value in misses]
    misses += [("delta_u_twice", total / area + house.delta_u), ("unweighted", fmean(row.u for row in counted))]
    working.answer("mean_u", "mean_u", total / area, misses=misses)


def _loss_misses(row: HouseRow, delta_u: float) -> Iterator[tuple[str, float]]:
    yield "no_b", row.area_m2 * row.u
    yield "delta_u_in_row", row.area_m2 * (row.u + delta_u) * row.b


LOSSES = TaskStep(
    name=_("Heat transfer of each surface"),
    ask=_ask_losses,
    hint=_("Without ΔU, which is added once for the whole envelope."),
    mistakes={"no_b": _("The factor b forgotten"), "delta_u_in_row": _("ΔU added to the U of one surface")},
)
AREA = TaskStep(
    name=_("Area of the envelope"),
    ask=_ask_area,
    mistakes={
        "area_times_b": _("The areas multiplied by b"),
        "outdoors_only": _("Only the surfaces toward outdoor air counted"),
        "heated_neighbour": _("A surface with b = 0 counted in the area"),
    },
)
HEAT_TRANSFER = TaskStep(
    name=_("Heat transfer of the envelope"),
    ask=_ask_heat_transfer,
    mistakes={"delta_u_twice": _("ΔU added twice")},
)
MEAN_U = TaskStep(
    name=_("Mean U of the envelope"),
    ask=_ask_mean_u,
    mistakes={"unweighted": _("The U-values averaged without their areas")},
)
