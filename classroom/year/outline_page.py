"""The page of topics and weights."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse

from classroom.access import taught_course
from classroom.outline import items_in, whole_outline
from classroom.year.outline_document import Outline, StoredOutline, topic_key
from classroom.year.outline_editing import NEW_TOPIC, form_of
from envelope.web.live.form import render_live
from projects.live import live_view


@live_view
def page(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    state = form_of(course).handle(request, StoredOutline(course))
    # As stored, where a new topic has its key, and with the topics that there are now to choose from.
    sections = whole_outline(course)
    state.document, state.table = Outline.of(sections), form_of(course).table
    if state.focus == NEW_TOPIC:
        state.focus = f"f-topics.{state.document.topics[-1].id}.name" if state.document.topics else ""
    scope, whole = state.scope, sum(item.weight * item.points for item in items_in(sections))
    shown = [
        {
            "topic": section.topic,
            "key": (key := topic_key(section.topic.pk if section.topic else None) or ""),
            "scope": scope.at(f"topics.{key}") if key else None,
            "share": whole and 100 * sum(item.weight * item.points for item in section.items) / whole,
            "rows": [
                (item, scope.at(f"items.{item.key}"), whole and 100 * item.weight * item.points / whole)
                for item in section.items
            ],
        }
        for section in sections
    ]
    context = {"course": course, "teaching": True, "tab": "course", "sections": shown, "has_topics": len(shown) > 1}
    return render_live(request, "classroom/year/outline.html", state, context)
