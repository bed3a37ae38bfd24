from random import Random

import pytest

from classroom.projector.histogram import MOST_BARS, bins
from envelope.web.language import voice


def counted(numbers):
    return [(each.label, len(each.numbers)) for each in bins(numbers, voice())]


def test_a_few_different_answers_get_a_bar_each():
    assert counted([0.24, -3.0, 0.24, 4545.0]) == [("−3", 1), ("0.24", 2), ("4545", 1)]
    assert counted([]) == []


def test_wild_answers_do_not_squeeze_the_others_into_one_bar():
    numbers = [0.20, 0.21, 0.22, 0.22, 0.23, 0.24, 0.24, 0.24, 0.25, 0.26, 0.00024, 4.5, 999_999_999.0]
    assert counted(numbers) == [
        ("under 0.20", 1),
        ("0.20 to 0.21", 1),
        ("0.21 to 0.22", 1),
        ("0.22 to 0.23", 2),
        ("0.23 to 0.24", 1),
        ("0.24 to 0.25", 3),
        ("0.25 to 0.26", 1),
        ("0.26 to 0.27", 1),
        ("0.27 or more", 2),
    ]


def test_nor_does_a_third_of_the_class_that_gives_r_for_u():
    numbers = [0.20, 0.21, 0.22, 0.23, 0.24, 0.25, 0.26, 4.4, 4.5, 4.545, 4.6]
    assert counted(numbers)[-2:] == [("0.26 to 0.27", 1), ("0.27 or more", 4)]


@pytest.mark.parametrize("seed", range(3))
def test_every_answer_is_in_one_of_a_few_bars_with_labels_of_their_own(seed):
    random = Random(seed)
    for _class in range(200):
        centre, width = random.choice([0, 0.002, 0.24, -14, 300]), random.choice([0, 1e-6, 0.01, 5, 1e6])
        numbers = [round(random.gauss(centre, width), 9) for _student in range(random.randint(1, 60))]
        numbers += [random.uniform(-1e8, 1e8) for _joker in range(random.randint(0, 9))]
        numbers = [float(f"{number:.6g}") for number in numbers]
        found = bins(numbers, voice())
        assert [number for each in found for number in each.numbers] == sorted(numbers)
        assert len({each.label for each in found}) == len(found) <= MOST_BARS + 2
