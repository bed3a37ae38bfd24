"""What the material picker offers for the letters typed so far."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from envelope.accounts.identity import current_user
from envelope.engine.document import limits
from envelope.web.text import fold, one_line
from materials.catalogue import search_materials
from projects.editor.new_layers import STARTERS

_STARTERS_FOR = {"layer": [key for key in STARTERS if key != "own"], "part": ["air"]}
_SHORTEST_KEYWORD = 3


@require_safe
def picker(request: HttpRequest) -> HttpResponse:
    query = one_line(request.GET.get("q", ""))[: limits.NAME_LENGTH]
    offered = _STARTERS_FOR.get(request.GET.get("for", ""), [])
    starters = {key: STARTERS[key] for key in offered if _matches(query, STARTERS[key].search_words)}
    materials = search_materials(current_user(request), query) if query or not offered else []
    return render(request, "projects/editor/picks.html", {"query": query, "starters": starters, "materials": materials})


def _matches(query: str, search_words: str) -> bool:
    keywords = search_words.split()
    if 0 < len(query) < _SHORTEST_KEYWORD:
        return fold(query) in keywords
    return all(any(keyword.startswith(word) for keyword in keywords) for word in fold(query).split())
