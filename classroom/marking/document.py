"""A marking as it is stored with a submission. It holds no words, so it reads in either language."""

from collections import defaultdict
from collections.abc import Sequence
from math import fsum, isclose
from statistics import fmean
from typing import Literal, Self

from classroom.tasks.document import StepKind
from envelope.engine.document import Name, Node

Outcome = Literal["right", "carried", "wrong", "blank"]
# A written answer awaits the teacher and is then marked, unless its question carries no points.
OwnOutcome = Literal["right", "carried", "wrong", "blank", "awaiting", "marked", "unscored"]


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


class OwnItem(Node):
    """The answer to one of the teacher's own questions."""

    question: str
    weight: float
    typed: str = ""  # for photographed pages, their ids
    expected: float | None = None
    outcome: OwnOutcome
    given: float = 0  # the share that the teacher gave
    remark: str = ""

    @property
    def share(self) -> float:
        return 1.0 if self.outcome in {"right", "carried"} else self.given

    @property
    def is_judged(self) -> bool:
        return self.outcome not in {"awaiting", "unscored"}


class Marking(Node):
    score: float  # what is earned so far
    pending: float = 0  # what the teacher may add to it
    items: tuple[Item, ...] = ()
    own: tuple[OwnItem, ...] = ()

    @property
    def total_weight(self) -> float:
        return len({item.step for item in self.items}) + fsum(item.weight for item in self.own)

    @classmethod
    def of(cls, items: Sequence[Item], own: Sequence[OwnItem] = ()) -> Self:
        """Steps weigh the same, so that ten layers do not outweigh U. The items of a step share its weight."""
        steps = defaultdict(list)
        for item in items:
            steps[item.step].append(item.earns)
        total = (len(steps) + fsum(item.weight for item in own)) or 1
        earned = fsum([*map(fmean, steps.values()), *(item.weight * item.share for item in own)])
        pending = fsum(item.weight for item in own if item.outcome == "awaiting")
        score = 1.0 if isclose(earned, total) else earned / total
        return cls(score=score, pending=pending / total, items=tuple(items), own=tuple(own))
