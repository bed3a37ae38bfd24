from playwright.sync_api import expect

from tests.browser.usability import assert_accessible

TABLE = "Název;Hodnota;c\nŽula leštěná;2,8;0,9\nŠkvárobeton starší;0,74;0,83\n".encode("cp1250")


def test_a_guest_answers_the_questions_and_imports(page, live_server):
    page.goto(f"{live_server.url}/materials/")
    page.get_by_role("link", name="Import a table").click()
    page.set_input_files("#file", {"name": "katalog.csv", "mimeType": "text/csv", "buffer": TABLE})
    confirm = page.get_by_role("button", name="Import the materials")
    expect(page.get_by_text("Which column holds λ?")).to_be_visible()
    expect(confirm).to_be_disabled()

    page.get_by_label("2. Hodnota").select_option(label="Design λ [W/(m·K)]")
    expect(page.get_by_text("Which column holds λ?")).to_be_hidden()
    page.get_by_label("3. c").select_option(label="Specific heat c [J/(kg·K)]")
    expect(page.get_by_text("Row 2, column 3, “0,9”")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("3. c").select_option(label="Specific heat c [kJ/(kg·K)]")
    expect(page.get_by_role("cell", name="830")).to_be_visible()
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390

    confirm.click()
    expect(page.get_by_text("Imported. New: 2, changed: 0, unchanged: 0.")).to_be_visible()
    expect(page.locator("tbody tr")).to_contain_text(["Škvárobeton starší", "Žula leštěná"])
