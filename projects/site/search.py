"""Find a municipality by the beginnings of its words, with or without accents."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

from envelope.engine.rules import Municipality, all_municipalities, listed_towns
from materials.words import sort_key, words

MOST_FOUND = 40
# English names that nobody would find by the Czech letters.
_ALSO_CALLED = {"Praha": "Prague", "Plzeň": "Pilsen"}


@dataclass(frozen=True)
class Found:
    place: Municipality
    has_twin: bool  # another of this name in the same district


@dataclass(frozen=True)
class _Entry:
    found: Found
    name: tuple[str, ...]
    further: tuple[str, ...]  # what narrows a search, but is no name


@cache
def _entries() -> tuple[_Entry, ...]:
    places = sorted(all_municipalities().values(), key=lambda each: sort_key(f"{each.name} {each.district}", "cs"))
    namesakes = Counter((each.name, each.district) for each in places)
    return tuple(
        _Entry(
            Found(each, namesakes[each.name, each.district] > 1),
            (*words(each.name), *words(_ALSO_CALLED.get(each.name, ""))),
            ("okres", "okr", "district", *words(each.district)),
        )
        for each in places
    )


def find_places(query: str) -> list[Found]:
    """Best first. “Lhota Kladno” narrows by the district, and without a query come the towns whose zone is known."""
    wanted = words(query)
    if not wanted:
        return [Found(town, has_twin=False) for town in sorted(listed_towns().values(), key=_alphabet)]
    ranked = [(rank, entry.found) for entry in _entries() if (rank := _rank(entry, wanted))]
    return [found for _rank, found in sorted(ranked, key=lambda pair: pair[0])[:MOST_FOUND]]


def _alphabet(place: Municipality) -> str:
    return sort_key(place.name, "cs")


def _rank(entry: _Entry, wanted: list[str]) -> tuple[bool, ...] | None:
    """Lower is better, and None is no match."""
    place = entry.found.place
    if wanted == [str(place.code)]:
        return (False,)
    if not any(word.startswith(wanted[0]) for word in entry.name):
        return None
    in_name = [any(word.startswith(each) for word in entry.name) for each in wanted]
    rest = (each for each, is_there in zip(wanted, in_name, strict=True) if not is_there)
    if not all(any(word.startswith(each) for word in entry.further) for each in rest):
        return None
    is_whole = tuple(wanted[: len(entry.name)]) == entry.name and len(wanted) >= len(entry.name)
    return (
        tuple(wanted) != entry.name,
        not all(in_name),
        not is_whole,
        not entry.name[0].startswith(wanted[0]),
        place.known_zone is None,
        place.altitude_m is None,  # the larger ones have it
    )
