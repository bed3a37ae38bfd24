from io import BytesIO

from playwright.sync_api import expect
from pypdf import PdfReader

from classroom.models import Course, Submission
from envelope.jobs import queue
from tests.browser.editing import open_part, settle, thickness, u
from tests.browser.usability import assert_accessible
from tests.classroom.design.tasks import begin, publish
from tests.conftest import signed_in


def test_a_student_designs_and_hands_in(page, live_server, owner):
    course = Course.objects.create(name="Building physics")
    course.members.create(user=owner, role="student", name="First Student")
    open_part(page, live_server, begin(signed_in(owner), publish(course)))
    goal = page.locator("#goal-level")
    expect(goal).to_have_attribute("data-outcome", "wrong")
    expect(page.locator("[data-test=thickness]")).to_have_count(1)

    page.fill("#add-layer", "wool")
    page.keyboard.press("Enter")
    thickness(page, 1).fill("100")  # it has the λ of the EPS, and gets its dowels
    expect(u(page)).to_have_text("0.240")
    expect(goal).to_have_attribute("data-outcome", "right")
    page.click("#more-eps")
    settle(page)
    assert_accessible(page)

    page.click("#hand-in")
    expect(page.locator("[data-test=points]")).to_have_text("10 / 10", timeout=30_000)
    expect(page.locator("[data-test=thickness]")).to_have_count(0)
    queue.run_waiting()
    assert "First Student" in PdfReader(BytesIO(Submission.objects.get().report)).pages[0].extract_text()
