"""The editor's tabs as a link's reader sees them."""

import re
from collections.abc import Mapping

from django.utils.safestring import SafeString

from envelope.engine.assembly import AssemblyResult
from projects.editor.field_tab import READER_TAB
from projects.editor.tabs import TABS, Tabs, View

# A tab shows only once it is listed here. Its template must keep any input under `{% if page.is_free %}`.
READABLE = {"opening", "temperature", "moisture", "summer", "floor", "field", "worked"}
VIEW_KEYS = ("tab", "axis", "month", "figures", "field", "cut")
_END = "</svg>"
_BEFORE_ID = re.compile(r' id="|="url\(#|href="#')


def reader_view(query: Mapping[str, object]) -> View:
    return {key: str(query.get(key, "")) for key in VIEW_KEYS}


def reader_tabs(result: AssemblyResult, view: View) -> Tabs | None:
    readable = (tab for tab in (*TABS[:-1], READER_TAB, TABS[-1]) if tab.key in READABLE)
    tabs = Tabs.of(readable, result, {**view, "narrow": ""})
    values = tabs.panel.values if tabs else {}
    drawn = [key for key, value in values.items() if isinstance(value, SafeString) and value.endswith(_END)]
    if tabs and drawn:
        narrow = tabs.opened.context(result, {**view, "narrow": "1"})
        values.update({key: _twinned(values[key], narrow[key]) for key in drawn})
    return tabs


def _twinned(wide: str, narrow: str) -> SafeString:
    """Each drawing followed by its twin on narrow paper."""
    narrow = _BEFORE_ID.sub(r"\g<0>narrow-", narrow)  # a hidden drawing's patterns paint nothing
    pairs = zip(wide.split(_END)[:-1], narrow.split(_END)[:-1], strict=True)
    return SafeString("".join(drawing + _END for pair in pairs for drawing in pair))
