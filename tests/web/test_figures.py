import pytest
from django.template import Context, Template
from django.utils import translation

from envelope.web.templatetags.figures import grouped


@pytest.mark.parametrize(
    ("language", "value", "printed"),
    [
        ("en", 0.2275, "0.228 0.23 0.2275"),
        ("cs", -14.5, "−14,500 −15 −14,5"),
        ("cs", 1200, "1200,000 1200 1200"),
        ("en", 0.0, "0.000 0.0 0"),
        ("en", None, "– – –"),
    ],
)
def test_filters_print_in_the_active_language(language, value, printed):
    template = Template("{{ value|fixed:3 }} {{ value|sig:2 }} {{ value|plain }}")
    with translation.override(language):
        assert template.render(Context({"value": value})) == printed


def test_only_long_whole_parts_are_grouped():
    figures = ["1000000", "−12500,12345", "2600", "0.000015"]
    assert [grouped(figure).replace("\u202f", "_") for figure in figures] == [
        "1_000_000",
        "−12_500,12345",
        "2600",
        "0.000015",
    ]
