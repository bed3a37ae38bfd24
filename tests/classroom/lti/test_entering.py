"""Whom a good launch signs in and enrols."""

import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.test import Client
from django.urls import reverse

from classroom.courses import recovery
from classroom.models import Course, LtiIdentity, LtiSeat, Member
from envelope.accounts.models import User
from tests.classroom.lti.moodle import CLAIM, INSTRUCTOR, LEARNER
from tests.classroom.lti.school import School, choose, path_of, register, signed_in_as
from tests.conftest import signed_in

PASSWORD = "student's password"


def students(course):
    return course.members.filter(role=Member.Role.STUDENT)


def sign_in_and_tie(browser, door, login="student"):
    assert browser.post(reverse("account_login"), {"login": login, "password": PASSWORD}).status_code == 302
    return choose(browser, door, choice="tie")


def test_a_new_student_is_enrolled_and_lands_on_their_work(school, activity, course, assignment):
    claims = {CLAIM + "lis": {"person_sourcedid": "S-17"}, "given_name": "Jana", "family_name": "Nováková"}
    browser, page = school.join(activity=activity, name="Nováková Jana", email="jana@example.org", claims=claims)
    member = students(course).get()
    assert (member.name, member.email, member.id_number) == ("Jana Nováková", "jana@example.org", "S-17")
    assert (member.user.email, member.user.has_usable_password(), member.user.is_student) == ("", False, True)
    assert path_of(page) == assignment.works.get(member=member).get_absolute_url()
    assert browser.session.get_expire_at_browser_close()

    phone = Client()
    assert path_of(school.launch(phone, activity=activity)) == path_of(page)
    assert (signed_in_as(phone), students(course).count()) == (member.user_id, 1)


def test_an_e_mail_address_never_opens_an_account(school, activity, owner, teacher):
    for number, (victim, role) in enumerate([(owner, LEARNER), (teacher, INSTRUCTOR)]):
        browser, _page = school.join(str(number), activity=activity, email=victim.email, role=role)
        assert signed_in_as(browser) not in {None, owner.pk, teacher.pk}
    assert not LtiIdentity.objects.filter(user__in=[owner, teacher]).exists()


def test_a_student_who_joined_by_code_signs_in_confirms_and_keeps_their_place(school, activity, student, client):
    door = school.launch(client, activity=activity)
    assert "already joined this course by its code" in door.text
    assert choose(client, door, choice="tie").status_code == 200  # nobody is signed in
    client.post(reverse("account_login"), {"login": "student", "password": PASSWORD})
    assert "Tie this account" in client.get(path_of(door)).text
    assert not LtiIdentity.objects.exists()
    choose(client, door, choice="tie")

    phone = Client()
    school.launch(phone, activity=activity)
    assert (signed_in_as(phone), list(students(student.course))) == (student.user_id, [student])


def test_an_account_left_open_on_a_shared_computer_is_not_tied_without_its_password(school, activity, student, client):
    client.post(reverse("account_login"), {"login": "student", "password": PASSWORD})
    door = school.launch(client, activity=activity)
    assert "sign out below" in door.text
    for guess in ({}, {"password": "a guess"}):
        assert path_of(choose(client, door, choice="tie", **guess)) == path_of(door)
    assert not LtiIdentity.objects.exists()
    choose(client, door, choice="tie", password=PASSWORD)
    assert LtiIdentity.objects.get().user == student.user


def test_the_next_student_at_a_shared_computer_is_asked_and_gets_their_own_session(school, activity):
    own_phone, _page = school.join("8", activity=activity, name="Petr Malý")
    computer, first_page = school.join("7", activity=activity)
    door = school.launch(computer, "8", activity=activity, name="Petr Malý")
    assert "Go on as Petr Malý" in door.text
    assert path_of(choose(computer, door, choice="tie")) == path_of(door)
    choose(computer, door, choice="own")
    assert signed_in_as(computer) == signed_in_as(own_phone)
    assert computer.get(path_of(first_page)).status_code == 404


