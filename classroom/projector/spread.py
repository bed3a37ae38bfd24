"""A round's answers as bars, and after the reveal the mistakes that they fit."""

from collections import Counter
from dataclasses import dataclass
from statistics import median_low

from classroom.marking import MISTAKE_NAMES
from classroom.models import Round
from classroom.projector.asking import Asked
from classroom.projector.histogram import bins
from classroom.projector.rounds import RIGHT, mark_of
from envelope.voice import Voice

MOST_MISTAKES = 3
_CLUSTER = 0.03  # of the answers; fewer than that fit some mistake by chance


@dataclass(frozen=True)
class Bar:
    label: str
    count: int
    right: int  # of those, and none before the reveal
    value: str = ""  # of a choice
    is_right: bool = False  # a choice, even if nobody took it


@dataclass(frozen=True)
class Mistake:
    name: str
    count: int
    near: str  # what those who made it answered


@dataclass(frozen=True)
class Spread:
    bars: list[Bar]
    mistakes: list[Mistake]

    @property
    def longest(self) -> int:
        return max((bar.count for bar in self.bars), default=0) or 1

    @property
    def right(self) -> int:
        return sum(bar.right for bar in self.bars)


def spread_of(asking: Round, asked: Asked, voice: Voice) -> Spread:
    answers = list(asking.votes.values_list("answer", flat=True))
    if asked.choices:
        counts = Counter(answers)
        right = {value for value, _label in asked.choices if mark_of(asking, value) == RIGHT}
        bars = [
            Bar(label, counts[value], counts[value] if value in right else 0, value, value in right)
            for value, label in asked.choices
        ]
        return Spread(bars, [])
    marks = {float(answer): mark_of(asking, answer) for answer in answers}
    numbers = list(map(float, answers))
    bars = [
        Bar(each.label, len(each.numbers), sum(marks[number] == RIGHT for number in each.numbers))
        for each in bins(numbers, voice)
    ]
    named = Counter(code for number in numbers if (code := marks[number]) and code != RIGHT)
    mistakes = [
        Mistake(mistake_name(code, voice), count, voice.significant(median_low(x for x in numbers if marks[x] == code)))
        for code, count in named.most_common(MOST_MISTAKES)
        if count >= _CLUSTER * len(numbers)
    ]
    return Spread(bars, mistakes)


def mistake_name(code: str, voice: Voice) -> str:
    return voice.gettext(MISTAKE_NAMES[code]) if code in MISTAKE_NAMES else ""
