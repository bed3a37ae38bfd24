"""A PDF loads our own static files and nothing else. Each test first shows that WeasyPrint alone would load it."""

import threading
from base64 import b64encode
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from weasyprint import HTML

from reports.pdf import Booklet
from reports.pdf.assets import STATIC_DIR, AssetFetcher
from reports.pdf.binder import print_here
from tests.reports.samples import inline_png, reader, text

STYLE = "p::after { content: 'loaded' }"


@pytest.fixture
def server():
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked = []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def test_a_file_outside_static_is_not_read(tmp_path):
    (file := tmp_path / "outside.css").write_text(STYLE)
    page = f'<link rel="stylesheet" href="{file.as_uri()}"><p>Page</p>'
    assert "loaded" in text(HTML(string=page).write_pdf())
    assert "loaded" not in text(print_here(Booklet("Test"), [page]))


def test_a_file_outside_static_is_not_attached(tmp_path):
    (file := tmp_path / "outside.txt").write_text("private")
    page = f'<link rel="attachment" href="{file.as_uri()}">'
    assert reader(HTML(string=page).write_pdf()).attachments
    assert not reader(print_here(Booklet("Test"), [page])).attachments


def test_a_path_cannot_climb_out_of_static(tmp_path):
    (file := tmp_path / "outside.css").write_text(STYLE)
    with pytest.raises(ValueError, match="own static files"):
        AssetFetcher().fetch(f"{STATIC_DIR.as_uri()}{'/..' * len(STATIC_DIR.parts)}{file}")


def test_no_server_is_asked(server, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    url = f"http://127.0.0.1:{server.server_port}"
    page = f'<link rel="stylesheet" href="{url}/a"><img src="{url}/b"><svg><image href="{url}/c"/></svg>'
    print_here(Booklet("Test"), [page])
    assert server.asked == []
    HTML(string=page).write_pdf()
    assert {"/a", "/b"} <= set(server.asked)


def test_an_inline_png_is_printed():
    [page] = reader(print_here(Booklet("Test"), [f'<img src="{inline_png()}">'])).pages
    assert [each.image.size for each in page.images] == [(30, 20)]


@pytest.mark.parametrize("kind", ["svg+xml", "png"])
def test_no_other_inline_picture_is(kind):
    svg = b'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">loaded</text></svg>'
    page = f'<img src="data:image/{kind};base64,{b64encode(svg).decode()}">'
    assert "loaded" in text(HTML(string=page).write_pdf())
    assert "loaded" not in text(print_here(Booklet("Test"), [page]))


def test_our_own_font_is_embedded():
    [page] = reader(print_here(Booklet("Test"), ["<p>Žluťoučký λ</p>"])).pages
    assert all("Inter" in font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values())
    assert "Žluťoučký λ" in page.extract_text()
