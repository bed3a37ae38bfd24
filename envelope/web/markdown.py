"""The simple Markdown of a designer's own words: paragraphs, headings, lists, bold and italics. All else stays text."""

import re
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING

from django.utils.html import escape, linebreaks
from django.utils.safestring import SafeString

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.token import Token

_DEEPEST = 14  # each level of a list takes two
_TIMES = re.compile(r"(?<=[\w)])\*(?=[\w(])")  # 60*40*2 and W/m2*K must not print as 60402 and W/m2K
_PLUS = re.compile(r"^( *)\+", re.MULTILINE)  # "+ 5 %" is no bullet
_MINUS = re.compile(r"^( *)-(?= \d[\d.,]* ?°)", re.MULTILINE)  # nor is "- 15 °C"
_SCRIPT = re.compile(r"([_^])\{([^{}\n]{1,40})\}")
_MOST_PASSES = 5


def as_html(text: str | None, *, teaching: bool = False) -> SafeString:
    """A text for `teaching` may also hold R_{si}, m^{2}, tables and links."""
    parser = _teaching_parser() if teaching else _parser()
    escaped = _PLUS.sub(r"\1\\+", _TIMES.sub(r"\\*", text or ""))
    tokens = _tokens(parser, _MINUS.sub(r"\1\\-", escaped) if teaching else escaped)
    if tokens is None or any(token.level > _DEEPEST for token in tokens):  # the parser drops what lies too deep
        return SafeString(linebreaks(text, autoescape=True))
    for token in tokens:
        if token.type in {"heading_open", "heading_close"}:
            token.tag = "h4"  # below the headings of whatever holds the text
        elif token.attrs.pop("style", None) == "text-align:right":  # a page may hold no inline style
            token.attrSet("class", "num")
    return SafeString(parser.renderer.render(tokens, parser.options, {}))


def with_scripts(text: str) -> SafeString:
    """One line with its sub- and superscripts, and nothing else of Markdown."""
    return SafeString(_SCRIPT.sub(lambda found: _script(found[1], found[2]), escape(text)))


def _script(sign: str, escaped: str) -> str:
    return f"<sub>{escaped}</sub>" if sign == "_" else f"<sup>{escaped}</sup>"


def _read_script(state: "StateInline", silent: bool) -> bool:
    if not (found := _SCRIPT.match(state.src, state.pos, state.posMax)):
        return False
    if not silent:
        state.push("html_inline", "", 0).content = _script(found[1], escape(found[2]))
    state.pos = found.end()
    return True


def _tokens(parser: "MarkdownIt", text: str) -> "list[Token] | None":
    """A Czech date or ordinal looks like an item of a list, and would be renumbered. So its dot is escaped."""
    lines = re.split(r"\r\n?|\n", text)
    for _pass in range(_MOST_PASSES):
        tokens = parser.parse("\n".join(lines))
        if not (ordinals := list(_ordinals(tokens))):
            return tokens
        for line, number in ordinals:
            lines[line] = re.sub(rf"(?<!\d){number}(?=[.)])", rf"{number}\\", lines[line], count=1)
    return None


def _ordinals(tokens: "list[Token]") -> Iterator[tuple[int, str]]:
    """The line and number of each item in a list that does not count 1, 2 and so on."""
    open_lists: list[list[tuple[int, str]]] = []
    for token in tokens:
        if token.type == "ordered_list_open":
            open_lists.append([])
        elif token.type == "list_item_open" and token.info and token.map:
            open_lists[-1].append((token.map[0], token.info))
        elif token.type == "ordered_list_close":
            items = open_lists.pop()
            if len(items) < 2 or any(number != str(count) for count, (_line, number) in enumerate(items, 1)):
                yield from items


@cache
def _parser() -> "MarkdownIt":
    return _new_parser()


@cache
def _teaching_parser() -> "MarkdownIt":
    parser = _new_parser().enable(["table", "link"])
    parser.inline.ruler.before("emphasis", "script", _read_script)
    # Anything else, such as "d [m](see above)", stays text.
    parser.validateLink = lambda url: url.startswith(("https://", "http://"))  # type: ignore[method-assign]
    return parser


def _new_parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    options = {"breaks": True, "maxNesting": 2 * _DEEPEST}
    return MarkdownIt("zero", options).enable(["heading", "list", "emphasis", "newline", "escape"])
