"""The list of chapters on the page. Each row goes by its chapter's key, so a late click cannot reach another row."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext

from envelope.engine.document import MOST_CHAPTERS, Project, ReportPlan
from envelope.web.language import voice
from envelope.web.live.actions import Action, Edit
from envelope.web.live.inputs import Data, Input, InputTable
from envelope.web.live.paths import token
from envelope.wording.outcomes import Outcome, detail_outcome, envelope_outcome
from projects.contents import Contents
from reports.content.plan import METHODS, chapter_keys, in_order, left_out

TICK = "report.prints_"
_STEPS = {"-1": -1, "1": 1}


@dataclass(frozen=True)
class Row:
    key: str
    tick: str  # the name of its input
    title: str
    is_printed: bool
    outcome: Outcome | None


class Chapters:
    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._source = contents.source.model_copy(update={"whole_envelope": contents.given_envelope})
        self._keys = chapter_keys(self._source)

    @cached_property
    def inputs(self) -> InputTable:
        return {_tick(key): self._input(key, title) for key, title in self._titles.items()}

    @property
    def actions(self) -> dict[str, Action]:
        return {"move_chapter": self._move, "reset_chapters": _reset}

    def rows(self, plan: ReportPlan) -> list[Row]:
        """The methods come last."""
        planned, outcomes = self._with(plan), dict(zip(self._keys, self._outcomes(), strict=True))
        omitted = left_out(planned)
        return [
            Row(key, _tick(key), self._titles[key], key not in omitted, outcomes.get(key))
            for key in (*in_order(planned), METHODS)
        ]

    def is_reordered(self, plan: ReportPlan) -> bool:
        return in_order(self._with(plan)) != self._keys

    @cached_property
    def _titles(self) -> dict[str, str]:
        titles = [entry.title for entry in (*self._contents.assemblies, *self._contents.details)]
        named = dict(zip(self._keys, [*titles, gettext("Whole envelope")], strict=False))
        return named | {METHODS: gettext("Methods")}

    def _outcomes(self) -> list[Outcome]:
        contents, speaker = self._contents, voice()
        return [
            *map(contents.summary, contents.assemblies),
            *(detail_outcome(contents.detail(entry), speaker) for entry in contents.details),
            *([envelope_outcome(contents.envelope, speaker)] if contents.envelope else []),
        ]

    def _with(self, plan: ReportPlan) -> Project:
        return self._source.model_copy(update={"report": plan})

    def _input(self, key: str, title: str) -> Input:
        def put(plan: Data, is_printed: bool) -> None:
            if is_printed == (key in plan["left_out"]):
                others = [each for each in plan["left_out"] if each != key]
                plan["left_out"] = self._within_limit(others if is_printed else [*others, key])

        return Input(title, kind="flag", get=lambda plan: key not in plan["left_out"], put=put)

    def _move(self, edit: Edit) -> None:
        key, step, plan = edit.arguments["chapter"], _STEPS[edit.arguments["by"]], edit.data["report"]
        if key not in self._keys:
            raise LookupError(key)
        # A deleted assembly keeps its place, in case it is restored.
        order = list(dict.fromkeys([*plan["order"], *self._keys]))
        present = set(self._keys)
        places = [place for place, each in enumerate(order) if each in present]
        here = order.index(key)
        if 0 <= (neighbour := places.index(here) + step) < len(places):
            there = places[neighbour]
            order[here], order[there] = order[there], order[here]
            plan["order"] = [] if order == self._keys else self._within_limit(order)

    def _within_limit(self, keys: Iterable[str]) -> list[str]:
        unique = list(dict.fromkeys(keys))
        return unique if len(unique) <= MOST_CHAPTERS else [key for key in unique if key in self._titles]


def _reset(edit: Edit) -> None:
    edit.data["report"]["order"] = []
    edit.focus = "chapters-heading"  # the button is gone


def _tick(key: str) -> str:
    return TICK + token(key)
