import csv

from playwright.sync_api import expect

from classroom.models import Work
from materials.loading import load_catalogue
from tests.classroom.seeding import seed_the_dealer


def answers_with_a_slip(layers):
    """Worked out from the student's own numbers, with λ/d for the first layer and all else in keeping with it."""
    resistances = [layer["thickness_mm"] / 1000 / layer["material"]["conductivity"] for layer in layers]
    resistances[0] = 1 / resistances[0]
    total = 0.13 + sum(resistances) + 0.04
    figures = {f"r-{number}": value for number, value in enumerate(resistances, start=1)}
    figures |= {"rsi": 0.13, "rse": 0.04, "r_total": total, "u": 1 / total, "limit": 0.3}
    return {key: f"{value:.4g}".replace(".", ",") for key, value in figures.items()}


def test_a_whole_lesson(new_context, live_server, monkeypatch):
    seed_the_dealer(monkeypatch)
    load_catalogue()
    teacher = new_context().new_page()
    teacher.goto(f"{live_server.url}/accounts/signup/?next=/classroom/")
    teacher.fill("[name=email]", "teacher@example.com")
    teacher.fill("[name=password1]", "a long phrase")
    teacher.keyboard.press("Enter")
    teacher.locator("form[action*=sample] button").click()
    code = teacher.inner_text("[data-test=code]")

    student = new_context(locale="cs").new_page()
    student.goto(f"{live_server.url}/classroom/")
    student.fill("[name=code]", code)
    student.keyboard.press("Enter")
    for name, value in {"name": "=Žák", "username": "zak", "password": "another long phrase"}.items():
        student.fill(f"[name={name}]", value)
    student.keyboard.press("Enter")
    student.get_by_role("link", name="Začít").first.click()
    student.wait_for_url("**/work/**")
    for key, typed in answers_with_a_slip(Work.objects.get().data["assembly"]["layers"]).items():
        student.fill(f"#a-{key}", typed)
    student.click("[data-test=hand-in]")
    expect(student.locator("[data-outcome=carried]")).to_have_count(2)
    expect(student.locator(".marked-note.wrong")).to_contain_text("λ/d")

    teacher.get_by_role("link", name="Marks", exact=True).click()
    teacher.locator(".marks tbody td a").first.click()
    expect(teacher.locator("[data-outcome=carried]")).to_have_count(2)
    teacher.fill("[name=override]", "7,5")
    teacher.fill("[name=comment]", "Mind d/λ.")
    teacher.get_by_role("button", name="Save", exact=True).click()
    expect(teacher.locator("[data-test=points]")).to_have_text("7.5")
    student.reload()
    expect(student.get_by_text("Mind d/λ.")).to_be_visible()

    teacher.get_by_role("link", name="Marks", exact=True).click()
    with teacher.expect_download() as download:
        teacher.get_by_role("link", name="CSV for Moodle").click()
    _header, row = csv.reader(download.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert (row[3], set(row[4:])) == ("7.5", {"-"})
    assert "=Žák" not in row
