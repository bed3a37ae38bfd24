from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from classroom.models import Course
from classroom.tasks.document import Task
from tests.browser.usability import assert_usable
from tests.editing import wall


def test_a_course_is_started_joined_on_a_phone_and_recovered(new_context, live_server, owner):
    teacher = new_context().new_page()
    teacher.goto(f"{live_server.url}/accounts/login/?next=/classroom/")
    teacher.fill("[name=login]", "owner")
    teacher.fill("[name=password]", "owner's password")
    teacher.keyboard.press("Enter")
    teacher.get_by_label("Name of the course").fill("Stavební fyzika 3.B")
    teacher.get_by_role("button", name="Start a course").click()
    code = teacher.inner_text("[data-test=code]")
    course, soon = Course.objects.get(), timezone.now() + timedelta(days=3)
    data = Task.model_validate({"title": "Obvodová stěna", "assembly": wall()}).as_data()
    for terms in ({"deadline": soon}, {"opens_at": soon}, {"deadline": timezone.now()}):
        course.assignments.create(data=data, published=True, **terms)

    phone = new_context(locale="cs-CZ", color_scheme="dark").new_page()
    phone.set_viewport_size({"width": 390, "height": 800})
    phone.goto(f"{live_server.url}/classroom/")
    assert_usable(phone)
    phone.fill("[name=code]", code.lower())
    phone.keyboard.press("Enter")
    phone.fill("[name=name]", "Žák První")
    phone.fill("[name=username]", "zak")
    phone.fill("[name=password]", "a long phrase")
    assert_usable(phone)
    phone.keyboard.press("Enter")
    expect(phone.get_by_role("link", name="Začít")).to_have_count(1)
    assert_usable(phone)

    teacher.reload()
    assert_usable(teacher)
    teacher.get_by_role("link", name="Show on the projector").click()
    expect(teacher.get_by_text(code)).to_be_visible()
    assert_usable(teacher)
    teacher.get_by_role("link", name="Back to the students").click()
    teacher.get_by_label("Actions: Žák První").click()
    assert_usable(teacher)
    teacher.get_by_role("button", name="Reset access").click()
    link = teacher.get_by_label("Link for the student").input_value()

    phone.context.clear_cookies()
    phone.goto(link)
    phone.fill("[name=password]", "another long phrase")
    phone.keyboard.press("Enter")
    expect(phone.get_by_role("heading", name="Stavební fyzika 3.B")).to_be_visible()
    teacher.get_by_role("link", name="Settings").click()
    teacher.get_by_role("button", name="Invite a co-teacher").click()
    expect(teacher.get_by_label("Link for co-teachers")).to_be_visible()
    assert_usable(teacher)
