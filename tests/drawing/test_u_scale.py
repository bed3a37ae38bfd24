from xml.etree import ElementTree as ET

from envelope.drawing import u_scale_svg
from envelope.voice import ENGLISH
from tests.builders import assessed, resistance
from tests.drawing.reading import assert_legible, words


def test_long_names_of_levels_are_cut_to_stay_under_their_limits():
    names = {level: f"{level} value of 2099"[:24] for level in ("required", "recommended", "passive")}
    root = ET.fromstring(u_scale_svg(assessed(resistance(5), settings={"rules": {"level_names": names}}), ENGLISH))
    assert_legible(root)
    assert [each[:7] for each in words(root) if each.endswith("…")] == ["passive", "recomme", "require"]