def test_going_back_after_signing_out_does_not_sign_in_again(school, activity, client):
    door = school.launch(client, activity=activity)
    choose(client, door, choice="own")
    client.post(reverse("account_logout"))
    assert client.get(path_of(door)).status_code == choose(client, door, choice="own").status_code == 404
    assert signed_in_as(client) is None


def test_a_guest_is_asked_and_keeps_their_work(school, activity, client):
    school.join(activity=activity)
    project = client.post(reverse("projects:example"), follow=True)
    door = school.launch(client, activity=activity)
    assert signed_in_as(client) is None
    choose(client, door, choice="own")
    assert LtiIdentity.objects.get().user.projects.count() == 1
    assert client.get(path_of(project)).status_code == 200


def test_a_removed_student_stays_out_under_any_login(school, activity, course, owner_client):
    school.join(activity=activity)
    students(course).update(removed=True)
    page = school.launch(Client(), activity=activity)
    assert (page.status_code, "You were removed" in page.text) == (403, True)
    door = school.launch(owner_client, activity=activity)
    assert choose(owner_client, door, choice="tie", password="owner's password").status_code == 403
    assert list(students(course).values_list("removed", flat=True)) == [True]


def test_a_closed_course_lets_in_only_its_students(school, activity, course):
    _browser, work = school.join(activity=activity)
    Course.objects.update(closed=True)
    assert path_of(school.launch(Client(), activity=activity)) == path_of(work)
    newcomer, page = school.join("8", activity=activity)
    assert ("course is closed" in page.text, signed_in_as(newcomer), students(course).count()) == (True, None, 1)


def test_a_student_who_comes_before_the_teacher_gets_no_login(school, assignment):
    before = User.objects.count()
    _browser, page = school.join(activity=school.activity(assignment))
    assert (page.status_code, "not yet tied" in page.text, User.objects.count()) == (403, True, before)


@pytest.mark.parametrize(
    "role", [LEARNER.replace("Learner", "Mentor"), INSTRUCTOR.replace("membership", "institution/person")]
)
def test_other_roles_neither_study_nor_teach(school, activity, role):
    browser, page = school.join(activity=activity, role=role)
    assert (page.status_code, signed_in_as(browser)) == (403, None)


def test_a_moodle_teacher_gets_no_place_in_a_colleagues_course(school, activity, course):
    browser, page = school.join(activity=activity, role=INSTRUCTOR)
    assert (page.status_code, "The Teacher" in page.text, course.members.count()) == (403, True, 1)
    assert browser.get(course.get_absolute_url()).status_code == 404


def test_a_teacher_who_tries_the_students_role_stays_a_teacher(school, activity, teacher, assignment, client):
    school.platform.identities.create(subject="7", user=teacher)
    assert path_of(school.launch(client, activity=activity)) == assignment.get_absolute_url()
    assert not LtiSeat.objects.exists()


def test_a_draft_is_not_shown(school, activity, assignment, course):
    course.assignments.update(published=False)
    _browser, page = school.join(activity=activity)
    assert (path_of(page), str(assignment) in page.text, "not opened" in page.text) == (
        course.get_absolute_url(),
        False,
        True,
    )


@pytest.mark.parametrize("change", [{"is_staff": True}, {"is_superuser": True}, {"is_active": False}])
def test_a_launch_never_signs_in_an_administrator_or_a_barred_account(school, activity, teacher, change):
    school.platform.identities.create(subject="7", user=teacher)
    User.objects.filter(pk=teacher.pk).update(**change)
    browser, _page = school.join(activity=activity, role=INSTRUCTOR)
    assert signed_in_as(browser) is None


def test_a_closed_site_admits_students_but_makes_no_teachers(school, activity, course, settings):
    settings.SIGN_UP = "closed"
    browser, page = school.join(activity=activity)
    assert (page.status_code, students(course).count()) == (200, 1)
    assert browser.post(reverse("classroom:new_course"), {"name": "Mine"}).status_code == 403
    browser, page = school.join("8", role=INSTRUCTOR, course="3")
    assert ("needs an account" in page.text, signed_in_as(browser)) == (True, None)


