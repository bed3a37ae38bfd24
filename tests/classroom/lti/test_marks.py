"""Which marks reach the platform's gradebook, and what happens when they do not."""

import json
from datetime import datetime, timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from classroom import works
from classroom.authoring.checklist import usual_task
from classroom.lti import sending
from classroom.lti.marks import owed_marks
from classroom.models import Assignment, LtiCourse, LtiHost, LtiScore, Member, Work
from envelope.jobs import queue
from envelope.jobs.models import Job
from tests.classroom.lti.school import run_worker

SCORES = "/lineitems/1/lineitem/scores"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
HOUR = timedelta(hours=1)


@pytest.fixture
def work(school, activity, assignment):
    """Of the student whom Moodle calls 7. It is read afresh at each use."""
    school.join(activity=activity)
    return Work.objects.filter(assignment=assignment)


@pytest.fixture
def gradebook(moodle):
    def after_a_round():
        run_worker()
        return moodle.gradebook

    return after_a_round


def hand_in(work, points):
    work.submissions.create(attempt=1, answers={}, marking={"score": points / 10}, points=points, out_of=10)
    Work.objects.filter(pk=work.pk).update(best_points=points)


def moodle_page(client, course):
    return client.get(reverse("classroom:lti_course", args=[course.pk])).text


def test_a_mark_is_sent_once_and_again_at_each_change(work, gradebook, moodle, assignment, teacher_client):
    assert gradebook() == {}
    hand_in(work.get(), 6)
    assert gradebook() == gradebook() == {("1", "7"): (6, 10)}
    [score] = moodle.scores
    assert abs(datetime.fromisoformat(score["timestamp"]) - timezone.now()) < HOUR
    assert (score["activityProgress"], score["gradingProgress"]) == ("Completed", "FullyGraded")

    work.update(override=0)
    assert gradebook() == {("1", "7"): (0, 10)}
    work.update(override=None)
    assert gradebook() == {("1", "7"): (6, 10)}
    Assignment.objects.update(points=25)
    works.rescale_marks(assignment, 10, 25)
    assert gradebook() == {("1", "7"): (15, 25)}
    assert "Marks sent: 1" in moodle_page(teacher_client, assignment.course)


def test_a_mark_that_is_taken_away_empties_the_cell(work, gradebook, moodle):
    work.update(override=8)
    assert gradebook() == {("1", "7"): (8, 10)}
    work.update(override=None)
    assert gradebook() == gradebook() == {("1", "7"): None}
    assert (len(moodle.scores), "scoreGiven" in moodle.scores[1]) == (2, False)


def test_a_mark_waits_until_time_alone_shows_it(work, gradebook, assignment, classmate, monkeypatch):
    now = timezone.now()
    Assignment.objects.update(feedback="deadline", solution="deadline", deadline=now + HOUR)
    assignment.extensions.create(member=classmate, deadline=now + 3 * HOUR)
    hand_in(work.get(), 6)
    for hours, expected in ((0, {}), (2, {}), (4, {("1", "7"): (6, 10)})):
        monkeypatch.setattr(timezone, "now", lambda hours=hours: now + hours * HOUR)
        assert gradebook() == expected


@pytest.mark.parametrize("hiding", [{"feedback": "released", "solution": "released"}, {"published": False}])
def test_a_mark_that_is_hidden_again_is_neither_updated_nor_retried(
    work, gradebook, moodle, hiding, teacher_client, course
):
    hand_in(work.get(), 6)
    gradebook()
    working, moodle.replies[SCORES] = moodle.replies[SCORES], lambda request: (503, "")
    work.update(override=9)
    gradebook()
    moodle.replies[SCORES] = working
    Assignment.objects.update(**hiding)
    sending.hurry(LtiCourse.objects.get())
    assert gradebook() == {("1", "7"): (6, 10)}
    assert "did not arrive" not in moodle_page(teacher_client, course)


def test_a_mark_that_awaits_the_teacher_is_not_final(work, gradebook, moodle):
    hand_in(work.get(), 6)
    work.update(unmarked=True)
    assert gradebook() == {("1", "7"): None}
    assert (moodle.scores[0]["gradingProgress"], "scoreGiven" in moodle.scores[0]) == ("PendingManual", False)
    work.update(unmarked=False, best_points=9)
    assert gradebook() == {("1", "7"): (9, 10)}


