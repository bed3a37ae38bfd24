"""The simple Markdown of a designer's own words: paragraphs, headings, lists, bold and italics. All else stays text."""

import re
from functools import cache
from typing import TYPE_CHECKING

from django.utils.html import linebreaks
from django.utils.safestring import SafeString

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_DEEPEST = 14  # each level of a list takes two
_TIMES = re.compile(r"(?<=\d)\*(?=\d)")  # 60*40*2 is a size, and must not print as 60402


def as_html(text: str | None) -> SafeString:
    parser = _parser()
    tokens = parser.parse(_TIMES.sub(r"\\*", text or ""))
    if any(token.level > _DEEPEST for token in tokens):  # the parser drops what lies too deep
        return SafeString(linebreaks(text, autoescape=True))
    for token in tokens:
        if token.type in {"heading_open", "heading_close"}:
            token.tag = "h4"  # below the headings of whatever holds the text
    return SafeString(parser.renderer.render(tokens, parser.options, {}))


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    options = {"breaks": True, "maxNesting": 2 * _DEEPEST}
    return MarkdownIt("zero", options).enable(["heading", "list", "emphasis", "newline", "escape"])
