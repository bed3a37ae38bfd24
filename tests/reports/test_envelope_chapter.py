from django.utils.html import strip_tags

from envelope.engine import assess, load
from envelope.voice import ENGLISH
from reports.report import part_count, report_parts
from reports.summary import summary
from tests.envelopes import house


def test_the_report_has_the_chapter_and_says_what_it_is_not():
    result = assess(load(house()))
    parts = [strip_tags(part) for part in report_parts(result)]

    assert len(parts) == part_count(result) == 5
    assert "Class C. The mean U is above the reference value." in parts[0]
    for words in ("3. Whole envelope", "52.4\xa0W/K", "0.364", "1.83\xa0kW", "not an energy performance certificate"):
        assert words in parts[3]
    assert "the mean U of the building" not in parts[4]


def test_an_envelope_that_is_not_assessed_says_why():
    data = house()
    data["assemblies"][0]["layers"] = []
    result = assess(load(data))

    for printed in (summary(result, ENGLISH), "".join(report_parts(result))):
        assert "in doubt: Surfaces whose assembly has no U yet: 1 (Wall)." in printed


def test_the_summary_has_the_figures():
    printed = summary(assess(load(house())), ENGLISH)

    assert "Mean U-value Uem: 0.437" in printed
    assert "30.0 W/K   57.3\xa0%  Wall" in printed
