import pytest
from django.test import Client
from django.urls import reverse

from classroom.models import Course, Member

OF_COURSE = {
    "course_settings": 200,
    "delete_course": 200,
    "projector": 200,
    "members": 200,
    "close_course": 405,
    "reopen_course": 405,
    "renew_code": 405,
    "create_teacher_link": 405,
    "revoke_teacher_link": 405,
}
OF_MEMBER = {
    "edit_student": 200,
    "remove_student": 405,
    "restore_student": 405,
    "reset_access": 405,
    "remove_teacher": 405,
}


def test_only_a_teacher_reaches_the_teachers_routes(
    course, student, teacher_client, student_client, classmate_client, stranger_client
):
    before = list(Course.objects.values()), list(Member.objects.values())
    for name, on_get in (OF_COURSE | OF_MEMBER).items():
        target = course.members.get(role="teacher") if name == "remove_teacher" else student
        address = reverse(f"classroom:{name}", args=[course.pk, target.pk] if name in OF_MEMBER else [course.pk])
        assert teacher_client.get(address).status_code == on_get, name
        for client in (Client(), stranger_client, student_client, classmate_client):
            assert (client.get if on_get == 200 else client.post)(address).status_code == 404, name
            assert client.post(address, {"name": "Taken", "time_zone": "UTC"}).status_code in {404, 405}, name
    assert (list(Course.objects.values()), list(Member.objects.values())) == before


@pytest.mark.parametrize("name", OF_MEMBER)
def test_a_teacher_cannot_reach_a_member_of_another_course(name, course, student, stranger, stranger_client):
    other = Course.objects.create(name="Other")
    other.members.create(user=stranger, role="teacher", name="Stranger")
    for member in course.members.all():
        assert stranger_client.post(reverse(f"classroom:{name}", args=[other.pk, member.pk])).status_code == 404


def test_the_course_and_the_home_are_shown_by_role(
    client, course, teacher_client, student_client, classmate, stranger_client
):
    address, home = course.get_absolute_url(), reverse("classroom:home")
    assert course.code in teacher_client.get(address).text
    as_student = student_client.get(address).text
    assert course.code not in as_student
    assert classmate.name not in as_student
    assert stranger_client.get(address).status_code == 404
    assert client.get(address).url == f"{reverse('account_login')}?next={address}"
    visitors = (teacher_client, student_client, stranger_client, client)
    assert [course.name in each.get(home).text for each in visitors] == [True, True, False, False]
    assert "2 students" in teacher_client.get(home).text
