"""The simple Markdown of a designer's own words: paragraphs, headings, lists, bold and italics. All else stays text."""

from functools import cache
from typing import TYPE_CHECKING

from django.utils.safestring import SafeString

if TYPE_CHECKING:
    from markdown_it import MarkdownIt


def as_html(text: str | None) -> SafeString:
    parser = _parser()
    tokens = parser.parse(text or "")
    for token in tokens:
        if token.type in {"heading_open", "heading_close"}:
            token.tag = "h4"  # below the headings of whatever holds the text
    return SafeString(parser.renderer.render(tokens, parser.options, {}))


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    # Text that is nested deeper than maxNesting is dropped, so that limit lies beyond any list that fits on a page.
    options = {"breaks": True, "maxNesting": 100}
    return MarkdownIt("zero", options).enable(["heading", "list", "emphasis", "newline", "escape"])
