"""A part that should fit its pages is squeezed no more than it takes."""

import pytest

from reports.pdf import Booklet
from reports.pdf.binder import print_here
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