def test_a_semester_project_is_pending_from_its_handing_in_until_its_mark(school, tie, course, gradebook, moodle):
    project = course.assignments.create(data=usual_task().as_data(), published=True)
    assert school.join(activity=school.activity(project))[1].status_code == 200
    project.works.get_or_create(member=Member.objects.get(role="student"), defaults={"data": project.data})
    for change in ({"stage": "handed_in"}, {"stage": "returned"}, {"stage": "handed_in", "override": 8}):
        project.works.update(**change)
        gradebook()
    assert [score["gradingProgress"] for score in moodle.scores] == ["PendingManual", "NotReady", "FullyGraded"]
    assert moodle.gradebook == {("1", "7"): (8, 10)}


def test_a_timed_test_is_one_mark_and_waits_for_its_results(school, tie, course, assignment, gradebook):
    now = timezone.now()
    test = course.timed_tests.create(title="Písemka", published=True, opens_at=now - HOUR, results="released")
    tasks = [test.tasks.create(course=course, data=assignment.data, published=True) for _task in range(3)]
    school.join(activity=school.activity(test))
    member = Member.objects.get(role="student")
    test.sittings.create(member=member, started_at=now - HOUR, ends_at=now - HOUR, finished_at=now - HOUR)
    for task, points in zip(tasks, (6, 2.5), strict=False):  # the third was never opened
        hand_in(works.work_for(task, member=member), points)
    assert gradebook() == {}
    course.timed_tests.update(released=True)
    assert gradebook() == {("1", "7"): (8.5, 30)}


def test_marks_go_to_an_activity_that_nobody_opened_and_only_for_students_from_moodle(
    school, work, course, assignment, classmate, gradebook, teacher_client
):
    second = course.assignments.create(data=assignment.data, published=True)
    school.activity(second)
    school.join("8", activity="1", name="Petr Malý")
    for member in course.members.filter(role="student"):
        hand_in(works.work_for(second, member=member), 4)
    course.members.filter(name="Petr Malý").update(removed=True)
    assert gradebook() == {("2", "7"): (4, 10)}
    assert classmate.name in moodle_page(teacher_client, course)


def test_an_activity_that_now_opens_something_else_loses_its_old_mark(work, gradebook, course, assignment, tie):
    hand_in(work.get(), 6)
    gradebook()
    other = course.assignments.create(data=assignment.data, published=True, feedback="released", solution="released")
    hand_in(works.work_for(other, member=work.get().member), 3)
    tie.links.update(target=other.pk)
    assert gradebook() == {("1", "7"): None}


def test_a_failure_is_shown_and_tried_again_ever_later_or_at_the_teachers_wish(
    work, gradebook, moodle, teacher_client, course
):
    working, moodle.replies[SCORES] = moodle.replies[SCORES], lambda request: (503, "<b>secret page</b>")
    hand_in(work.get(), 6)
    waits = []
    for _try in range(10):
        LtiScore.objects.update(due_at=timezone.now())
        gradebook()
        waits.append(round((LtiScore.objects.get().due_at - timezone.now()).total_seconds() / 60))
    assert waits == [1, 2, 4, 8, 16, 32, 64, 128, 256, 360]
    moodle.replies[SCORES] = working
    assert (gradebook(), moodle.paths().count(SCORES)) == ({}, 10)

    page = moodle_page(teacher_client, course)
    assert ("under maintenance (error 503)" in page, "Jana Nováková" in page, "secret page" in page) == (
        True,
        True,
        False,
    )
    assert "did not arrive" in teacher_client.get(course.get_absolute_url()).text
    teacher_client.post(reverse("classroom:lti_send", args=[course.pk]))
    queue.run_waiting()
    assert moodle.gradebook == {("1", "7"): (6, 10)}
    assert "did not arrive" not in moodle_page(teacher_client, course)


