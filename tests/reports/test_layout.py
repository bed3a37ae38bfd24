"""How a part is read, and squeezed no more than it takes to fit its pages."""

import pytest
from weasyprint import HTML

from reports.pdf import Booklet
from reports.pdf.binder import print_here
from reports.pdf.parsing import parse
from tests.reports.samples import pages

# A page holds 263 mm: two plain blocks, three tight ones or four tighter ones.
STYLE = """<style>
  .own p { height: 120mm } .own.tight p { height: 80mm } .own.tight.tighter p { height: 60mm }
  p::after { content: "plain" } .tight p::after { content: "tight" } .tighter p::after { content: "tighter" }
</style>"""


@pytest.mark.parametrize(
    ("limit", "blocks", "word", "length"),
    [
        ('data-most-pages="1"', 2, "plain", 1),
        ('data-most-pages="1"', 3, "tight", 1),
        ('data-most-pages="1"', 4, "tighter", 1),
        ('data-most-pages="1"', 5, "plain", 3),
        ('data-most-pages="2"', 5, "tight", 2),
        ("", 3, "plain", 2),
    ],
)
def test_the_first_layout_that_fits_is_kept(limit, blocks, word, length):
    printed = pages(print_here(Booklet("Test"), [f'<html class="own" {limit}>{STYLE}{"<p></p>" * blocks}']))
    assert (printed[0].split()[0], len(printed)) == (word, length)


@pytest.mark.parametrize("label", ["A &amp; &#x27;B&#x27;", "Not XML:&nbsp;\x01", "<svg><text>Nested</text></svg>"])
def test_drawings_are_read_as_weasyprint_alone_reads_them(label):
    svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><g class="a"><text x="1">{}</text></g></svg>'
    page = f"<p>Before{svg.format(label)}between{svg.format('Second')}after</p>"

    def tree(source):
        return [
            (each.tag, {key: value for key, value in each.items() if "xmlns" not in key}, each.text, each.tail)
            for each in source.etree_element.iter()
        ]

    assert tree(parse(page)) == tree(HTML(string=page))
