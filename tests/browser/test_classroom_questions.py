from playwright.sync_api import expect

from classroom.courses.enrolment import start_course
from classroom.models import Assignment, Member, Work
from tests.browser.editing import settle, sign_in
from tests.browser.usability import assert_usable
from tests.classroom.questions.samples import asking, drawn, set_in


def choose_file(page, button, content, name="page.jpg"):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=button).click()
    chooser.value.set_files({"name": name, "mimeType": "image/jpeg", "buffer": content})


def write_questions(page):
    page.get_by_label("Text for the students").fill("Use **R_{T}**.")
    choose_file(page, "Add a picture", drawn("PNG"))
    page.get_by_label("What the picture shows").fill("A wall")
    expect(page.locator("#text-preview img")).to_have_attribute("alt", "A wall")
    for place, kind in enumerate(("Number from a formula", "Choice of answers", "Written answer", "Photographed page")):
        page.get_by_role("button", name=kind).dblclick()
        expect(page.locator(".own-row").nth(place).get_by_label("Question", exact=True)).to_be_focused()
        page.keyboard.type(f"Question of the kind {place}")
    formula = page.get_by_label("Formula for the right answer")
    formula.fill("100 * ")
    page.get_by_role("button", name="R2 4").click()
    expect(page.locator(".own-formula")).to_contain_text("With the present numbers: 400")
    for place, text in enumerate(("Inside", "Outside")):
        page.locator(".own-choice input").nth(place).fill(text)
    page.get_by_role("button", name="Answer 2 is the right one").click()
    page.get_by_role("button", name="Remove the question").first.click()
    expect(page.get_by_role("dialog")).to_contain_text("Remove question 1?")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Publish").click()
    settle(page)
    assert_usable(page)


def answer_on_a_phone(phone):
    phone.locator("input.number").fill("400")
    phone.keyboard.press("Enter")
    expect(phone.get_by_label("Inside", exact=True).and_(phone.locator("input"))).to_be_focused()
    phone.route("**/draft/", lambda route: route.abort())
    phone.get_by_role("radio", name="Outside").check()
    phone.locator("textarea").press_sequentially("One\nTwo")
    phone.reload()
    expect(phone.get_by_role("radio", name="Outside")).to_be_checked()
    phone.unroute("**/draft/")
    choose_file(phone, "Add a photo", b"\0\0\0\x18ftypheic", "IMG_1.HEIC")
    expect(phone.get_by_text("Most Compatible")).to_be_visible()
    assert_usable(phone)
    choose_file(phone, "Add a photo", drawn())
    phone.locator("[data-test=hand-in]").click()  # while the photo is on its way
    expect(phone.locator("[data-outcome=awaiting]")).to_have_count(2)
    assert_usable(phone)


def test_own_questions_are_written_answered_and_marked(page, new_context, live_server, owner, django_user_model):
    assignment = set_in(start_course(owner, "Physics"), asking(), published=False)
    sign_in(page, live_server, owner)
    page.goto(live_server.url + assignment.get_absolute_url())
    write_questions(page)
    assert len(Assignment.objects.get().task.asked) == len(Assignment.objects.get().task.questions) == 4

    student, phone = django_user_model.objects.create_user("student"), new_context().new_page()
    assignment.course.members.create(user=student, role=Member.Role.STUDENT, name="Student")
    phone.set_viewport_size({"width": 360, "height": 740})
    sign_in(phone, live_server, student)
    phone.goto(f"{live_server.url}/classroom/assignments/{assignment.pk}/start/")
    answer_on_a_phone(phone)

    page.get_by_role("link", name="Results").click()
    page.get_by_role("link", name="Start marking").click()
    expect(page.locator("#marking .own-written")).to_have_text("One Two")
    assert_usable(page)
    page.keyboard.type("1,5\n2,5\n")
    page.wait_for_url("**/results/")
    assert Work.objects.get().points == 2.5 + 2.5 + 1.5 + 2.5
