"""The inputs and buttons of the page of topics and weights."""

from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext

from classroom.models import Course
from classroom.year.outline_document import MOST_TOPICS, WEIGHT, Outline, topic_key
from envelope.engine.document import InvalidProjectError
from envelope.voice import gettext_noop
from envelope.web.live.actions import Edit
from envelope.web.live.form import LiveForm
from envelope.web.live.inputs import Choice, Data, Input
from envelope.web.live.paths import position_in

NEW_TOPIC = "new"  # its id until it is stored


@dataclass(frozen=True)
class _TopicName(Input):
    def parse(self, text: str) -> object:
        if name := super().parse(text):
            return name
        raise ValidationError(gettext("Give the topic a name."))


def form_of(course: Course) -> LiveForm[Outline]:
    topics = [Choice(topic_key(topic.pk), topic.name) for topic in course.topics.all()]
    inputs = {
        "topics.name": _TopicName(gettext("Name of the topic"), kind="text"),
        "items.topic": Input(gettext("Topic"), kind="choice", choices=[*topics, Choice(None, gettext("No topic"))]),
        "items.weight": Input(gettext("Weight in the grade"), WEIGHT, step=1),
    }
    actions = {"add_topic": _add_topic, "remove_topic": _remove_topic, "move": _move, "place": _place}
    return LiveForm(inputs, actions)


def _add_topic(edit: Edit) -> None:
    if len(edit.data["topics"]) >= MOST_TOPICS:
        raise InvalidProjectError.because(gettext_noop("A course can have at most %(most)s topics."), most=MOST_TOPICS)
    edit.data["topics"].append({"id": NEW_TOPIC, "name": gettext("New topic")})
    edit.focus = NEW_TOPIC


def _remove_topic(edit: Edit) -> None:
    """What stood under it stays, without a topic."""
    topics, topic = edit.data["topics"], edit.target()
    del topics[position_in(topics, topic["id"])]
    edit.focus = "add-topic"


def _move(edit: Edit) -> None:
    """One step up or down. From the edge of its topic an item steps into the next."""
    row, by = edit.target(), {"-1": -1, "1": 1}[edit.arguments["by"]]
    topics, items = edit.data["topics"], edit.data["items"]
    if row in topics:
        _swap(topics, row, _beside(topics, row, by))
    elif neighbour := _beside([each for each in items if each.get("topic") == row.get("topic")], row, by):
        _swap(items, row, neighbour)
    else:
        keys = [*(topic["id"] for topic in topics), None]
        if 0 <= (place := keys.index(row.get("topic")) + by) < len(keys):
            items.remove(row)
            items.insert(0 if by > 0 else len(items), row | {"topic": keys[place]})


def _place(edit: Edit) -> None:
    """Where it was dropped: `before` another of its kind, or last. An item also gets the `topic` there."""
    row, topics = edit.target(), edit.data["topics"]
    rows = topics if row in topics else edit.data["items"]
    rows.remove(row)
    if rows is not topics:
        key = edit.arguments.get("topic")
        row["topic"] = topics[position_in(topics, key)]["id"] if key else None
    before = edit.arguments.get("before")
    rows.insert(position_in(rows, before) if before else len(rows), row)


def _beside(rows: list[Data], row: Data, by: int) -> Data | None:
    place = rows.index(row) + by
    return rows[place] if 0 <= place < len(rows) else None


def _swap(rows: list[Data], one: Data, other: Data | None) -> None:
    if other:
        here, there = rows.index(one), rows.index(other)
        rows[here], rows[there] = other, one
