"""The “Field” tab, and the offers to settle a check by a field. Everything here reads the cache."""

from dataclasses import dataclass, replace
from typing import Self

from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from envelope import drawing, wording
from envelope.engine.assembly import AssemblyResult, assess_assembly
from envelope.engine.bridges import FIELD_PENDING, SolvedField, depths
from envelope.engine.document import Settings
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.wording.bridges.facts import bridge_facts, limit_facts
from projects.editor.bridges import compared_facts
from projects.editor.tabs import Tab, View, paper_of
from projects.fields import CachedFields

_SETTLED_BY_A_FIELD = {"outside_method", "cold_bridge"}


@dataclass(frozen=True)
class FieldView:
    """One request's fields of one assembly."""

    settings: Settings
    source: CachedFields

    @property
    def tab(self) -> Tab:
        return replace(READER_TAB, context=self._context, applies=_has_field)

    def by_field(self, result: AssemblyResult) -> AssemblyResult:
        """The result that the framing would have with the method "field"."""
        if result.assembly.method == "field" or result.framing is None:
            return result
        return assess_assembly(result.assembly.model_copy(update={"method": "field"}), self.settings, self.source)

    def _context(self, result: AssemblyResult, view: View) -> Data:
        context = _shown(result, self.by_field(result), view)
        if not context["picture"] and (models := next(iter(self.source.missed.values()), None)):
            outline = drawing.blocks_svg(models[-1], voice(), paper=paper_of(view), numbered=False)
            context["outline"] = SafeString(outline)
        return context


@dataclass(frozen=True)
class FieldOffers:
    """For the buttons beside the checks."""

    settles: list[str]  # the checks that a field would settle
    uncounted: str  # the profiles and fixings that nothing counts, one a line

    @classmethod
    def of(cls, result: AssemblyResult) -> Self:
        settled = (
            name for name in ("u", "f_rsi") if any(each.code in _SETTLED_BY_A_FIELD for each in result.reasons(name))
        )
        uncounted = (f"{each.layer.layer.id}.{each.kind}" for each in result.bridges if each.counted_by is None)
        return cls([] if result.assembly.method == "field" else list(settled), "\n".join(uncounted))


def _has_field(result: AssemblyResult) -> bool:
    return result.transmittance is not None and bool(
        result.framing or result.bridges or result.assembly.method == "field"
    )


def _shown(result: AssemblyResult, by_field: AssemblyResult, view: View) -> Data:
    speaker = voice()
    whole = [(by_field, each) for each in by_field.solved_fields if each.bridge is None]
    found = {
        _key(each): (owner, each) for owner, each in (*whole, *((result, e) for e in result.solved_fields if e.bridge))
    }
    obstacles = [
        *(by_field.reasons("u") if by_field.lacks_field else ()),
        *(e.obstacle for e in result.bridges if e.obstacle),
    ]
    context: Data = {
        "limit_facts": limit_facts(by_field, speaker),
        "obstacles": list(dict.fromkeys(each.say(speaker) for each in obstacles if each.code != FIELD_PENDING.code)),
        "field_choices": [(key, each.title(speaker)) for key, (_owner, each) in found.items()],
        "picture": "",
    }
    if not found:
        return context
    key = view["field"] if view["field"] in found else next(iter(found))
    owner, solved = found[key]
    cuts = _cuts(owner, solved)
    cut = view["cut"] if view["cut"] in cuts else next(iter(cuts), "")
    picture = drawing.field_svg(
        solved.model,
        solved.field,
        speaker,
        mould_temperature=solved.mould_temperature,
        room=solved.room,
        cut=cuts[cut][1] if cuts else None,
        depth_axis=1,
        paper=paper_of(view),
    )
    bridge = next((each for each in owner.bridges if (each.layer.index, each.kind) == solved.bridge), None)
    # The leading facts are shown beside what they are compared with.
    lead = len(bridge_facts(bridge, speaker)) if bridge else int(bool(context["limit_facts"]))
    return context | {
        "picture": SafeString(picture),
        "field_key": key,
        "cuts": [(name, label) for name, (label, _at) in cuts.items()],
        "cut": cut,
        "bridge": bridge,
        "bridge_facts": compared_facts(bridge),
        "facts": wording.field_facts(owner, speaker, solved)[lead:],
    }


def _key(solved: SolvedField) -> str:
    return f"{solved.bridge[1]}-{solved.bridge[0]}" if solved.bridge else "whole"


def _cuts(result: AssemblyResult, solved: SolvedField) -> dict[str, tuple[str, tuple[int, float]]]:
    """Two sections through the coldest point, the inside surface, and the middle of each layer that is not uniform."""
    if solved.model.dimensions == 2 or result.transmittance is None:
        return {}
    coldest = solved.field.rooms[solved.room].coldest_at
    cuts = {
        "across": (gettext("Cross-section"), (2, coldest[2])),
        "along": (gettext("Longitudinal section"), (0, coldest[0])),
        "surface": (gettext("Inside surface"), (1, 0.0)),
    }
    for layer, (start, end) in depths(result.transmittance.closed.layers):
        if layer.index == solved.bridge[0] if solved.bridge else len(layer.parts) > 1:
            label = gettext("Within layer %(number)s") % {"number": layer.index + 1}
            cuts[str(layer.index)] = (label, (1, (start + end) / 2))
    return cuts


# A link's reader sees the fields that the assessment rests on.
READER_TAB = Tab(
    "field", _("Field"), lambda result, view: _shown(result, result, view), lambda result: bool(result.solved_fields)
)
