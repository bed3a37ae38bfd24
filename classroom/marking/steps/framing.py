"""The steps on framed layers: the sections, the two limits and their ratio."""

from collections.abc import Iterator, Sequence
from functools import partial

from classroom.marking.steps.naming import numbered_title, part_mark
from classroom.marking.steps.step import Question, TaskStep, Working
from classroom.marking.tolerance import within_percent
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.heat import GREATEST_RATIO, Framing, Stack, fokin_mean, in_parallel, iso_mean
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import R_UNIT

MOST_SECTIONS = 12  # nobody works more by hand
RATIO_LIMIT = GREATEST_RATIO["fokin"]
_BY_SECTIONS = {"fractions", "sections", "mixed_layers"}
_LAMBDA_DECIMALS = 3


def _section_titles(result: AssemblyResult, voice: Voice) -> Iterator[tuple[int, str]]:
    frame = result.framing
    for number, section in enumerate(frame.sections if frame else (), 1):
        crossed = zip(frame.layers if frame else (), section.parts, strict=True)
        parts = ", ".join(part_mark(layer, part) for layer, part in crossed)
        yield number, voice.say(_("Section %(number)s, through %(parts)s"), number=number, parts=parts)


def _ask_fractions(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for number, title in _section_titles(result, voice):
        yield Question(f"fraction-{number}", "fractions", title, f"f_{{{number}}}")


def _ask_sections(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    if task.assembly.method == "iso":
        label, symbol = _("%(section)s, with surface resistances"), "R_{{T,{}}}"
    else:
        label, symbol = _("%(section)s, without surface resistances"), "R_{{s{}}}"
    for number, title in _section_titles(result, voice):
        yield Question(f"section-{number}", "sections", voice.say(label, section=title), symbol.format(number), R_UNIT)


def _ask_mixed_layers(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for layer in result.layers:
        number = layer.index + 1
        yield Question(f"mixed-{number}", "mixed_layers", numbered_title(layer, voice), f"R″_{{{number}}}", R_UNIT)


def _ask_bounds(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    if task.assembly.method == "iso":
        upper = voice.gettext("Upper limit, with surface resistances"), "R′_{T}"
        lower = voice.gettext("Lower limit, with surface resistances"), "R″_{T}"
    else:
        upper = voice.gettext("Upper limit, without surface resistances"), "R′"
        lower = voice.gettext("Lower limit, without surface resistances"), "R″"
    yield Question("r_upper", "bounds", *upper, R_UNIT, headline=True)
    yield Question("r_lower", "bounds", *lower, R_UNIT, headline=True)


def _ask_ratio(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("ratio", "ratio", voice.gettext("Upper limit divided by the lower"), "R′/R″", headline=True)
    label = voice.say(_("Is the ratio at most %(limit)s?"), limit=RATIO_LIMIT)
    whether = (("yes", voice.gettext("yes")), ("no", voice.gettext("no")))
    yield Question("ratio_within", "ratio", label, choices=whether, headline=True)


def work_framing(working: Working, stack: Stack) -> float:
    """RT with any framing combined, at a taper's thinnest point. Fokin's method leaves the surfaces out till then."""
    frame = stack.framing
    if frame is None:
        return stack.r_thinnest
    by_iso = frame.method == "iso"
    if _BY_SECTIONS & set(working.task.steps) and len(frame.sections) <= MOST_SECTIONS:
        fractions = _fractions(working, frame)
        upper, lower = _upper(working, frame, fractions), _lower(working, frame, fractions)
    else:
        upper = working.carry("r_upper", "bounds", frame.r_upper if by_iso else frame.fokin_upper)
        lower = working.carry("r_lower", "bounds", frame.r_lower if by_iso else frame.fokin_lower)
    if "ratio" in working.task.steps:
        _ratio(working, frame, upper / lower)
    return iso_mean(upper, lower) if by_iso else frame.r_surfaces + fokin_mean(upper, lower)


def _fractions(working: Working, frame: Framing) -> list[float]:
    shares = [section.fraction for section in frame.sections]
    own: list[float] = []
    for number, share in enumerate(shares, 1):
        misses = [("fraction_in_percent", 100 * share)]
        if len(shares) == 2:
            narrow = min(shares) / max(shares)
            misses += [("clear_width", narrow if share < 0.5 else 1 - narrow), ("fractions_swapped", 1 - share)]
        rest = [1 - sum(own)] if own and number == len(shares) else []
        own.append(working.carry(f"fraction-{number}", "fractions", share, *rest, misses=misses))
    return own


def _upper(working: Working, frame: Framing, fractions: Sequence[float]) -> float:
    by_iso = frame.method == "iso"
    values = [section.r_total if by_iso else section.r_layers for section in frame.sections]
    own: list[float] = []
    for number, value in enumerate(values, 1):
        # The sections share all but the frame, and so an error in that sum.
        chained = [own[0] + value - values[0]] if own else []
        misses = [("only_the_frame", value - frame.r_plain)]
        misses += [] if by_iso else [("with_surfaces", value + frame.r_surfaces)]
        own.append(working.carry(f"section-{number}", "sections", value, *chained, misses=misses))
    paths = list(zip(fractions, own, strict=True))
    return working.carry("r_upper", "bounds", in_parallel(paths), misses=_parallel_misses(paths))


def _lower(working: Working, frame: Framing, fractions: Sequence[float]) -> float:
    total = frame.r_plain + (frame.r_surfaces if frame.method == "iso" else 0)
    for place, (layer, stated) in enumerate(zip(frame.layers, frame.r_mixed, strict=True)):
        crossings = [(share, section.parts[place]) for share, section in zip(fractions, frame.sections, strict=True)]
        paths = [(share, layer.parts[part].resistance) for share, part in crossings]
        value, metres = in_parallel(paths), layer.thickness_mm / 1000
        # On paper it often comes from a mean λ, written to three decimals.
        by_lambda = metres / (round(metres / value, _LAMBDA_DECIMALS) or metres / value)
        misses = [*_parallel_misses(paths), ("frame_ignored", layer.resistance)]
        total += working.carry(f"mixed-{layer.index + 1}", "mixed_layers", value, stated, by_lambda, misses=misses)
    return working.carry("r_lower", "bounds", total)


def _parallel_misses(paths: Sequence[tuple[float, float]]) -> list[tuple[str, float]]:
    return [("mean_of_r", sum(share * each for share, each in paths)), ("not_inverted", 1 / in_parallel(paths))]


def _ratio(working: Working, frame: Framing, of_own: float) -> None:
    """The engine's ratio has the surfaces in both limits. That of Fokin's limits, which lack them, is right too."""
    ratio = of_own if frame.method == "iso" else of_own * frame.ratio * frame.fokin_lower / frame.fokin_upper
    own = working.carry("ratio", "ratio", ratio, of_own, misses=[("ratio_inverted", 1 / of_own)])
    working.answer("ratio_within", "ratio", "yes" if own <= RATIO_LIMIT else "no")


FRACTIONS = TaskStep(
    name=_("Fractions of the sections"),
    ask=_ask_fractions,
    hint=_("Each section’s share of the area, as a number from 0 to 1."),
    tolerance=partial(within_percent, enough_decimals=2),  # a stud's 0.096 may be 0.10
    mistakes={
        "fraction_in_percent": _("The fraction given in per cent"),
        "clear_width": _("The width divided by the gap instead of the spacing"),
        "fractions_swapped": _("The fractions of the two sections swapped"),
    },
)
SECTIONS = TaskStep(
    name=_("Resistance of each section"),
    ask=_ask_sections,
    mistakes={"only_the_frame": _("The layers outside the frame left out of the section")},
)
MIXED_LAYERS = TaskStep(
    name=_("Framed layers for the lower limit"),
    ask=_ask_mixed_layers,
    hint=_("R of the whole layer, with its parts side by side."),
    mistakes={
        "mean_of_r": _("Resistances averaged instead of their reciprocals"),
        "not_inverted": _("The sum of f/R not turned back into a resistance"),
        "frame_ignored": _("The frame ignored, as if the filling ran through"),
    },
)
BOUNDS = TaskStep(name=_("Upper and lower limit"), ask=_ask_bounds)
RATIO = TaskStep(
    name=_("Ratio of the limits"),
    ask=_ask_ratio,
    mistakes={"ratio_inverted": _("The lower limit divided by the upper")},
)