def test_each_failure_has_its_plain_words(work, gradebook, moodle, teacher_client, course, tie):
    hand_in(work.get(), 6)
    token, working = "/mod/lti/token.php", dict(moodle.replies)
    for path, reply, words in [
        (SCORES, (400, ""), "no longer be enrolled"),
        (SCORES, (404, ""), "may have been deleted"),
        (SCORES, (409, ""), "newer mark"),
        (SCORES, (200, "<h1>Sign in</h1>"), "made no sense"),
        (token, (400, {"error": "invalid_scope"}), "grade sync is on"),
        (token, (200, []), "made no sense"),
        (token, (200, {"access_token": "a\nb"}), "made no sense"),
    ]:
        moodle.replies = working | {path: lambda request, reply=reply: reply}
        LtiScore.objects.update(due_at=timezone.now())
        assert (gradebook(), words in moodle_page(teacher_client, course)) == ({}, True), words


def test_a_mark_that_goes_back_after_a_lost_reply_is_sent_again(work, gradebook, moodle):
    hand_in(work.get(), 6)
    gradebook()
    working = moodle.replies[SCORES]
    moodle.replies[SCORES] = lambda request: working(request) and (502, "")
    work.update(override=9)
    assert gradebook() == {("1", "7"): (9, 10)}
    moodle.replies[SCORES] = working
    work.update(override=None)
    assert gradebook() == {("1", "7"): (6, 10)}


def test_one_students_refusal_does_not_hold_up_the_others_but_an_outage_is_met_once(school, work, gradebook, moodle):
    school.join("8", activity="1")
    work.update(override=5)
    working = moodle.replies[SCORES]
    moodle.replies[SCORES] = lambda request: (
        (400, "") if json.loads(request.body)["userId"] == "7" else working(request)
    )
    assert gradebook() == {("1", "8"): (5, 10)}
    work.update(override=6)
    moodle.requests.clear()
    moodle.replies["/mod/lti/token.php"] = lambda request: (401, "")
    gradebook()
    assert (len(moodle.requests), LtiScore.objects.filter(failure="no_token").count()) == (1, 2)


def test_a_column_on_an_unapproved_host_is_never_called(school, work, gradebook, elsewhere, teacher_client, course):
    grades = {"lineitem": f"{elsewhere.url}/column", "lineitems": f"{elsewhere.url}/columns"}
    grades["scope"] = [f"https://purl.imsglobal.org/spec/lti-ags/scope/{each}" for each in ("score", "lineitem")]
    school.launch(Client(), activity="1", claims={GRADES: grades})
    hand_in(work.get(), 6)
    gradebook()
    assert elsewhere.requests == []
    assert f"may not call {elsewhere.url}" in moodle_page(teacher_client, course)

    LtiHost.objects.create(origin=elsewhere.url)
    sending.hurry(LtiCourse.objects.get())
    gradebook()
    assert elsewhere.paths() == ["/columns", "/column/scores"]


def test_the_worker_starts_one_job_and_only_when_a_course_is_due(work):
    for _round in range(2):
        sending.start_if_due()
    assert Job.objects.count() == 1
    queue.run_waiting()
    sending.start_if_due()
    assert Job.objects.count() == 1


def test_a_long_turn_is_cut_short_and_goes_on_in_the_next(school, work, gradebook, monkeypatch):
    school.join("8", activity="1")
    work.update(override=5)
    monkeypatch.setattr(sending, "_TURN_SECONDS", -1)
    assert len(gradebook()) == 1
    assert LtiCourse.objects.get().check_at <= timezone.now()
    assert len(gradebook()) == 2


def test_the_teacher_is_told_when_no_worker_runs(tie, teacher_client, course):
    LtiCourse.objects.update(check_at=timezone.now() - HOUR)
    assert "worker is stopped" in moodle_page(teacher_client, course)
    run_worker()
    assert "worker is stopped" not in moodle_page(teacher_client, course)


def test_comparing_a_class_takes_no_query_for_each_student(tie, assignment, enrol, django_assert_max_num_queries):
    Assignment.objects.update(feedback="released", solution="released")
    tie.links.create(resource_link="1", target=assignment.pk, line_item="a column")
    for number in range(20):
        member = enrol(f"student-{number}")
        tie.seats.create(digest=number, subject=number, member=member)
        assignment.works.create(member=member, data=assignment.data, override=5)
    with django_assert_max_num_queries(12):
        assert list(owed_marks(tie)) == []
