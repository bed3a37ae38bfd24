"""A score in figures and words."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from django.utils.translation import gettext

from classroom.grades.scale import Grade, Scale
from classroom.grades.score import Score
from envelope.web.language import voice
from envelope.wording.figures import MISSING

_PER_CENT = "\N{NO-BREAK SPACE}%"


def figure(points: Decimal) -> str:
    return voice().plain(float(points.quantize(Decimal("0.01"), ROUND_HALF_UP)))


def share_text(share: Decimal | None) -> str:
    return MISSING if share is None else voice().fixed(float(share), 1) + _PER_CENT


def scale_line(scale: Scale) -> str:
    template = gettext("%(grade)s from %(share)s")
    return "; ".join(template % {"grade": each.name, "share": figure(each.least) + _PER_CENT} for each in scale)


@dataclass(frozen=True)
class Summary:
    """What the card of a student's standing prints."""

    score: Score
    weighted: bool

    @property
    def points(self) -> dict[str, str]:
        """Empty where there are none."""
        names = ("counted", "unmarked", "ahead", "improvable")
        found = {name: getattr(self.score, name) for name in names}
        return {"earned": figure(self.score.earned)} | {name: figure(each) for name, each in found.items() if each}

    @property
    def share(self) -> str:
        return share_text(self.score.share)

    @property
    def outlook(self) -> list[str]:
        """What the next grade takes, and what keeps the present one."""
        score, sentences = self.score, []
        if not (score.to_come or score.improvable):
            return []
        if better := score.next_grade:
            needed = score.needed_for(better)
            sentence = (
                gettext("The grade %(grade)s is out of reach with the work set so far.")
                if needed is None
                else gettext("Points you still need to finish with the grade %(grade)s: %(points)s.")
            )
            sentences.append(sentence % {"grade": better.name, "points": figure(needed or Decimal(0))})
        if score.grade and (needed := score.needed_for(score.grade)):
            sentence = gettext("Points you still need to keep the grade %(grade)s: %(points)s.")
            sentences.append(sentence % {"grade": score.grade.name, "points": figure(needed)})
        return sentences

    @property
    def steps(self) -> list[tuple[Grade, str, str]]:
        """Each grade with its threshold, and the points that it still takes."""
        return [(grade, figure(grade.least) + _PER_CENT, self._needed(grade)) for grade in self.score.scale]

    def _needed(self, grade: Grade) -> str:
        needed = self.score.needed_for(grade)
        return gettext("out of reach") if needed is None else figure(needed)
