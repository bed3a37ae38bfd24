"""A part's HTML as a tree. Half of a chapter's text is drawings, which the XML parser reads far faster."""

import re
from xml.etree.ElementTree import Element, ParseError, fromstring

from weasyprint import HTML

from reports.pdf import assets

_DRAWING = re.compile(r'<svg xmlns="http://www\.w3\.org/2000/svg".*?</svg>', re.DOTALL)
_PLACE = "data-drawing-number"


def parse(html: str) -> HTML:
    drawings: list[Element] = []

    def set_aside(found: re.Match[str]) -> str:
        try:
            drawings.append(fromstring(found[0]))  # noqa: S314 - it starts with its root, so it can declare no entities
        except ParseError:  # HTML allows more, such as control characters in a label
            return found[0]
        return f'<svg {_PLACE}="{len(drawings) - 1}"></svg>'

    source = HTML(
        string=_DRAWING.sub(set_aside, html),
        base_url=f"{assets.STATIC_DIR.as_uri()}/",
        url_fetcher=assets.AssetFetcher(),
    )
    for place in source.etree_element.findall(f".//*[@{_PLACE}]"):
        drawing = drawings[int(place.attrib.pop(_PLACE))]
        place.attrib.update(drawing.attrib)
        place.extend(drawing)
    return source
