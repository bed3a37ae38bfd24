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
        score = self.score
        left = score.to_come + score.improvable
        reach = gettext("To finish with the grade %(grade)s, you need %(points)s of the %(left)s points that are left.")
        keep = gettext("To keep the grade %(grade)s, you need %(points)s of them.")
        keep_alone = gettext("To keep the grade %(grade)s, you need %(points)s of the %(left)s points that are left.")
        out_of_reach = gettext("The grade %(grade)s is out of reach with the work set so far.")
        sentences, to_improve = [], score.next_grade and score.needed_for(score.next_grade)
        if left and score.next_grade:
            sentences.append((reach if to_improve else out_of_reach, score.next_grade, to_improve or Decimal(0)))
        if score.grade and (to_keep := score.needed_for(score.grade)):
            sentences.append((keep if to_improve else keep_alone, score.grade, to_keep))
        return [
            sentence % {"grade": grade.name, "points": figure(points), "left": figure(left)}
            for sentence, grade, points in sentences
        ]

    @property
    def steps(self) -> list[tuple[Grade, str, str]]:
        """Each grade with its threshold, and the points that it still takes."""
        return [(grade, figure(grade.least) + _PER_CENT, self._needed(grade)) for grade in self.score.scale]

    def _needed(self, grade: Grade) -> str:
        needed = self.score.needed_for(grade)
        return gettext("out of reach") if needed is None else figure(needed)
