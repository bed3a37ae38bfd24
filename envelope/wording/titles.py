"""Titles that tell a project's assemblies and details apart. They are worked out when shown, so none goes stale."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from envelope.engine import AssemblyResult, ProjectResult
from envelope.engine.building import assess_envelope
from envelope.engine.document import REFERENCES, Assembly, Detail, Project, TaperedLayer
from envelope.engine.junctions import DetailResult
from envelope.engine.rules import Edition
from envelope.voice import Voice
from envelope.wording.assembly.names import assembly_title
from envelope.wording.figures import with_unit
from envelope.wording.junctions.detail import detail_title
from envelope.wording.junctions.templates import DIMENSIONS

Titled = TypeVar("Titled")
Document = TypeVar("Document", Assembly, Detail)


def told_apart(titles: Sequence[str]) -> list[str]:
    """Equal titles are numbered in their order."""
    counts, taken = Counter(titles), set(titles)
    last: Counter[str] = Counter()

    def numbered(title: str) -> str:
        while (candidate := f"{title} ({last[title] + 1})") in taken:
            last[title] += 1
        taken.add(candidate)
        return candidate

    return [title if counts[title] == 1 else numbered(title) for title in titles]


def assembly_titles(assemblies: Sequence[Assembly], voice: Voice, edition: Edition | None = None) -> list[str]:
    """Unnamed ones of one kind add their thickness, or a window its size, where that differs."""
    titles = [assembly_title(each, voice, edition) for each in assemblies]
    return _with_traits(assemblies, titles, [partial(_size, voice=voice)])


def detail_titles(project: Project, of_assemblies: Sequence[str], voice: Voice) -> list[str]:
    """Unnamed ones of one kind add the assemblies and dimensions in which they differ."""
    positions_of, _details = project.finders()

    def made_of(key: str, detail: Detail) -> str:
        found = positions_of(detail.references[key]) if key in detail.references and not detail.name else ()
        return of_assemblies[found[0]] if len(found) == 1 else ""

    def dimension(key: str, detail: Detail) -> str:
        if detail.name or (value := getattr(detail, key)) is None:
            return ""
        label = voice.gettext(DIMENSIONS[key][0])
        return f"{label[0].lower()}{label[1:]} {with_unit(voice.plain(value, 4), DIMENSIONS[key][1])}"

    traits = [*(partial(made_of, key) for key in REFERENCES), *(partial(dimension, key) for key in DIMENSIONS)]
    return _with_traits(project.details, [detail_title(each, voice) for each in project.details], traits)


def titled_assembly(result: AssemblyResult, title: str, voice: Voice) -> AssemblyResult:
    """For showing only: whatever words the result then calls it by this title."""
    return (
        result if assembly_title(result, voice) == title else replace(result, assembly=_named(result.assembly, title))
    )


def titled_detail(
    result: DetailResult, title: str, project: Project, of_assemblies: Sequence[str], voice: Voice
) -> DetailResult:
    if junction := result.junction:
        positions = {key: project.referred_to(reference) for key, reference in result.detail.references.items()}
        used = {
            key: titled_assembly(each, of_assemblies[positions[key][0]], voice) if positions.get(key) else each
            for key, each in junction.assemblies.items()
        }
        result = replace(result, junction=replace(junction, assemblies=used))
    return (
        result if detail_title(result.detail, voice) == title else replace(result, detail=_named(result.detail, title))
    )


def with_titles(result: ProjectResult, voice: Voice) -> ProjectResult:
    """For showing only. Its `project` stays as it is, so a file that is attached gains no names."""
    project = result.project
    titles = assembly_titles(project.assemblies, voice, project.edition)
    assemblies = tuple(titled_assembly(*pair, voice) for pair in zip(result.assemblies, titles, strict=True))
    of_details = zip(result.details, detail_titles(project, titles, voice), strict=True)
    details = tuple(titled_detail(each, title, project, titles, voice) for each, title in of_details)
    given = project.whole_envelope
    whole = assess_envelope(given, project, assemblies.__getitem__, details.__getitem__) if given else None
    return ProjectResult(project, assemblies, details, whole)


def _named(document: Document, title: str) -> Document:
    return document.model_copy(update={"name": title})


def _size(assembly: Assembly, voice: Voice) -> str:
    opening = assembly.opening
    if assembly.name:
        return ""
    if opening and opening.width_mm and opening.height_mm:
        return with_unit(f"{voice.plain(opening.width_mm)} × {voice.plain(opening.height_mm)}", "mm")
    total_mm = sum(
        each.thinnest_mm if isinstance(each, TaperedLayer) else each.thickness_mm for each in assembly.layers
    )
    return with_unit(voice.fixed(total_mm, 0), "mm") if total_mm else ""


def _with_traits(things: Sequence[Titled], titles: list[str], traits: Iterable[Callable[[Titled], str]]) -> list[str]:
    for trait in traits:
        namesakes = defaultdict(list)
        for position, title in enumerate(titles):
            namesakes[title].append(position)
        for positions in (each for each in namesakes.values() if len(each) > 1):
            found = [trait(things[position]) for position in positions]
            for position, words in zip(positions, found, strict=True) if len(set(found)) > 1 else ():
                titles[position] += f", {words}" if words else ""
    return told_apart(titles)
