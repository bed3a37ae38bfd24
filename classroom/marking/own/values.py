"""What the names in a formula stand for, by the true values or by a student's own."""

from collections.abc import Iterator, Mapping, Sequence

from classroom.formulas.names import ANSWER, OF_ASSEMBLY, OF_LAYER, Name
from classroom.formulas.parsing import LOST, lost, parse
from classroom.formulas.tree import FormulaError, value_of
from classroom.marking.working import work_through
from classroom.tasks.document import STEP_KINDS, Task
from classroom.tasks.questions import NOT_EARLIER, OwnQuestion
from envelope.engine import AssemblyResult
from envelope.engine.document import TaperedLayer
from envelope.engine.heat import LayerResult
from envelope.voice import gettext_noop as _

Values = dict[Name, float]

_STEPS = {"conductivity", "resistances", "surfaces", "r_total", "u", "verdict", "temperatures", "f_rsi"}
_STEPS |= {"heat_flux", "house_area", "heat_transfer", "mean_u"}


def variant_values(task: Task, result: AssemblyResult, own: Mapping[str, float]) -> Values:
    """`own` has the student's answers to the steps. A value that was not asked follows from those that were."""
    steps = tuple(step for step in STEP_KINDS if step in _STEPS or step in task.steps)
    worked = work_through(task.model_copy(update={"steps": steps}), result, own)
    air = result.conditions
    found: dict[str, float | str | None] = {
        "delta_u": task.house.delta_u if task.house else result.delta_u,
        "theta_ai": air.indoor_air_temperature,
        "theta_e": air.outdoor_temperature,
        "phi_i": air.indoor_humidity,
        "phi_e": round(air.outdoor_humidity, 1),  # as the task states it
        **{key: value for layer in result.layers for key, value in _of_layer(layer)},
        **{key: own.get(key, answer.value) for key, answer in worked.items()},
    }
    names = {kind: Name(kind) for kind in OF_ASSEMBLY}
    for number in range(1, len(result.layers) + 1):
        names |= {f"{kind}-{number}": Name(kind, number) for kind in OF_LAYER}
    return {name: float(value) for key, name in names.items() if isinstance(value := found.get(key), int | float)}


def _of_layer(layer: LayerResult) -> Iterator[tuple[str, float | None]]:
    """A framed layer has several materials, and a tapered one no one thickness."""
    number, material = layer.index + 1, layer.main.material
    if not isinstance(layer.layer, TaperedLayer):
        yield f"d-{number}", layer.layer.thickness_mm / 1000
    if len(layer.parts) == 1:
        yield f"lambda-{number}", layer.conductivity
        yield f"r-{number}", layer.resistance if layer.counted else 0.0
        yield f"mu-{number}", material.mu if material else None
        yield f"rho-{number}", material.density if material else None
        yield f"sd-{number}", layer.sd_m


def formula_values(task: Task, question: OwnQuestion, values: Values, earlier: Mapping[str, float]) -> Values:
    """By the names as the formula was typed. `earlier` has the answers before it, by id. Raises FormulaError."""
    found = {}
    for name in question.names:
        present = question.present_name(name, task.layer_ids, task.question_ids)
        if present is None:
            raise lost(name.stem + LOST)
        if name.kind != ANSWER:
            value = values.get(present)
        elif present.number > task.question_ids.index(question.id):
            raise FormulaError(NOT_EARLIER, name=str(present))
        else:
            value = earlier.get(task.question_ids[present.number - 1])
        if value is None:
            raise FormulaError(_("%(name)s has no value in this build-up."), name=str(present))
        found[name] = value
    return found


def formula_value(task: Task, question: OwnQuestion, values: Values, earlier: Mapping[str, float]) -> float:
    """Raises FormulaError."""
    return value_of(parse(question.formula), formula_values(task, question, values, earlier))


def true_numbers(
    task: Task, result: AssemblyResult, questions: Sequence[OwnQuestion] = ()
) -> tuple[dict[str, float], dict[str, FormulaError]]:
    """By the question's id: what each formula comes to, and why the others have none. As a rule, of those asked."""
    numbers: dict[str, float] = {}
    faults = {}
    with_formula = [each for each in questions or task.asked if each.kind == "number" and each.formula]
    values = variant_values(task, result, {}) if with_formula else {}
    for question in with_formula:
        try:
            numbers[question.id] = formula_value(task, question, values, numbers)
        except FormulaError as error:
            faults[question.id] = error
    return numbers, faults
