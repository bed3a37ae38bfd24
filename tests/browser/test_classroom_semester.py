from playwright.sync_api import expect

from classroom.models import Course, Member, ProjectVersion, Work
from envelope.jobs import queue
from tests.browser.usability import assert_accessible
from tests.classroom.semester.houses import stored, wall, window
from tests.conftest import signed_in


def page_of(member, new_context, live_server):
    context = new_context()
    cookies = signed_in(member.user).cookies.items()
    context.add_cookies([{"name": name, "value": each.value, "url": live_server.url} for name, each in cookies])
    page = context.new_page()
    page.goto(live_server.url + member.course.get_absolute_url())
    return page


def test_a_project_is_handed_in_returned_corrected_and_marked(new_context, live_server, django_user_model):
    course = Course.objects.create(name="Physics")
    teacher, eva = (
        course.members.create(user=django_user_model.objects.create_user(name), role=role, name=name)
        for name, role in (("Teacher", Member.Role.TEACHER), ("Eva", Member.Role.STUDENT))
    )
    stored(eva, wall(80), window(), details=[{"template": "corner", "wall": "wall"}])

    desk = page_of(teacher, new_context, live_server)
    desk.get_by_text("New test or project").click()
    desk.get_by_role("button", name="Semester project").click()
    desk.get_by_role("button", name="Remove: The site is chosen").click()
    expect(desk.get_by_role("button", name="Remove: The site is chosen")).to_have_count(0)
    desk.get_by_role("button", name="Publish").click()
    expect(desk.get_by_role("button", name="Unpublish")).to_be_visible()

    phone = page_of(eva, new_context, live_server)
    phone.set_viewport_size({"width": 360, "height": 760})
    phone.get_by_role("link", name="Begin").click()
    expect(phone.get_by_text("Wall: U = 0.413 is too high")).to_be_visible()
    queue.run_waiting()
    expect(phone.locator(".ticked .waits")).to_have_count(0)
    phone.locator("[data-test=hand-in]").dblclick()
    expect(phone.locator("[data-test=state]")).to_have_text("handed in, waits for a mark")
    assert ProjectVersion.objects.count() == 1
    assert phone.evaluate("document.documentElement.scrollWidth") == 360
    assert_accessible(phone)

    desk.get_by_role("link", name="Results").click()
    desk.get_by_role("link", name="Eva").click()
    desk.locator("#parts").get_by_role("link", name="Wall", exact=True).click()
    desk.get_by_label("Comment on this part").fill("Double the insulation.")
    desk.locator("#tab-moisture").click()
    expect(desk.locator("#panel-moisture")).to_be_visible()
    desk.get_by_role("button", name="Save and go on").click()
    expect(desk.get_by_role("heading", level=1)).to_have_text("Window")
    desk.get_by_role("link", name="‹ Eva").click()
    desk.get_by_label("Correct by").fill("5. 1. 2001")
    desk.keyboard.press("Enter")
    expect(desk.get_by_text("That time has passed.")).to_be_in_viewport()
    expect(desk.get_by_label("Correct by")).to_be_focused()
    desk.get_by_label("Correct by").fill("5. 1. 2099")
    desk.keyboard.press("Enter")
    expect(desk.locator("[data-test=state]")).to_have_text("returned for correction")

    phone.reload()
    expect(phone.get_by_text("Double the insulation.")).to_be_visible()
    phone.get_by_role("link", name="Open in the editor").click()
    phone.locator("[data-test=thickness]").nth(1).fill("160")
    expect(phone.locator("[data-test=u]")).to_have_text("0.240")
    phone.go_back()
    phone.get_by_role("button", name="Hand in version 2").click()
    expect(phone.locator("[data-test=state]")).to_have_text("corrected, waits for a mark")

    desk.reload()
    desk.get_by_label("Comment on the whole project").fill("The roof is still missing.")
    queue.run_waiting()
    change = desk.locator(".change").first
    expect(change).to_contain_text("80 mm → 160 mm")
    expect(change).to_contain_text("Double the insulation.")
    # Of 19 by weight: the wall, the window, U (3), the surface, condensation (2) and the junction that passes (2).
    expect(desk.locator("[data-test=proposed]")).to_have_text(f"{40 * 10 / 19:.2f}")
    assert_accessible(desk)
    assert Work.objects.get().points is None
    desk.get_by_role("button", name="Fill it in").click()
    desk.keyboard.press("Enter")
    expect(desk.locator("[data-test=points]")).to_have_text("21.05")

    phone.reload()
    expect(phone.locator("[data-test=mark]")).to_contain_text("21.05 / 40")
    expect(phone.get_by_text("The roof is still missing.")).to_be_visible()
    with phone.expect_download() as download:
        phone.get_by_role("link", name="PDF").first.click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
