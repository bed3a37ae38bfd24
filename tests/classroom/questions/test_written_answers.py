"""Answers that the teacher marks."""

from random import Random

import pytest
from django.urls import reverse

from classroom.marking import mark
from classroom.models import AWAITS_MARKING, Assignment, Work
from classroom.questions.marking_form import entries_of
from classroom.standing import standing_of
from classroom.works import hand_in as store_attempt
from classroom.works import rescale_marks, work_for
from classroom.written_marks import Judgement, judge
from tests.classroom.answering.lessons import change, hand_in, in_days
from tests.classroom.questions.samples import EVERY_KIND, FLOW, PICK, WHY, asking, set_in
from tests.editing import edit

THICKNESSES = [{"what": "thickness", "layer": "eps", "values": [100, 140, 180]}]


@pytest.fixture
def work(course, student):
    """4 points for the number, and 6 from the teacher."""
    return work_for(set_in(course, asking(FLOW | {"weight": 2}, WHY | {"weight": 3})), member=student)


def now(work):
    return Work.objects.get(pk=work.pk)


def answer(client, work, attempt=1, flow="8,4", why="It is warm."):
    return hand_in(client, work.get_absolute_url(), {"own-flow": flow, "own-why": why}, attempt)


def shown_form(client, work):
    page = client.get(reverse("classroom:review", args=[work.pk])).context
    return {
        name: "" if value is None else value for name, value in (page["form"].initial | page["written"].initial).items()
    }


def give(client, work, points, attempt=1, form=None, **more):
    values = (form or shown_form(client, work)) | {f"points-{attempt}-why": points} | more
    return client.post(reverse("classroom:review", args=[work.pk]), values)


def test_there_is_no_mark_until_the_teacher_has_given_theirs(work, student_client, teacher_client):
    page = answer(student_client, work).text
    assert ('data-test="awaiting"' in page, "So far 4 of 10" in page) == (True, True)
    assert (now(work).points, list(Work.objects.filter(AWAITS_MARKING))) == (None, [work])
    give(teacher_client, work, "4,5", comment="Well done", **{"remark-1-why": "Say <why>."})
    assert (now(work).points, now(work).awaits_marking, now(work).comment) == (8.5, False, "Well done")
    page = student_client.get(work.get_absolute_url()).text
    assert ("awaits" in page, "Say &lt;why&gt;." in page, "partly, 75 %" in page) == (False, True, True)
    give(teacher_client, work, "")
    assert now(work).awaits_marking


def test_a_blank_answer_awaits_nobody(work, student_client):
    answer(student_client, work, why="")
    assert now(work).points == 4


def test_an_unchanged_answer_keeps_its_points_and_a_changed_one_waits(work, student_client, teacher_client):
    answer(student_client, work, flow="1", why="It is\r\nwarm.")
    give(teacher_client, work, "3")
    answer(student_client, work, 2, why="It is  warm. ")
    assert now(work).points == 7
    answer(student_client, work, 3, why="It stays warm.")
    assert now(work).points is None
    give(teacher_client, work, "1", 3)
    assert now(work).points == 7
    give(teacher_client, work, "6")
    assert [each.points for each in work.submissions.all()] == [6, 10, 5]


def test_an_attempt_that_cannot_be_the_best_need_not_be_marked(work, student_client, teacher_client):
    answer(student_client, work, flow="1")
    answer(student_client, work, 2, why="Better.")
    give(teacher_client, work, "2", 2)
    assert now(work).points == 6
    assert "cannot change your mark" in student_client.get(work.get_absolute_url()).text


def test_new_points_scale_the_teachers_too(work, student_client, teacher_client):
    answer(student_client, work)
    edit(teacher_client, work.assignment, {"points": "20"})
    assert now(work).points is None
    old_tab = shown_form(teacher_client, work)
    edit(teacher_client, work.assignment, {"points": "30"})
    assert "points have changed" in give(teacher_client, work, "9", form=old_tab).text
    give(teacher_client, work, "9")
    edit(teacher_client, work.assignment, {"points": "5"})
    assert now(work).points == 3.5


def test_an_older_tab_changes_only_what_was_typed_into_it(work, student_client, teacher_client):
    answer(student_client, work)
    old_tab = shown_form(teacher_client, work)
    give(teacher_client, work, "5")
    answer(student_client, work, 2, why="Another.")
    give(teacher_client, work, "", form=old_tab, **{"remark-1-why": "Good."})
    assert "elsewhere meanwhile, to “5”" in give(teacher_client, work, "2", form=old_tab).text
    assert "at most 6" in give(teacher_client, work, "6,5").text
    assert [(each.points, each.judgement.remark) for each in entries_of(work)] == [(None, ""), (5, "Good.")]


def test_the_solution_waits_for_the_teachers_full_marks(work, student_client, teacher_client):
    assert "masonry stays warm" not in answer(student_client, work).text
    assert standing_of(now(work)).may_hand_in
    give(teacher_client, work, "6")
    assert "masonry stays warm" in student_client.get(work.get_absolute_url()).text


