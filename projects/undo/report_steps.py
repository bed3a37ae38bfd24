"""In words, what a step did to the report's style and chapters."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext

from envelope.engine.document import ReportPlan
from envelope.web.live.inputs import Data
from projects.site.report_inputs import STYLE_NAMES


def plan_changes(action: str, before: Data, after: Data, titles: Mapping[str | None, str]) -> Iterator[str]:
    """Of two states of the settings. `titles` are those of the assemblies and details, by id and in their order."""
    if action not in {"type", "choose_style", "move_chapter"}:
        return
    old, new = (ReportPlan.model_validate(each.get("report", {})) for each in (before, after))
    chapters = {**titles, "whole_envelope": gettext("Whole envelope"), "methods": gettext("Methods")}

    def named(label: str, *references: str | None) -> str:
        known = " ↔ ".join(chapters[each] for each in references if each in chapters)
        return f"{label}: {known}" if known else label

    if old.style != new.style:
        yield f"{gettext('Style of the report')}: {STYLE_NAMES[new.style]}"
    was_out, is_out = _references(old.left_out), _references(new.left_out)
    yield from (named(gettext("Chapter left out"), each) for each in is_out if each not in was_out)
    yield from (named(gettext("Chapter put back"), each) for each in was_out if each not in is_out)
    if old.order != new.order:
        orders = (dict.fromkeys([*_references(each.order), *chapters]) for each in (old, new))
        moved = [one for one, other in zip(*orders, strict=False) if one != other]
        yield named(gettext("Chapter moved"), *(moved if len(moved) == 2 else ()))


def _references(keys: tuple[str, ...]) -> dict[str, None]:
    return dict.fromkeys(key.partition(":")[2] or key for key in keys)
