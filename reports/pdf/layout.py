"""One part's HTML as pages."""

import unicodedata

from weasyprint import HTML, Document

from reports.pdf import assets

BASE_STYLESHEET = "css/print.css"
_SQUEEZES = ("tight", "tight tighter")


def lay_out(html: str, stylesheets: tuple[str, ...]) -> Document:
    """A part longer than its `<html data-most-pages>` is tried with tighter classes. If none helps, it stays plain."""
    source = _parse(html)
    plain = _render(source, stylesheets)
    most_pages = source.etree_element.get("data-most-pages")
    if not most_pages or len(plain.pages) <= int(most_pages):
        return plain
    for classes in _SQUEEZES:
        source = _parse(html)
        root = source.etree_element
        root.set("class", f"{root.get('class', '')} {classes}")
        if len((squeezed := _render(source, stylesheets)).pages) <= int(most_pages):
            return squeezed
    return plain


def _parse(html: str) -> HTML:
    return HTML(
        string=unicodedata.normalize("NFC", html),
        base_url=f"{assets.STATIC_DIR.as_uri()}/",
        url_fetcher=assets.AssetFetcher(),
    )


def _render(source: HTML, stylesheets: tuple[str, ...]) -> Document:
    sheets = [assets.stylesheet(name) for name in (BASE_STYLESHEET, *stylesheets)]
    return source.render(stylesheets=sheets, font_config=assets.fonts())
