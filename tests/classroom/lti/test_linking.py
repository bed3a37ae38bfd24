"""A teacher ties a course and picks assignments, also in a copy of last year's course."""

import jwt
import pytest
from django.test import Client
from django.urls import reverse

from classroom.models import Course, LtiCourse, LtiLink
from classroom.year.copying import copy_course
from tests.classroom.lti.moodle import INSTRUCTOR
from tests.classroom.lti.school import address, choose, path_of, run_worker
from tests.site.hostile import Markup

SETTINGS = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"


@pytest.fixture
def teach(school, teacher, teacher_client):
    school.platform.identities.create(subject="1", user=teacher)
    return lambda **launch: school.launch(teacher_client, "1", role=INSTRUCTOR, **launch)


def answer_of(page):
    return next((action, fields["JWT"]) for _method, action, fields in Markup(page.text).forms if "JWT" in fields)


def test_a_teacher_ties_the_course_and_picks_an_assignment_a_test_and_the_course(
    school, teach, teacher_client, course, assignment
):
    test = course.timed_tests.create(title="Písemka")
    for points in (4, 6.5):
        test.tasks.create(course=course, data=assignment.data | {"title": "A secret task"}, points=points)
    picker = choose(teacher_client, teach(), course=course.pk)
    assert "A secret task" not in picker.text
    assert choose(teacher_client, picker).status_code == 422
    page = choose(teacher_client, picker, target=[assignment.pk, test.pk, course.pk])

    action, token = answer_of(page)
    assert action == f"{school.moodle.url}/mod/lti/contentitem_return.php?sesskey=a"
    assert f"form-action 'self' {school.moodle.url}" in page["Content-Security-Policy"]
    assert not Markup(page.text).faults
    activities = school.moodle.take_content(token)
    items = [
        (each["title"], each.get("lineItem", {}).get("scoreMaximum")) for each in school.moodle.activities.values()
    ]
    assert items == [("A plain wall", 10), ("Písemka", 10.5), ("Building physics", None)]
    opened = [teach(activity=each).redirect_chain[1][0] for each in activities]
    assert opened == [each.get_absolute_url() for each in (assignment, test, course)]


def test_a_new_teacher_starts_a_course_named_as_in_moodle(school):
    browser, page = school.join(role=INSTRUCTOR)
    assert "no assignments yet" in choose(browser, page, course="new").text
    course = LtiCourse.objects.get().course
    assert (course.name, course.members.get().teaches) == ("Stavební fyzika 3.B", True)


def test_nobody_ties_or_picks_from_a_course_that_is_not_theirs(school, course, assignment, tie, teach, teacher_client):
    browser, page = school.join("9", role=INSTRUCTOR, course="3")
    assert choose(browser, page, course=course.pk).status_code == 422
    picker = choose(browser, page, course="new")
    assert choose(browser, picker, target=assignment.pk).status_code == 422

    browser, page = school.join("9", browser, role=INSTRUCTOR)
    assert choose(browser, page).status_code == browser.get(path_of(page) + "pick/").status_code == 403
    assert school.launch(Client(), "7").status_code == 403  # a student who asks for content


def test_a_student_cannot_reach_the_teachers_steps_of_their_launch(school, activity, client):
    door = school.launch(client, activity=activity)
    choose(client, door, choice="own")
    for step in ("course/", "pick/"):
        assert client.post(path_of(door) + step, {"course": "new"}).url == path_of(door)
    assert Course.objects.count() == 1


def test_the_platforms_terms_for_the_reply_are_kept(school, teach, teacher_client, tie, course, assignment, elsewhere):
    terms = {"deep_link_return_url": f"{school.moodle.url}/back", "accept_types": ["ltiResourceLink"], "data": "opaque"}

    def launch(**changes):
        form = school.begin(teacher_client, "1", role=INSTRUCTOR)
        return school.finish(teacher_client, school.moodle.altered(form, **{SETTINGS: terms | changes}))

    picker = launch()
    assert choose(teacher_client, picker, target=[assignment.pk, course.pk]).status_code == 422
    _action, token = answer_of(choose(teacher_client, picker, cancel="", target=assignment.pk))
    assert school.moodle.take_content(token) == []
    assert (
        jwt.decode(token, options={"verify_signature": False})[SETTINGS.replace("deep_linking_settings", "data")]
        == "opaque"
    )
    for changes in (
        {"deep_link_return_url": elsewhere.url},
        {"deep_link_return_url": "javascript:1"},
        {"accept_types": ["file"]},
    ):
        assert launch(**changes).status_code == 400


def test_only_the_frame_that_opened_the_window_gets_the_reply(school, teach, teacher_client, tie, assignment, client):
    frame = client.post(address("login", school.platform), school.moodle.login_request("1", role=INSTRUCTOR)).context
    picker = school.finish(teacher_client, school.authorised(teacher_client.get(frame["window"])))

    def ask(secret):
        return client.get(address("answer", school.platform), headers={"X-Frame-Secret": secret})

    assert ask(frame["secret"]).status_code == 204
    choose(teacher_client, picker, target=assignment.pk)
    assert school.moodle.take_content(ask(frame["secret"]).json()["token"]) == ["1"]
    assert {ask(guess).status_code for guess in ("", frame["window"].rpartition("=")[2])} == {204}


def test_a_copied_moodle_course_opens_this_years_assignments(
    school, activity, teach, teacher_client, course, teacher, assignment
):
    gone = school.activity(course.assignments.create(data=assignment.data | {"title": "A roof"}))
    copy = copy_course(course, teacher, "Next year", 364)
    copy.assignments.update(published=True)
    copy.assignments.filter(data__title="A roof").delete()
    assert "not yet tied" in school.launch(Client(), activity=activity, course="3").text

    choose(teacher_client, teach(activity=activity, course="3"), course=copy.pk)
    browser, page = school.join(activity=activity, course="3")
    assert path_of(page) == copy.assignments.get().works.get().get_absolute_url()
    assert not assignment.works.exists()
    assert path_of(school.launch(browser, activity=gone, course="3")) == copy.get_absolute_url()
    assert "leads to nothing" in teach(activity=gone, course="3").text

    link = LtiLink.objects.get(resource_link=gone)
    retarget = reverse("classroom:lti_retarget", args=[copy.pk, link.pk])
    assert "Choose what" in teacher_client.post(retarget, {"target": assignment.pk}, follow=True).text
    teacher_client.post(retarget, {"target": copy.assignments.get().pk})
    assert path_of(school.launch(browser, activity=gone, course="3")) == path_of(page)


def test_two_assignments_of_one_title_are_not_guessed_between(school, course, teacher, assignment):
    copy = copy_course(course, teacher, "Next year", 364)
    copy.assignments.create(data=assignment.data, published=True)
    school.tie(copy)
    school.join(activity=school.activity(assignment))
    run_worker()
    assert LtiLink.objects.get().target is None
