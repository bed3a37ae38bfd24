"""What the student chooses: the surcharge on a declared λ, and the row of a bridge penalty."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from classroom.marking.steps.naming import labelled_parts, part_key, part_mark
from classroom.marking.steps.step import Question, TaskStep, Working
from classroom.marking.tolerance import exactly
from classroom.tasks.document import StepKind, Task
from envelope.engine import AssemblyResult
from envelope.engine.document import BridgePenalty, FramedLayer, Material, limits
from envelope.engine.heat import LayerResult
from envelope.voice import Term, Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import percent
from materials.shipped import shipped_entries

ABSORBENT, OTHER = limits.Range(7, 10), limits.Range(3, 5)  # per cent
_SURCHARGES = {"insulation_mineral": ABSORBENT, "insulation_natural": ABSORBENT, "insulation_foam": OTHER}
_BATTENS, _BRACKETS = _("between timber battens"), _("pierced by the metal brackets of a cladding")
# What the task says in place of each row. Rows that it describes alike are equally right.
_BRIDGES = {
    "rafters": _("between timber rafters"),
    "battens_under_rafters": _BATTENS,
    "hangers": _("pierced by the hangers of a ceiling"),
    "cd_profiles": _("between steel profiles"),
    "steel_brackets": _BRACKETS,
    "aluminium_brackets": _BRACKETS,
    "cladding_battens": _BATTENS,
    "etics_dowels": _("anchored with dowels"),
    "brick_ties": _("pierced by wall ties"),
}

Chosen = Mapping[str, float | str]  # by the key of its question: a surcharge, or the key of a row


@dataclass(frozen=True)
class PenaltyRow:
    key: str
    letter: str
    percent: float
    names: Mapping[str, str]  # by language

    @property
    def bridge(self) -> str:
        return _BRIDGES[self.key]

    def name(self, voice: Voice) -> str:
        return self.names.get(voice.language, self.names["en"])


@dataclass(frozen=True)
class Choice:
    """One question with several right answers."""

    key: str
    step: StepKind
    layer: int
    part: int
    own: float | str  # as the task has it
    options: tuple[float | str, ...]  # the least first; a surcharge may also lie between them
    penalty: int = 0  # its place among those of the part

    def allows(self, value: float | str | None) -> bool:
        if self.step == "penalty" or not isinstance(value, float):
            return value in self.options
        return float(self.options[0]) <= value <= float(self.options[-1])


@cache
def penalty_rows() -> dict[str, PenaltyRow]:
    shipped = shipped_entries("penalties")
    return {
        key: PenaltyRow(
            key,
            chr(ord("A") + place),
            shipped[key]["percent"],
            {"cs": shipped[key]["name_cs"], "en": shipped[key]["name_en"]},
        )
        for place, key in enumerate(_BRIDGES)
    }


def surcharge_range(task: Task, material: Material) -> limits.Range | None:
    """None where the task gives the surcharge, as it does with any that the material's kind would not tell."""
    allowed = _SURCHARGES.get(material.category or "")
    if "surcharge" not in task.steps or task.assembly.textbook or allowed is None:
        return None
    return allowed if allowed.least <= (material.surcharge_percent or 0) <= allowed.most else None


def asked_row(task: Task, penalty: BridgePenalty) -> PenaltyRow | None:
    """None where the task gives the penalty, as it does with a teacher's own."""
    rows = penalty_rows().values() if "penalty" in task.steps else ()
    return next((row for row in rows if penalty.name in row.names.values() and penalty.percent == row.percent), None)


def choices_of(task: Task, result: AssemblyResult) -> list[Choice]:
    parts = ((layer, position) for layer in result.layers for position in range(len(layer.parts)))
    return [choice for layer, position in parts for choice in _choices_in(task, layer, position)]


def _choices_in(task: Task, layer: LayerResult, position: int) -> Iterator[Choice]:
    part, place = layer.parts[position], (layer.index, position)
    if not (part.material and part.steps):
        return
    if allowed := surcharge_range(task, part.material):
        whole = tuple(map(float, range(int(allowed.least), int(allowed.most) + 1)))
        yield Choice(part_key("z", layer, position), "surcharge", *place, float(part.steps.surcharge_percent), whole)
    for index, penalty in enumerate(part.steps.penalties):
        if row := asked_row(task, penalty):
            alike = tuple(each.key for each in penalty_rows().values() if each.bridge == row.bridge)
            yield Choice(part_key(f"p{index + 1}", layer, position), "penalty", *place, row.key, alike, index)


