from itertools import count

import pytest

from classroom.outline import whole_outline
from tests.classroom.year.terms import add, at

_sequence = count(1)


@pytest.fixture
def rows(course):
    return {title: f"items.i{add(course, title).pk.hex}" for title in "ABC"}


@pytest.fixture
def send(course, teacher_client):
    def sent(action="", typed=None, extra=None, **arguments):
        course.refresh_from_db()
        values = {"revision": course.revision, "tab": "tab", "sequence": next(_sequence), "action": action}
        values |= {f"field.{name}": text for name, text in (typed or {}).items()}
        values |= {f"with.{name}": value for name, value in arguments.items()}
        return teacher_client.post(at("outline", course), values | (extra or {}))

    return sent


def order(course):
    sections = whole_outline(course)
    return " ".join(f"{each.topic or ''}[{''.join(str(item.row) for item in each.items)}]" for each in sections)


def new_topic(course, send, name):
    focus = send("add_topic").context["live"].focus
    assert send(typed={focus.removeprefix("f-"): name}).status_code == 200
    return f"t{course.topics.get(name=name).pk}"


def test_topics_are_added_filled_moved_and_removed(course, rows, send, student_client, teacher_client):
    walls, roofs = (new_topic(course, send, name) for name in ("Walls", "Roofs"))
    assert order(course) == "Walls[] Roofs[] [ABC]"
    send(typed={f"{rows['C']}.topic": walls})
    send("move", path=rows["A"], by=-1)
    assert order(course) == "Walls[C] Roofs[A] [B]"
    send("place", path=rows["B"], topic=walls, before=rows["C"].removeprefix("items."))
    send("move", path=rows["B"], by=-1)
    send("move", path=f"topics.{roofs}", by=-1)
    assert order(course) == "Roofs[A] Walls[BC] []"
    send("move", path=rows["A"], by=1)
    send("move", path=rows["A"], by=1)
    add(course, "D")
    assert order(course) == "Roofs[] Walls[BAC] [D]"
    listed = student_client.get(at("course", course))
    assert [str(row.item.row) for each in listed.context["sections"] for row in each.rows] == list("BACD")
    assert "Roofs" not in listed.text
    assert teacher_client.get(at("marks_csv", course)).text.splitlines()[0].endswith("B,A,C,D")
    send("remove_topic", path=f"topics.{walls}")
    assert order(course) == "Roofs[] [BACD]"


def test_an_older_tab_is_asked_and_then_changes_only_what_was_typed_there(course, rows, send):
    send(typed={f"{rows['A']}.weight": "2,5"})
    older, stale = {f"{rows['B']}.weight": "0"}, {"tab": "older", "revision": 1}
    assert send(typed=older, extra=stale).status_code == 409
    assert send(typed=older, extra=stale | {"overwrite": "1"}).status_code == 200
    assert [each.weight for each in course.assignments.all()] == [2.5, 0, 1]


@pytest.mark.parametrize("weight", ["-1", "101", "", "much"])
def test_a_bad_weight_is_refused(course, rows, send, weight):
    assert send(typed={f"{rows['A']}.weight": weight}).status_code == 422
    assert {each.weight for each in course.assignments.all()} == {1}


def test_a_topic_of_another_course_cannot_be_chosen(course, rows, send):
    foreign = f"t{type(course).objects.create(name='Other').topics.create(name='Theirs').pk}"
    assert send(typed={f"{rows['A']}.topic": foreign}).status_code == 422
    assert send("place", path=rows["A"], topic=foreign).status_code == 422
    assert not course.assignments.exclude(topic=None).exists()


def test_a_duplicate_stands_after_its_original_with_its_weight(course, rows, send, teacher_client):
    walls = new_topic(course, send, "Walls")
    send(typed={f"{rows['A']}.topic": walls, f"{rows['B']}.topic": walls, f"{rows['A']}.weight": "3"})
    teacher_client.post(at("duplicate_assignment", course.assignments.first()))
    assert (order(course), course.assignments.last().weight) == ("Walls[AA (copy)B] [C]", 3)
