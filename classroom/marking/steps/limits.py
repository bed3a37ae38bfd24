"""The steps on the limits of U: the required value with its verdict, and the two better levels."""

from collections.abc import Iterator
from dataclasses import replace

from classroom.marking.steps.step import Question, TaskStep, Working, as_in_tables
from classroom.marking.tolerance import exactly
from classroom.tasks.document import Level, Task
from envelope.engine import AssemblyResult
from envelope.engine.rules import ELEMENTS, LEVELS
from envelope.engine.verdicts import Verdict, at_most, decide
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT
from envelope.wording.lines import verdict_word
from envelope.wording.rules.edition import level_name, limit_title

_BETTER_LEVELS: dict[Level, str] = {"recommended": "U_{rec}", "passive": "U_{pas}"}
# Read from a table, so no slip in the calculation bears on them.
LIMIT_KEYS = ("limit", *(f"limit-{level}" for level in _BETTER_LEVELS))


def _ask_verdict(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("limit", "verdict", limit_title(result.edition, "required", voice), "U_{N}", U_UNIT)
    verdicts = tuple((verdict.value, verdict_word(verdict, voice)) for verdict in (Verdict.PASS, Verdict.FAIL))
    yield Question("verdict", "verdict", voice.gettext("Verdict on U"), choices=verdicts, headline=True)


def _ask_levels(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for level, symbol in _BETTER_LEVELS.items():
        yield Question(f"limit-{level}", "levels", limit_title(result.edition, level, voice), symbol, U_UNIT)
    named = ((level, level_name(result.edition, level, voice)) for level in LEVELS)
    levels = (("none", voice.gettext("no level")), *named)
    yield Question(
        "best_level", "levels", voice.gettext("The best level that U reaches"), choices=levels, headline=True
    )


def work_limits(working: Working, u: float) -> dict[Level, float]:
    """Returns the student's required U, and each other limit that they have wrong."""
    limits = working.result.limits
    if limits is None:
        return {}
    own: dict[Level, float] = {"required": working.carry("limit", "verdict", limits.required)}
    working.answer("verdict", "verdict", decide(at_most(u, own["required"])).value)
    if "levels" not in working.task.steps:
        return own
    for level in _BETTER_LEVELS:
        if (limit := getattr(limits, level)) is not None:
            typed = working.carry(f"limit-{level}", "levels", limit, misses=_misread(working.result, level))
            own |= {level: typed} if typed != limit else {}
    read = replace(
        limits,
        required=own["required"],
        recommended=own.get("recommended", limits.recommended),
        passive=own.get("passive", limits.passive),
    )
    working.answer("best_level", "levels", read.level(u))
    return own


def _misread(result: AssemblyResult, level: Level) -> Iterator[tuple[str, float]]:
    """The likeliest slip first."""
    temperature = result.conditions.prevailing_temperature
    rows = (result.edition.u_limits(element, result.weight, temperature) for element in ELEMENTS)
    found = (
        *(("wrong_weight", getattr(each, level)) for each in result.limits_by_weight.values()),
        *(("wrong_column", getattr(result.limits, other)) for other in LEVELS),
        *(("wrong_row", getattr(row, level)) for row in rows if row),
    )
    return ((code, limit) for code, limit in found if limit)


def wrong_limits(result: AssemblyResult) -> Iterator[tuple[str, float]]:
    """What a slip of the eye in the table gives instead of the required U."""
    temperature = result.conditions.prevailing_temperature
    for element in ELEMENTS:
        if limits := result.edition.u_limits(element, result.weight, temperature):
            yield "wrong_row", limits.required
    yield from (("wrong_level", limit) for limit in (result.u_recommended, result.u_passive) if limit)


VERDICT = TaskStep(
    name=_("The limit and the verdict"),
    ask=_ask_verdict,
    givens=("delta_u", "limits"),
    rests_on_u=True,
    tolerance=exactly,
    figure=as_in_tables,
    mistakes={
        "wrong_row": _("The limit from the wrong row of the table"),
        "wrong_level": _("The limit for another level than the required one"),
    },
)
BETTER_LEVELS = TaskStep(
    name=_("The two stricter limits of U"),
    ask=_ask_levels,
    hint=_("Where the table gives a range, take its upper end."),
    givens=("delta_u", "limits"),
    rests_on_u=True,
    tolerance=exactly,
    figure=as_in_tables,
    mistakes={
        "wrong_weight": _("The limits for light and heavy assemblies mixed up"),
        "wrong_column": _("The limit from the wrong column of the table"),
    },
)
