"""The steps on a window or door: the sizes of its glass, frame and spacer, and from them its U."""

from collections.abc import Iterator

from classroom.marking.steps.step import Question, TaskStep, Working
from classroom.marking.tolerance import within_percent
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.document import PARTS
from envelope.engine.heat import OpeningResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _


def _ask(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("glass_area", "glazing", voice.gettext("Area of the glass"), "A_{g}", "m²")
    yield Question("frame_area", "glazing", voice.gettext("Area of the frame"), "A_{f}", "m²")
    yield Question("spacer_length", "glazing", voice.gettext("Length of the spacer"), "l_{g}", "m")


def work_window(working: Working, opening: OpeningResult) -> float:
    """Returns the student's U."""
    sizes = opening.glazing
    if sizes is None:
        return working.carry("u", "u", opening.u)
    width_mm, height_mm, frame_mm, u_frame, u_glass, psi = (getattr(opening.given, key) for key in PARTS)
    width, height, border = width_mm / 1000, height_mm / 1000, frame_mm / 1000
    whole, around = width * height, 2 * (width + height)

    frame_once = (width - border) * (height - border)
    misses = [("frame_once", frame_once), ("millimetres", sizes.glass_m2 * 1e6)]
    glass = working.carry("glass_area", "glazing", sizes.glass_m2, misses=misses)
    misses = [("corners_twice", around * border), ("millimetres", sizes.frame_m2 * 1e6)]
    rest = whole - glass if glass < whole else sizes.frame_m2
    frame = working.carry("frame_area", "glazing", rest, sizes.frame_m2, misses=misses)
    misses = [("outer_edge", around), ("frame_once", around - 4 * border), ("millimetres", sizes.edge_m * 1000)]
    # The spacer runs around the same pane, so a frame taken off one side is one error.
    is_same_pane = within_percent(working.task, glass, frame_once) and not within_percent(
        working.task, glass, sizes.glass_m2
    )
    chained = [around - 4 * border] if is_same_pane else []
    edge = working.carry("spacer_length", "glazing", sizes.edge_m, *chained, misses=misses)

    lost = glass * u_glass + frame * u_frame + edge * psi
    u = lost / (glass + frame)
    misses = [
        ("no_spacer", u - edge * psi / (glass + frame)),
        ("not_per_area", lost),
        ("per_glass", lost / glass),
        ("glass_and_frame_swapped", (glass * u_frame + frame * u_glass + edge * psi) / (glass + frame)),
    ]
    return working.carry("u", "u", u, lost / whole, misses=misses)


GLAZING = TaskStep(
    name=_("Glass, frame and spacer"),
    ask=_ask,
    hint=_("One pane in a frame of even width. The spacer runs around the visible glass."),
    mistakes={
        "frame_once": _("The frame taken off one side only"),
        "corners_twice": _("The corners of the frame counted twice"),
        "outer_edge": _("The outer edge of the frame instead of the edge of the glass"),
        "no_spacer": _("The spacer forgotten"),
        "not_per_area": _("The heat transfer not divided by the area"),
        "per_glass": _("Divided by the area of the glass alone"),
        "glass_and_frame_swapped": _("U of the glass and of the frame swapped"),
    },
)
