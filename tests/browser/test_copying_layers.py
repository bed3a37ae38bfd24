"""The layer table goes through the real clipboard, and comes back out of it by pasting."""

from django.urls import reverse
from playwright.sync_api import expect

from projects.pasting.reading import read_layers
from projects.sharing.models import Link
from tests.browser.editing import hold, open_part, thickness, wait_until
from tests.builders import BRICK, EPS, assembly, foil, solid
from tests.editing import stored

NAME = '=1+1 <b>"zeď"</b>'
WALL = assembly(solid(300, BRICK, name=NAME, own_name=True), foil(12_000), solid(160, EPS))
PASTED = """() => new Promise((resolve) => document.addEventListener("paste", (event) => {
  event.preventDefault();
  resolve(["text/plain", "text/html"].map((type) => event.clipboardData.getData(type)));
})).then((data) => (window.pasted = data)) && null"""


def pasted(page):
    expect(page.locator("#copied-layers")).not_to_be_empty()
    page.evaluate(PASTED)
    page.keyboard.press("Control+V")
    return page.wait_for_function("() => window.pasted").json_value()


def test_the_editor_copies_what_was_typed_a_moment_ago(new_context, live_server, owner):
    page, part = new_context(locale="cs").new_page(), stored(owner, WALL)
    open_part(page, live_server, part)
    held = hold(page, page.url, times=1)
    thickness(page, 2).fill("200,4")
    wait_until(page, lambda: held)
    page.click("#copy-layers")
    held[0].continue_()
    text, html = pasted(page)
    rows = [line.split("\t") for line in text.splitlines()]
    assert rows[0] == ["Č.", "Vrstva", "d [mm]", "λ [W/(m·K)]", "R [m²·K/W]", "μ [–]", "sd [m]", "Poznámka"]
    assert rows[2][1] == '"\'=1+1 <b>""zeď""</b>"'
    # R = 0.2004/0.04 and sd = 30 × 0.2004
    assert rows[4] == ["3", "EPS", "200,4", "0,04", "5,010", "30", "6,01", "* orientační hodnota"]
    assert "\u2060=1+1 &lt;b&gt;" in html
    assert html.count("<tr") == len(rows) == 7
    layers = read_layers(text).rows
    assert [(each.thickness_mm, each.values.get("conductivity")) for each in layers] == [
        (300, 0.8),
        (0.2, None),
        (200.4, 0.04),
    ]
    assert (layers[0].name, layers[1].values["sd_m"]) == (NAME, 12_000)


def test_a_shared_page_copies_without_the_clipboard_object_of_https(page, live_server, owner):
    part = stored(owner, WALL)
    link = Link.objects.create(project=part.project)
    page.add_init_script("delete Navigator.prototype.clipboard; delete window.ClipboardItem;")
    page.goto(live_server.url + reverse("projects:shared_assembly", args=[link.token, part.pk]))
    page.click("#copy-layers")
    text, html = pasted(page)
    assert "\n3\tEPS\t160\t0.04\t4.000\t30\t4.8\t* typical λ\n" in text
    assert "<table" in html
