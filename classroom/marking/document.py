"""A marking as it is stored with a submission. It holds no words, so it reads in either language."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import Literal, Self

from classroom.tasks.document import StepKind
from envelope.engine.document import Name, Node

Outcome = Literal["right", "carried", "wrong", "blank"]


class Item(Node):
    key: str
    step: StepKind
    typed: Name = ""
    expected: float | str | None = None
    outcome: Outcome
    mistake: str | None = None

    @property
    def earns(self) -> bool:
        return self.outcome in {"right", "carried"}


class Marking(Node):
    score: float
    items: tuple[Item, ...] = ()

    @classmethod
    def of(cls, items: Sequence[Item]) -> Self:
        """Steps weigh the same, so that ten layers do not outweigh U. The items of a step share its weight."""
        steps = defaultdict(list)
        for item in items:
            steps[item.step].append(item.earns)
        return cls(score=fmean(map(fmean, steps.values())) if steps else 0.0, items=tuple(items))
