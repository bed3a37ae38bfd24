"""The editor's tabs as a link's reader sees them."""

import re
from collections.abc import Mapping

from django.utils.safestring import SafeString

from envelope.engine.assembly.result import AssemblyResult
from envelope.web.live.inputs import Data
from projects.editor.field_tab import READER_TAB
from projects.editor.tabs import TABS

# A tab shows only once it is listed here. Its template must keep any input under `{% if scope %}`.
READABLE = {"opening", "temperature", "moisture", "summer", "floor", "field", "worked"}
VIEW_KEYS = ("tab", "axis", "month", "figures", "field", "cut")
_END = "</svg>"
_BEFORE_ID = re.compile(r' id="|="url\(#|href="#')


def tab_context(result: AssemblyResult, query: Mapping[str, object]) -> Data:
    view = {key: str(query.get(key, "")) for key in VIEW_KEYS}
    tabs = [tab for tab in (*TABS[:-1], READER_TAB, TABS[-1]) if tab.key in READABLE and tab.applies(result)]
    if not tabs:
        return {}
    tab = next((tab for tab in tabs if tab.key == view["tab"]), tabs[0])
    context = tab.context(result, view | {"narrow": ""})
    if drawn := [key for key, value in context.items() if isinstance(value, SafeString) and value.endswith(_END)]:
        narrow = tab.context(result, view | {"narrow": "1"})
        context |= {key: _twinned(context[key], narrow[key]) for key in drawn}
    return {"tabs": tabs, "tab": tab, "live": {"view": view}, **context}


def _twinned(wide: str, narrow: str) -> SafeString:
    """Each drawing followed by its twin on narrow paper."""
    narrow = _BEFORE_ID.sub(r"\g<0>narrow-", narrow)  # a hidden drawing's patterns paint nothing
    pairs = zip(wide.split(_END)[:-1], narrow.split(_END)[:-1], strict=True)
    return SafeString("".join(drawing + _END for pair in pairs for drawing in pair))