def with_choices(task: Task, choices: list[Choice], chosen: Chosen) -> Task:
    """The task as if it had been set with these choices. What is not in range changes nothing."""
    made = [each for each in choices if each.allows(chosen.get(each.key)) and chosen[each.key] != each.own]
    if not made:
        return task
    data = task.assembly.model_dump()
    for choice in made:
        layer, value = data["layers"][choice.layer], chosen[choice.key]
        holder = layer["parts"][choice.part] if isinstance(task.assembly.layers[choice.layer], FramedLayer) else layer
        if isinstance(value, str):
            _put_row(holder["bridge_penalties"][choice.penalty], penalty_rows()[value], penalty_rows()[str(choice.own)])
        else:
            holder["material"]["surcharge_percent"] = value
    return task.model_copy(update={"assembly": type(task.assembly).model_validate(data)})


def _put_row(penalty: dict[str, Any], row: PenaltyRow, former: PenaltyRow) -> None:
    language = next(language for language, name in former.names.items() if name == penalty["name"])
    penalty.update(name=row.names[language], percent=row.percent)


def work_choices(
    working: Working, layer: LayerResult, position: int, material: Material, penalties: tuple[BridgePenalty, ...]
) -> tuple[Material, tuple[BridgePenalty, ...]]:
    """Answers both steps, and returns the part as the student has it. A choice in range is in the task already."""
    own = list(penalties)
    for choice in _choices_in(working.task, layer, position):
        key, typed = choice.key, working.typed.get(choice.key)
        if isinstance(choice.own, str):
            others = [row.percent for row in penalty_rows().values() if row.key not in choice.options]
            misses = [("other_bridge", each) for each in others]
            working.answer(key, "penalty", *dict.fromkeys((choice.own, *choice.options)), misses=misses)
            penalty = own[choice.penalty]
            own[choice.penalty] = penalty.model_copy(update={"percent": working.own(key, penalty.percent)})
        else:
            misses = list(_surcharge_misses(choice, typed)) if typed is not None else []
            surcharge = working.carry(key, "surcharge", choice.own, least=0, misses=misses)
            material = material.model_copy(update={"surcharge_percent": surcharge})
    return material, tuple(own)


def _surcharge_misses(choice: Choice, typed: float) -> Iterator[tuple[str, float]]:
    if typed == 0:
        yield "declared", typed
    elif any(each.least <= typed <= each.most for each in (ABSORBENT, OTHER)):
        yield "other_range", typed
    elif any(choice.allows(round(100 * share, 9)) for share in (typed, typed - 1)):
        yield "not_percent", typed


def _ask_surcharges(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for layer, position, title in labelled_parts(result, voice):
        yield Question(part_key("z", layer, position), "surcharge", title, f"z_{{{part_mark(layer, position)}}}", "%")


def _ask_penalties(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    rows = penalty_rows()
    offered = tuple(
        (key, f"{row.letter}: {row.name(voice)} (+{percent(row.percent, voice)})") for key, row in rows.items()
    )
    for layer, position, title in labelled_parts(result, voice):
        for choice in _choices_in(task, layer, position):
            if isinstance(choice.own, str):
                label = voice.say(_("%(layer)s, %(bridge)s"), layer=title, bridge=Term(rows[choice.own].bridge))
                yield Question(choice.key, "penalty", label, choices=offered)


SURCHARGE = TaskStep(
    name=_("Surcharge on a declared λ"),
    ask=_ask_surcharges,
    hint=_(
        "Choose 7 to 10 %% for absorbent insulation, such as mineral or natural fibres, and 3 to 5 %% for foams. "
        "Any value in the range is right. Go on with yours."
    ),
    tolerance=exactly,
    figure=lambda value, voice: voice.plain(value),
    mistakes={
        "other_range": _("The surcharge for the other kind of insulation"),
        "not_percent": _("The surcharge not given in per cent"),
    },
)
PENALTY = TaskStep(
    name=_("Row of the bridge penalty"),
    ask=_ask_penalties,
    hint=_("Any row of the table that fits the description is right. Go on with its penalty."),
    tolerance=exactly,
    mistakes={"other_bridge": _("The penalty for another kind of bridge")},
)
