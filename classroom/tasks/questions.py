"""The questions that a teacher adds to the steps of a calculation."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from classroom.formulas.names import ANSWER, Name
from classroom.formulas.parsing import FORMULA_LENGTH, LOST, names_in, parse, with_names
from classroom.tasks.ids import refuse_repeated_ids
from classroom.tasks.texts import clean_lines
from envelope.engine.document import Flag, Node, RefusalError, limits, one_line, within
from envelope.engine.document import Name as Line
from envelope.voice import gettext_noop as _

QuestionKind = Literal["number", "choice", "text", "photo"]
MOST_QUESTIONS = 20
MOST_OPTIONS = 10
QUESTION_LENGTH = 2000
WEIGHT = limits.Range(0, 100)
TOLERANCE = limits.Range(0, 1_000_000)
KEY_PREFIX = "own-"

Paragraphs = Annotated[str, Field(strict=True, max_length=QUESTION_LENGTH), BeforeValidator(clean_lines)]
Short = Annotated[str, Field(strict=True, max_length=30), BeforeValidator(one_line)]
# A question's id is part of an input's name, and is sent to the student.
Key = Annotated[str, Field(strict=True, pattern="^[A-Za-z0-9]{1,20}$")]
Ids = Annotated[tuple[Line, ...], Field(max_length=limits.LAYERS)]


def _readable(formula: str) -> str:
    if formula:
        parse(formula)
    return formula


class Option(Node):
    id: Key
    text: Line = ""
    right: Flag = False


class OwnQuestion(Node):
    id: Key
    kind: QuestionKind
    text: Paragraphs = ""
    weight: Annotated[float, within(WEIGHT)] = 1  # a ticked step has 1
    explanation: Paragraphs = ""  # comes with the solution
    # A number.
    formula: Annotated[
        str, Field(strict=True, max_length=FORMULA_LENGTH), BeforeValidator(one_line), AfterValidator(_readable)
    ] = ""
    # The ids that the formula's numbers stood for when it was typed, so that d2 stays with its layer.
    layers: Ids = ()
    questions: Ids = ()
    symbol: Short = ""
    unit: Short = ""
    tolerance: Annotated[float, within(TOLERANCE)] | None = None  # None takes the task's
    tolerance_in: Literal["percent", "unit"] = "percent"
    # A choice.
    options: Annotated[tuple[Option, ...], Field(max_length=MOST_OPTIONS)] = ()
    settled: Line | None = None  # in a variant: the answer given before its solution was seen, which stays

    @model_validator(mode="after")
    def _has_one_right_option(self) -> Self:
        refuse_repeated_ids((option.id for option in self.options), "options")
        if sum(option.right for option in self.options) > 1:
            raise RefusalError(_("Only one answer can be right."), at=("options",))
        return self

    @property
    def key(self) -> str:
        """Of its answer."""
        return KEY_PREFIX + self.id

    @property
    def by_teacher(self) -> bool:
        return self.kind in {"text", "photo"}

    @property
    def offered(self) -> dict[str, Option]:
        """By their place, so that not even an id can tell which is right."""
        return {str(place): each for place, each in enumerate((each for each in self.options if each.text), 1)}

    @property
    def right_option(self) -> str:
        return next((place for place, option in self.offered.items() if option.right), "")

    @property
    def names(self) -> tuple[Name, ...]:
        return names_in(self.formula) if self.kind == "number" else ()

    @property
    def lack(self) -> str:
        """What it needs before a student can be asked it."""
        if not self.text:
            return _("Write the question.")
        if self.kind == "number" and not self.formula:
            return _("Write the formula.")
        if self.kind == "choice" and len(self.offered) < 2:
            return _("Write at least two answers.")
        return _("Mark the right answer.") if self.kind == "choice" and not self.right_option else ""

    def present_name(self, name: Name, layers: Sequence[str], questions: Sequence[str]) -> Name | None:
        """What a name of the formula is called among these ids; None if what it stood for is gone."""
        if not name.number:
            return name
        then, now = (self.questions, questions) if name.kind == ANSWER else (self.layers, layers)
        meant = then[name.number - 1 : name.number]
        return Name(name.kind, now.index(meant[0]) + 1) if meant and meant[0] in now else None

    def present_formula(self, layers: Sequence[str], questions: Sequence[str]) -> str:
        def write(name: Name) -> str | None:
            present = self.present_name(name, layers, questions)
            return None if present == name else str(present or name.stem + LOST)

        return with_names(self.formula, write)


def bound(questions: Sequence[OwnQuestion], layers: Sequence[str]) -> Iterator[OwnQuestion]:
    """A formula that has just been written takes its numbers from the present order. Raises RefusalError."""
    refuse_repeated_ids(question.id for question in questions)
    for index, question in enumerate(questions):
        if question.layers or question.questions:
            yield question
            continue
        of_layers = [name.number for name in question.names if name.kind != ANSWER]
        of_answers = [name.number for name in question.names if name.kind == ANSWER]
        if (last := max(of_layers, default=0)) > len(layers):
            raise RefusalError(_("The build-up has no layer %(number)s."), at=(index, "formula"), number=last)
        if wrong := [each for each in of_answers if each > index or questions[each - 1].kind != "number"]:
            raise RefusalError(NOT_EARLIER, at=(index, "formula"), name=str(Name(ANSWER, wrong[0])))
        earlier = tuple(each.id for each in questions[: max(of_answers, default=0)])
        yield question.model_copy(update={"layers": tuple(layers[:last]), "questions": earlier})


NOT_EARLIER = _("%(name)s must be an earlier question that asks for a number.")
