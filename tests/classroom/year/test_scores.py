import random
from decimal import Decimal
from fractions import Fraction

import pytest

from classroom.grades.scale import READY
from classroom.grades.score import Entry, score_of

NUMBERS = READY["numbers"]  # 90, 75, 50, 30


@pytest.mark.parametrize(
    ("points", "share", "grade"),
    [(900, "90.0", "1"), (899.5, "90.0", "1"), (899.49, "89.9", "2"), (299.5, "30.0", "4"), (0, "0.0", "5")],
)
def test_the_grade_follows_the_share_as_it_is_shown(points, share, grade):
    score = score_of([Entry("counted", 1000, 0.1, points)], NUMBERS)
    assert (str(score.share), score.grade.name) == (share, grade)


def test_weights_multiply_points_and_work_to_come_is_left_out():
    # (8 + 3 · 12) / (10 + 3 · 20) = 44 / 70. For a 2: 0.75 · (70 + 2 · 10 + 10) − 44 = 31, and only 30 are left.
    entries = [Entry("counted", 10, 1, 8), Entry("counted", 20, 3, 12), Entry("counted", 50, 0, 0)]
    entries += [Entry("ahead", 10, 2), Entry("unmarked", 10, 1)]
    score = score_of(entries, NUMBERS)
    assert (score.share, score.grade.name, score.next_grade.name, score.to_come) == (Decimal("62.9"), "3", "2", 30)
    assert [score.needed_for(grade) for grade in NUMBERS] == [None, None, 6, 0, 0]
    entries[0] = entries[0]._replace(improvable=True)
    assert score_of(entries, NUMBERS).needed_for(NUMBERS[1]) == 31


def test_nothing_counted_gives_no_grade():
    score = score_of([Entry("counted", 10, 0, 10), Entry("ahead", 10, 1)], NUMBERS)
    assert (score.share, score.grade, score.next_grade) == (None, None, None)


def test_the_points_said_to_be_needed_do_earn_the_grade():
    chance = random.Random(14)
    for _ in range(300):
        out_of, left = chance.randint(1, 400) / 10, chance.randint(1, 400) / 10
        points, weight = round(chance.uniform(0, out_of), 2), chance.choice([0.25, 1, 1.1, 3])
        score = score_of([Entry("counted", out_of, weight, points), Entry("ahead", left, 1)], NUMBERS)
        earned, whole = (Fraction(str(weight)) * Fraction(str(each)) for each in (points, out_of))
        whole += Fraction(str(left))
        for grade in NUMBERS:
            needed, edge = score.needed_for(grade), Fraction(grade.least) - Fraction(1, 20)
            if needed is None:
                assert 100 * (earned + Fraction(str(left))) / whole < edge
            else:
                assert 100 * (earned + Fraction(needed)) / whole >= edge
                assert needed <= Decimal(str(left))
