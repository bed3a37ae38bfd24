"""From the last keystroke to the new U on screen, and the size of the editor's own CSS and JavaScript.

Run with `python -m benchmarks.keystroke`. It needs Chromium, and starts `envelope serve` on a free loopback port.
"""

import gzip
import json
import shutil
import sys
from statistics import median

from playwright.sync_api import Page, Response, sync_playwright

from benchmarks.server import serving
from benchmarks.wall import INSULATION, PROJECT

AT_MOST_MS = 150
AT_MOST_BYTES = 60_000
# Resolves in the frame that paints a changed U.
_WATCH = """() => {
  const figure = () => document.querySelector("[data-test=u]").textContent;
  const before = figure();
  window.took = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
    const look = () => figure() === before ? requestAnimationFrame(look) : resolve(performance.now() - timeStamp);
    look();
  }, { once: true, capture: true }));
}"""


def _keystroke_ms(page: Page, key: str) -> float:
    page.evaluate(_WATCH)
    page.keyboard.press(key)
    took: float = page.evaluate("() => window.took")
    page.wait_for_timeout(100)
    return took


def _bare_request_ms(page: Page) -> float:
    script = "async () => { const at = performance.now(); await fetch('/healthz'); return performance.now() - at; }"
    return float(median(page.evaluate(script) for _ in range(30)))


def main() -> int:
    responses: list[Response] = []
    with serving() as url, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(url)
        upload = json.dumps(PROJECT).encode()
        page.set_input_files("[name=file]", {"name": "wall.json", "mimeType": "application/json", "buffer": upload})
        editor = page.locator(".sidebar #entries a").first.get_attribute("href")
        page.on("response", lambda response: responses.append(response))  # noqa: PLW0108
        page.goto(f"{url}{editor}", wait_until="networkidle")
        ours = [each for each in responses if "/static/css/" in each.url or "/static/js/" in each.url]
        size = sum(len(gzip.compress(each.body())) for each in ours)

        page.locator("[data-test=thickness]").nth(INSULATION).click()
        page.keyboard.press("End")
        taken = median(_keystroke_ms(page, key) for key in ["Backspace", "0"] * 20)
        bare = _bare_request_ms(page)
    print(f"Bare request from the page    {bare:7.1f} ms")
    print(f"Keystroke to new U, median    {taken:7.1f} ms    {taken / bare:.0f} times that; target: {AT_MOST_MS} ms")
    print(f"Own CSS and JavaScript, gzip  {size / 1000:7.1f} kB    target: {AT_MOST_BYTES // 1000} kB")
    return 0 if taken <= AT_MOST_MS and size <= AT_MOST_BYTES else 1


if __name__ == "__main__":
    sys.exit(main())
