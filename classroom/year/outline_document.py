"""A course's topics, order and weights as the document of a live form, and the way back to the database."""

from dataclasses import dataclass
from typing import Annotated, Self

from django.db import transaction
from pydantic import AfterValidator, Field

from classroom.models import Course, Topic
from classroom.outline import Section, items_in, whole_outline
from envelope.engine.document import Name, Node, limits, within
from envelope.web.live.protocol import Post
from envelope.web.live.stored import StaleEditError, StoredDocument

WEIGHT = limits.Range(0, 100)
MOST_TOPICS = 50


def topic_key(topic_id: int | None) -> str | None:
    return None if topic_id is None else f"t{topic_id}"


class TopicRow(Node):
    id: str
    name: Name


class ItemRow(Node):
    id: str
    topic: str | None = None
    weight: Annotated[float, within(WEIGHT), AfterValidator(lambda weight: round(weight, 2))]


class Outline(Node):
    topics: Annotated[tuple[TopicRow, ...], Field(max_length=MOST_TOPICS)]
    items: tuple[ItemRow, ...]

    @classmethod
    def of(cls, sections: list[Section]) -> Self:
        topics = [section.topic for section in sections if section.topic]
        return cls(
            topics=tuple(TopicRow(id=topic_key(topic.pk) or "", name=topic.name) for topic in topics),
            items=tuple(
                ItemRow(id=item.key, topic=topic_key(item.row.topic_id), weight=item.weight)
                for item in items_in(sections)
            ),
        )


@dataclass
class StoredOutline(StoredDocument[Outline]):
    course: Course
    _loaded: Outline | None = None

    @property
    def row(self) -> Course:
        return self.course

    def load(self) -> Outline:
        self._loaded = Outline.of(whole_outline(self.course))
        return self._loaded

    def check(self, _before: Outline, _after: Outline, /) -> None:
        """Every valid outline is allowed."""

    def save(self, document: Outline, post: Post, _accepted: list[str], /) -> None:
        if document == self._loaded:
            return
        as_read = Course.objects.filter(pk=self.course.pk, revision=self.course.revision)
        with transaction.atomic():
            stamp = post.stamp
            if not as_read.update(revision=self.course.revision + 1, writer=stamp.tab, sequence=stamp.sequence):
                raise StaleEditError
            self._save_items(document, self._save_topics(document))
        self.refresh()

    def refresh(self) -> None:
        try:
            self.course.refresh_from_db()
        except Course.DoesNotExist:
            raise StaleEditError from None

    def _save_topics(self, document: Outline) -> dict[str | None, Topic]:
        stored = {topic_key(topic.pk): topic for topic in self.course.topics.all()}
        kept: dict[str | None, Topic] = {}
        for position, row in enumerate(document.topics):
            topic = kept[row.id] = stored.pop(row.id, Topic(course=self.course))
            if (topic.name, topic.position) != (row.name, position):
                topic.name, topic.position = row.name, position
                topic.save()
        self.course.topics.filter(pk__in=[topic.pk for topic in stored.values()]).delete()
        return kept

    def _save_items(self, document: Outline, topics: dict[str | None, Topic]) -> None:
        stored = {item.key: item.row for item in items_in(whole_outline(self.course))}
        for position, row in enumerate(document.items):
            topic = topics.get(row.topic)
            columns = {"topic_id": topic and topic.pk, "position": position, "weight": row.weight}
            held = stored.get(row.id)
            if held and any(getattr(held, name) != value for name, value in columns.items()):
                type(held).objects.filter(pk=held.pk).update(**columns)
