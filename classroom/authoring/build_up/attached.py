"""What a task attaches to its layers: what goes when they go, and how it comes back with them."""

from collections.abc import Iterator

from django.utils.translation import gettext

from classroom.authoring.own_questions.checks import formula_faults
from classroom.authoring.task_making import cleaned, rebuilt
from classroom.marking import STEP_NAMES
from classroom.tasks.document import StepKind, Task, Variation
from envelope import wording
from envelope.engine.assembly import assess_assembly
from envelope.engine.document import Assembly, InvalidProjectError, Node
from envelope.voice import gettext_noop
from envelope.web.language import voice


class SetAside(Node):
    """What earlier saves took from the task, kept so that undo can bring it back."""

    variations: tuple[Variation, ...] = ()
    steps: tuple[StepKind, ...] = ()
    locks: dict[str, bool] = {}  # by the id of each removed layer


def on_build_up(task: Task, assembly: Assembly, aside: SetAside) -> tuple[Task, SetAside]:
    """The task on this build-up, and what is then set aside. Raises InvalidProjectError."""
    if not assembly.layers:
        raise InvalidProjectError.because(gettext_noop("The build-up needs at least one layer."))
    varied = set(map(_subject, task.variations))
    whole = task.model_copy(
        update={
            "variations": (*task.variations, *(each for each in aside.variations if _subject(each) not in varied)),
            "steps": (*task.steps, *aside.steps),
            "assembly": task.assembly.model_copy(update={"textbook": assembly.textbook}),
        }
    )
    after = rebuilt(whole, cleaned(task.model_copy(update={"assembly": assembly})))
    present = [layer.id or "" for layer in after.assembly.layers]
    locks = aside.locks | {layer.id or "": layer.id in task.locked_layers for layer in task.assembly.layers}
    locked = {key for key in present if locks.get(key, key in after.locked_layers)}
    in_order = tuple(key for key in dict.fromkeys((*after.locked_layers, *present)) if key in locked)
    return after.model_copy(update={"locked_layers": in_order}), SetAside(
        variations=tuple(each for each in whole.variations if each not in after.variations),
        steps=tuple(step for step in dict.fromkeys(whole.steps) if step not in after.steps),
        locks={key: is_locked for key, is_locked in locks.items() if key not in present},
    )


def losses(before: Task, after: Task) -> Iterator[str]:
    titles = layer_titles(before)
    yield from (_varying(each, titles) for each in before.variations if each not in after.variations)
    if before.kind == "design":
        gone = (key for key in before.locked_layers if key not in after.locked_layers)
        yield from (gettext("the lock on “%(layer)s”") % {"layer": titles[key]} for key in gone)
    else:
        gone = (step for step in before.steps if step not in after.steps)
        yield from (gettext("the step “%(step)s”") % {"step": gettext(STEP_NAMES[step])} for step in gone)
        # Such a question stays in the task, and works again once its layer is back.
        was_broken = formula_faults(before)
        for number in (number for number in formula_faults(after) if number not in was_broken):
            yield gettext("a value that the formula of your question %(number)s needs") % {"number": number}


def varying(task: Task) -> list[str]:
    """What a student is dealt in place of the editor's value."""
    titles = layer_titles(task)
    return [_varying(each, titles) for each in task.variations if each.choices]


def layer_titles(task: Task) -> dict[str | None, str]:
    layers = assess_assembly(task.assembly, task.settings).layers
    return {each.layer.id: wording.layer_title(each, voice()) for each in layers}


def _subject(variation: Variation) -> tuple[str, str | None]:
    return variation.what, variation.layer


def _varying(variation: Variation, titles: dict[str | None, str]) -> str:
    phrases = {
        "thickness": gettext("the varying thickness of “%(layer)s”"),
        "material": gettext("the varying material of “%(layer)s”"),
    }
    if variation.what == "indoor_humidity":
        return gettext("the varying indoor humidity")
    if variation.what not in phrases:
        return gettext("the varying outdoor temperature")
    return phrases[variation.what] % {"layer": titles[variation.layer]}
