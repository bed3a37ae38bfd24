"""Which chapters a project's report prints, and in what order."""

from collections.abc import Iterable

from envelope.engine import Project

WHOLE_ENVELOPE = "whole_envelope"
METHODS = "methods"  # it closes the report, so it can be left out but not moved


def chapter_keys(project: Project) -> list[str]:
    """Of the assemblies, the details and the whole envelope, in the project's order. Those without an id may repeat."""
    return [
        *(f"assembly:{each.id or each.name or ''}" for each in project.assemblies),
        *(f"detail:{each.id or each.name or ''}" for each in project.details),
        *([WHOLE_ENVELOPE] if project.whole_envelope else []),
    ]


def in_order(project: Project) -> list[str]:
    """The keys of all chapters, printed or not."""
    keys = chapter_keys(project)
    return [keys[position] for position in ordered_positions(project)]


def left_out(project: Project) -> set[str]:
    """As `chapter_keys` gives them, even where the plan calls a chapter by its name."""
    keys = chapter_keys(project)
    return {keys[position] for position in left_out_positions(project)} | {METHODS} & {*project.report.left_out}


def ordered_positions(project: Project) -> list[int]:
    return list(dict.fromkeys([*_positions(project, project.report.order), *range(len(chapter_keys(project)))]))


def left_out_positions(project: Project) -> set[int]:
    return set(_positions(project, project.report.left_out))


def _positions(project: Project, keys: Iterable[str]) -> list[int]:
    assemblies, details = project.finders()
    positions: list[int] = []
    for key in keys:
        kind, _, reference = key.partition(":")
        if kind == "assembly":
            positions += assemblies(reference)
        elif kind == "detail":
            positions += (len(project.assemblies) + position for position in details(reference))
        elif key == WHOLE_ENVELOPE and project.whole_envelope:
            positions.append(len(project.assemblies) + len(project.details))
    return positions