def test_a_second_registration_of_the_same_moodle_reaches_none_of_the_firsts_people(school, activity, stranger, course):
    student, _page = school.join(activity=activity)
    twin = School(school.moodle, register(school.moodle, stranger, key="forger"))
    assert twin.launch(Client(), activity=activity).status_code == 403
    browser, _page = twin.join(role=INSTRUCTOR)
    assert signed_in_as(browser) not in {None, signed_in_as(student)}
    assert browser.get(course.get_absolute_url()).status_code == 404


def test_a_login_made_by_a_launch_moves_into_the_students_own_account(school, activity, course, owner, owner_client):
    browser, work = school.join(activity=activity)
    browser.post(reverse("projects:example"))
    page = choose(
        owner_client, school.launch(owner_client, activity=activity), choice="tie", password="owner's password"
    )
    assert (path_of(page), students(course).get().user) == (path_of(work), owner)
    assert (owner.projects.count(), User.objects.filter(username__startswith="moodle-").count()) == (1, 0)


def test_a_student_with_two_places_changes_over_only_when_the_teacher_unties_them(
    school, activity, student, teacher_client
):
    school.join(activity=activity)
    browser = signed_in(student.user)
    refused = choose(browser, school.launch(browser, activity=activity), choice="tie", password=PASSWORD)
    assert "under another login" in refused.text
    teacher_client.post(reverse("classroom:lti_free_seat", args=[student.course_id, LtiSeat.objects.get().pk]))
    browser = Client()
    sign_in_and_tie(browser, school.launch(browser, activity=activity))
    assert LtiSeat.objects.get().member == student


def test_untying_gives_neither_a_fresh_start_nor_ones_marks_to_a_friend(school, activity, student, client):
    sign_in_and_tie(client, school.launch(client, activity=activity))
    client.post(reverse("classroom:lti_forget", args=[LtiIdentity.objects.get().pk]))
    browser, page = school.join(activity=activity)
    assert ("under another login" in page.text, signed_in_as(browser)) == (True, None)
    friend = Client()
    assert "tied to another person" in sign_in_and_tie(friend, school.launch(friend, "8", activity=activity)).text
    assert (LtiIdentity.objects.count(), students(student.course).count()) == (0, 1)


def test_a_login_without_a_password_cannot_untie_itself(school, activity):
    browser, _page = school.join(activity=activity)
    page = browser.post(reverse("classroom:lti_forget", args=[LtiIdentity.objects.get().pk]), follow=True)
    assert ("Set a password first" in page.text, LtiIdentity.objects.count()) == (True, 1)


def test_after_a_reset_the_launch_does_not_open_the_account_that_took_the_place(school, activity, course, student):
    student.delete()
    school.join(activity=activity)
    recovery.move(students(course).get(), student.user)
    browser, page = school.join(activity=activity)
    assert ("under another login" in page.text, signed_in_as(browser)) == (True, None)
    assert "/work/" in path_of(sign_in_and_tie(browser, page))


def test_a_student_downloads_and_deletes_their_data_and_comes_back_only_by_the_teacher(school, activity, course):
    browser, _page = school.join("subject-7", activity=activity)
    archive = ZipFile(BytesIO(browser.get(reverse("account_download")).getvalue()))
    assert json.loads(archive.read("lti.json"))["identities"][0]["subject"] == "subject-7"
    assert "only its teacher" in browser.get(reverse("account_delete")).text
    browser.post(reverse("account_delete"))
    assert (LtiIdentity.objects.count(), list(LtiSeat.objects.values_list("subject", "member"))) == (0, [("", None)])

    assert school.join("subject-7", activity=activity)[1].status_code == 403
    students(course).update(removed=False)
    assert "/work/" in path_of(school.launch(Client(), "subject-7", activity=activity))
