"""The editor keeps its menus between edits. Whatever came before, they must equal freshly drawn ones."""

import re

import pytest
from django.core.cache import caches

from tests.builders import BRICK, CONCRETE, EPS, TIMBER, WOOL, air, assembly, framed, solid, tapered
from tests.editing import stored

MASONRY = solid(300, BRICK)
# Each differs from the others in something that layers decide: weight, surfaces, ΔU, framing, or having none.
BUILD_UPS = [
    [],
    [MASONRY],
    [solid(160, EPS)],
    [MASONRY, solid(160, EPS)],
    [MASONRY, solid(160, EPS, air_void_level=2)],
    [MASONRY, solid(160, EPS, fasteners={"per_m2": 6, "chi": 0.004})],
    [MASONRY, solid(160, WOOL), air(40, 2000), solid(20, TIMBER)],
    [MASONRY, solid(160, WOOL), air(40, 1000), solid(20, TIMBER)],
    [air(40, 2000), MASONRY],
    [MASONRY, framed(160, (60, TIMBER), (565, WOOL))],
    [solid(200, CONCRETE), tapered(EPS, (10, (100, 200)))],
    [solid(200, CONCRETE, counted=False)],
]


def menus(client, part, layers):
    """The page's menus once the part has these layers."""
    part.data["layers"] = layers
    part.save()
    page = client.get(part.get_absolute_url()).text
    return re.search(r'id="chips".*id="method-menu".*?</details>', page, re.DOTALL)[0]


@pytest.mark.parametrize("keys", [{}, {"element": "roof"}, {"element": "window"}, {"method": "field"}])
def test_kept_menus_equal_fresh_ones(owner, owner_client, keys):
    part = stored(owner, assembly(**keys))
    kept = [menus(owner_client, part, layers) for layers in BUILD_UPS]
    for layers, shown in zip(BUILD_UPS, kept, strict=True):
        caches["template_fragments"].clear()
        assert menus(owner_client, part, layers) == shown
