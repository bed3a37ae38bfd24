"""Text that means something to HTML, templates, format strings, spreadsheets, paths, headers and our subscripts."""

import re
from html.parser import HTMLParser
from itertools import accumulate
from os.path import commonprefix

_START = "=cmd"
HOSTILE = _START + "|x \" x-evil=1 ' x-evil=2 ></title><x-evil> &lt; {{x}} %s {0} ../ f_{x}\r\nX-Evil: 1"
ONE_LINE = " ".join(HOSTILE.split())
_EXCERPTS = (40, 60)  # so much of a table's cell or of a typed answer is shown


def _squeezed(text):
    """Lines wrap wherever they must."""
    return "".join(text.split())


def holds_it(text):
    return _squeezed(HOSTILE) in _squeezed(text)


def manglings(text, *, paged=False):
    """Each place where the hostile text begins, but neither ends as it was typed nor is an excerpt.

    In `paged` text, whatever stands at the edge of a page may come between two of its lines.
    """
    line_ends = set(accumulate(len(_squeezed(line)) for line in text.splitlines())) if paged else set()
    text, whole, found = _squeezed(text), _squeezed(HOSTILE), set()
    endings = {whole, *(_squeezed(ONE_LINE[:length]) for length in _EXCERPTS)}
    for start in re.finditer(_START, text):
        shown = text[start.start() : start.start() + len(whole)]
        same = commonprefix([shown, whole])  # noqa: RUF071  These are not paths.
        if not (same in endings or shown.startswith(same + "…") or start.start() + len(same) in line_ends):
            found.add(shown)
    return found


class Markup(HTMLParser):
    """What a page or a drawing holds that a strict policy forbids or that users' text put there, and its forms."""

    def __init__(self, source):
        super().__init__()
        self.faults, self.forms, self._texts, self._fields = set(), [], [], {}
        self.live_fields = set()  # saved as one types, and in no form
        self.feed(source)
        self.text = "".join(self._texts)
        self.faults |= {f"text changed to {each}" for each in manglings(self.text)}

    def handle_starttag(self, tag, attrs):
        values = {name: value or "" for name, value in attrs}
        is_inline_script = tag == "script" and "src" not in values and values.get("type") != "application/json"
        if tag in {"style", "x-evil"} or is_inline_script:
            self.faults.add(f"<{tag}>")
        for name, value in values.items():
            if name in {"style", "x-evil"} or name.startswith(("on", "hx-on")) or value.startswith("javascript:"):
                self.faults.add(f"<{tag} {name}>")
            self.faults |= {f"<{tag} {name}> changed to {each}" for each in manglings(value)}
        if tag == "form":
            self._fields = {}
            self.forms.append((values.get("method", "get").lower(), values.get("action", ""), self._fields))
        elif tag in {"input", "select", "textarea", "button"} and values.get("name"):
            self._fields.setdefault(values["name"], values.get("value", ""))
            if values.get("id") == f"f-{values['name']}":
                self.live_fields.add(values["name"])

    def handle_data(self, data):
        self._texts.append(data)
