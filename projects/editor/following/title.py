"""An assembly's name from the library describes its layers, and is kept only while it does."""

import re
from functools import cache

from envelope.engine.rules import Edition
from envelope.engine.slips import stated_thicknesses
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.wording.assembly.names import default_title
from materials.words import words
from projects.editor.following.layer_names import material_names, with_thickness, within_limit
from projects.examples.builder import recipes

_FIGURE = re.compile(r"\d+(?:[.,]\d+)?(?= [cm]m)")
# These name the element or join the title's words, and say nothing about a layer.
_NO_MATERIAL = {"with", "and", "the", "over", "under", "pod", "nad", "wall", "roof", "floor", "ceiling", "facade"}
_NO_MATERIAL |= {"stena", "strecha", "podlaha", "strop", "fasada"}
_SHORTEST_STEM, _LONGEST_STEM, _ENDING = 3, 5, 2


def follow_title(old: Data, new: Data, edition: Edition) -> None:
    """A mark before the library's words, such as "S1", and whatever follows them stay."""
    name = new.get("name")
    if not name or name != old.get("name") or not (found := _library_titles().search(name)):
        return
    said = words(found[0])
    is_true = old["element"] == new["element"] and all(_names(word, new) for word in said if _names(word, old))
    title = _with_true_thickness(found[0], old, new) if is_true else None
    if title is None:
        title = "" if found[0] == name else default_title(new["element"], voice(), edition)
    new["name"] = within_limit(name[: found.start()] + title + name[found.end() :])


def _with_true_thickness(title: str, old: Data, new: Data) -> str | None:
    """The figure is that of the material named before it, or of the layer that had it. None once that is gone."""
    if not (stated := stated_thicknesses(title)):
        return title
    subject = words(title[: stated[0].span[0]])
    meant = [material_names(each) for each in old["layers"] if each.get("thickness_mm") == stated[0].most_mm]
    named = [each for each in new["layers"] if any(_names(word, {"layers": [each]}) for word in subject)]
    named = named or [each for each in new["layers"] if material_names(each) in meant]
    if not (thicknesses := [each["thickness_mm"] for each in named if "thickness_mm" in each]):
        return None
    return title if stated[0].most_mm in thicknesses else with_thickness(title, stated[0].most_mm, max(thicknesses))


@cache
def _library_titles() -> re.Pattern[str]:
    """In both languages, and with any thickness."""
    titles = sorted((name for recipe in recipes().values() for name in recipe["name"].values()), key=len, reverse=True)
    return re.compile("|".join(_FIGURE.pattern.join(map(re.escape, _FIGURE.split(title))) for title in titles))


def _names(word: str, assembly: Data) -> bool:
    """Whether a word of the title stands for a material in the assembly. Czech declines it: vlna, s vlnou."""
    if word in _NO_MATERIAL or not word.isalpha() or len(word) < _SHORTEST_STEM:
        return False
    said = (name or "" for layer in assembly["layers"] for name in (layer.get("name"), *material_names(layer)))
    stem = word[: max(_SHORTEST_STEM, min(len(word) - _ENDING, _LONGEST_STEM))]
    return any(other.startswith(stem) for other in words(" ".join(said)))
