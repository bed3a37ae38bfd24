"""The wall has RT = 0.13 + 0.3/0.8 + 0.16/0.04 + 0.04 = 4.545, so U is 0.220 without ΔU and 0.240 with it."""

from django.urls import reverse
from playwright.sync_api import expect

from classroom.models import Course, Room
from classroom.tasks.document import Task
from tests.browser.editing import open_part, thickness
from tests.browser.usability import assert_accessible, assert_usable
from tests.editing import wall

PHONE = {"width": 360, "height": 640}

SMALLEST_LABEL = """() => Math.min(...[...document.querySelectorAll(".stage .drawing text")]
  .filter((text) => text.checkVisibility({ visibilityProperty: true }))
  .map((text) => Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a))"""


def press_until(page, key, shown):
    """A press right after the round has changed is ignored, as the second of a double press."""
    page.wait_for_timeout(650)
    page.keyboard.press(key)
    expect(page.locator(shown)).to_be_visible()


def answer(phone, typed, shown):
    phone.fill("#answer", typed)
    phone.keyboard.press("Enter")
    expect(phone.locator("#own-answer")).to_contain_text(shown)


def test_a_lesson_with_a_live_round(page, part, new_context, live_server):
    page.set_viewport_size({"width": 1024, "height": 768})
    page.click(".split summary")
    page.click("#to-projector")
    expect(page.locator(".givens:visible .drawing")).to_be_visible()
    assert "4.545" not in page.inner_text("main")
    page.select_option("#topics", label="Thermal transmittance")
    page.keyboard.press("Space")
    expect(page.locator(".piece:visible")).to_contain_text("= ?", use_inner_text=True)
    assert "0.240" not in page.inner_text("main")
    page.keyboard.press("PageDown")
    expect(page.locator(".result:visible")).to_contain_text("0.2")
    page.reload()
    expect(page.locator(".result:visible")).to_have_count(1)
    page.keyboard.press("PageUp")
    expect(page.locator(".result:visible")).to_have_count(0)

    page.click("#ask")
    page.click("#start-round")
    code = page.inner_text("#room-code")
    assert_accessible(page)
    phones = [new_context(has_touch=True, is_mobile=True).new_page() for _phone in range(3)]
    for phone in phones:
        phone.set_viewport_size(PHONE)
    for phone in phones[1:]:
        phone.goto(live_server.url + Room.objects.get().get_absolute_url())
    phones[0].goto(f"{live_server.url}/live")
    phones[0].fill("#code", code.lower())
    phones[0].keyboard.press("Enter")
    expect(phones[0].locator("#answer")).to_have_attribute("inputmode", "decimal")
    phones[0].fill("#answer", "3")
    phones[0].tap("[data-sign]")
    phones[0].tap("#send")
    expect(phones[0].locator("#own-answer")).to_contain_text("−3")
    assert_usable(phones[0])
    for phone, typed, shown in zip(phones, ("0,24", "0.22", "0,220"), ("0.24", "0.22", "0.22"), strict=True):
        answer(phone, typed, shown)
    expect(page.locator("#count")).to_have_text("3")

    press_until(page, "Space", "#bars")
    expect(page.locator("#bars .num")).to_have_text(["2", "1"])
    expect(phones[1].locator("#answer")).to_have_count(0)
    assert "0.24" not in phones[1].inner_text("main")
    page.reload()
    expect(page.locator("#bars")).to_be_visible()
    press_until(page, "ArrowRight", "#right-answer")
    expect(page.locator("#mistakes")).to_have_text("0.220 ΔU forgotten (2×)")
    expect(phones[1].locator("#own-answer")).to_contain_text("incorrect: ΔU forgotten")
    assert_accessible(page)

    page.keyboard.press("q")
    page.select_option("#question", "")
    page.fill("#own-choices", "inside the insulation\noutside the insulation")
    page.click("#start-round")
    phones[2].get_by_role("button", name="B) outside").tap()
    expect(page.locator("#count")).to_have_text("1")
    press_until(page, "PageDown", "#bars")
    expect(page.locator(".asked")).to_have_css("--fit", "1")  # nothing spills, so the type has its full size
    page.wait_for_timeout(650)
    page.click("[data-right=B]")
    expect(phones[2].locator("#own-answer")).to_contain_text("✓ correct")


def test_the_back_row_can_read_the_drawings(page, part):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.click(".split summary")
    page.click("#to-projector")
    expect(page.locator(".givens:visible .drawing")).to_be_visible()
    assert page.evaluate(SMALLEST_LABEL) >= 24
    page.select_option("#topics", label="Temperatures through the assembly")
    while not page.locator(".chart:visible").count():
        page.keyboard.press("Space")
    assert page.evaluate(SMALLEST_LABEL) >= 13
    assert page.locator(".chart:visible .label text").first.evaluate("e => getComputedStyle(e).fontSize") == "11.5px"


def test_a_teacher_edits_the_build_up_of_an_assignment(page, live_server, owner):
    course = Course.objects.create(name="Building physics")
    course.members.create(user=owner, role="teacher", name="The Teacher")
    varied = [{"what": "thickness", "layer": "eps", "values": [180, 200]}]
    assignment = course.assignments.create(data=Task(assembly=wall(), variations=varied).as_data(), published=True)
    open_part(page, live_server, assignment, owner)
    page.click("#edit-build-up")
    page.locator("[data-action=remove]").last.click()
    expect(page.locator("#losses")).to_contain_text("the varying thickness")
    assert_accessible(page)
    page.click("#undo")
    expect(page.locator("#losses")).to_have_count(0)
    thickness(page, 0).fill("440")
    page.click("#save-build-up")
    expect(page).to_have_url(live_server.url + reverse("classroom:assignment", args=[assignment.pk]))
    task = course.assignments.get().task
    assert (task.assembly.layers[0].thickness_mm, task.variations) == (440, assignment.task.variations)