def test_the_teachers_points_wait_for_the_feedback(work, student_client, teacher_client):
    change(work.assignment, feedback="released", solution="released")
    answer(student_client, work)
    give(teacher_client, work, "4,5", **{"remark-1-why": "Nearly there"})
    page = student_client.get(work.get_absolute_url()).text
    assert [each for each in ("8.5", "Nearly there", "partly") if each in page] == []


def test_the_teacher_is_led_through_those_who_wait(course, enrol, teacher_client):
    assignment = set_in(course, asking(WHY))
    adam, _bara, cyril = works = [work_for(assignment, member=enrol(name)) for name in ("adam", "bara", "cyril")]
    for each, text in zip(works, ("A", "", "C"), strict=True):
        store_attempt(each, 1, {"own-why": text}, mark(each.task, {"own-why": text}))
    results = reverse("classroom:results", args=[assignment.pk])
    assert teacher_client.get(results).context["to_mark"] == (adam, 2)
    assert give(teacher_client, cyril, "10", next_to_mark="").url == reverse("classroom:review", args=[adam.pk])
    assert give(teacher_client, adam, "2", next_to_mark="").url == results
    [tally] = teacher_client.get(results).context["troubles"].steps
    assert (tally.name, tally.count, tally.among) == ("Question 1: Why?", 2, 3)


def test_the_page_is_the_same_whatever_the_answers_are(course, student, student_client):
    work, pages = work_for(set_in(course, asking(*EVERY_KIND)), member=student), set()
    for right, formula in enumerate(("U * 35", "U * 36", "U / 2")):
        options = [{"id": f"o{right}{at}", "text": text, "right": at == right} for at, text in enumerate("ABC")]
        task = asking(FLOW | {"formula": formula}, PICK | {"options": options}, WHY | {"explanation": formula})
        Work.objects.filter(pk=work.pk).update(data=task.as_data())
        lines = student_client.get(work.get_absolute_url()).text.splitlines()
        pages.add("\n".join(line for line in lines if "csrf" not in line.lower()))
    assert len(pages) == 1


def test_a_choice_keeps_its_answer_once_the_solution_was_seen(course, student, student_client):
    assignment = set_in(course, asking(FLOW, PICK, variations=THICKNESSES), solution="each_attempt")
    work = work_for(assignment, member=student)
    hand_in(student_client, work.get_absolute_url(), {"own-pick": "1"})
    student_client.post(reverse("classroom:go_on", args=[work.pk]))
    u = 1 / (0.545 + now(work).task.assembly.layers[1].thickness_mm / 40) + 0.02
    hand_in(student_client, work.get_absolute_url(), {"own-pick": "2", "own-flow": str(35 * u)}, 2)
    assert [each.points for each in work.submissions.all()] == [0, 5]


def practise(client, assignment, answers):
    url = client.post(reverse("classroom:practice", args=[assignment.practice_token])).url
    return hand_in(client, url, answers)


def test_nobody_marks_practice(course, client):
    assignment = set_in(course, asking(*EVERY_KIND), practice_token="open")
    page = practise(client, assignment, {"own-flow": "8.4", "own-pick": "2", "own-why": "Warm"}).text
    assert ("awaits" in page, "data-photos" in page, Work.objects.get().points) == (False, False, 10)


@pytest.mark.parametrize("questions", [(FLOW, PICK, WHY), (PICK,)])
def test_practice_does_not_tell_a_class_which_option_is_right(course, student, client, questions):
    task = asking(*questions, variations=THICKNESSES)
    assignment = set_in(course, task, practice_token="open", solution="each_attempt", deadline=in_days(1))
    page = practise(client, assignment, {"own-flow": "1", "own-pick": "2"}).text
    assert [each for each in ('data-key="own-pick"', "<b>Outside", "masonry stays") if each in page] == []
    assert ('data-key="own-flow"' in page) == (FLOW in questions)


@pytest.mark.parametrize("seed", range(5))
def test_a_mark_that_shows_is_the_best_whatever_the_teacher_gives_later(course, student, seed):
    random, given = Random(seed), {"": 0}
    assignment = set_in(course, asking(FLOW, WHY), attempts=None, solution="released")
    work, attempts = work_for(assignment, member=student), []
    for _event in range(15):
        if (event := random.random()) < 0.4 or not attempts:
            attempts.append((random.random() < 0.5, random.choice(["", "a", "b", "c"])))
            typed = {"own-flow": "8.4" if attempts[-1][0] else "1", "own-why": attempts[-1][1]}
            store_attempt(now(work), len(attempts), typed, mark(work.task, typed))
        elif event < 0.85 and (entries := entries_of(work)):
            entry = random.choice(entries)
            given[entry.typed] = random.choice([0, 0.5, 1])
            judge(now(work), {entry.written: Judgement(given[entry.typed])})
        else:
            before, assignment.points = assignment.points, random.choice([4, 10, 100])
            Assignment.objects.filter(pk=assignment.pk).update(points=assignment.points)
            rescale_marks(assignment, before, assignment.points)
        least, most = (max(right + given.get(text, unknown) for right, text in attempts) for unknown in (0, 1))
        assert now(work).points == (least * assignment.points / 2 if least == most else None)
