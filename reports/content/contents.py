"""All that a report can say about a project. A style chooses from it."""

from dataclasses import dataclass, replace
from functools import cached_property

from envelope.engine import Project, ProjectResult
from envelope.voice import Voice
from envelope.wording.outcomes import ProjectOutcome, result_outcome
from reports.content import plan
from reports.content.chapter import AssemblyChapter, Months
from reports.content.details import DetailChapter
from reports.content.whole_envelope import EnvelopeChapter
from reports.options import ReportOptions

Chapter = AssemblyChapter | DetailChapter | EnvelopeChapter


@dataclass(frozen=True)
class ReportContents:
    result: ProjectResult  # with its titles
    voice: Voice
    options: ReportOptions

    @property
    def project(self) -> Project:
        return self.result.project

    @cached_property
    def chapters(self) -> list[Chapter]:
        """In the plan's order, with those that it leaves out. Only printed ones are numbered, and a lone one is not."""
        result, voice = self.result, self.voice
        every: list[Chapter] = [
            *(AssemblyChapter(each, voice) for each in result.assemblies),
            *(DetailChapter(each, voice) for each in result.details),
            *([EnvelopeChapter(result.whole_envelope, voice)] if result.whole_envelope else []),
        ]
        order, left_out = plan.ordered_positions(self.project), plan.left_out_positions(self.project)
        numbered = [position for position in order if position not in left_out] if self.is_numbered else []
        numbers = {position: number for number, position in enumerate(numbered, start=1)}
        return [replace(every[each], number=numbers.get(each), is_printed=each not in left_out) for each in order]

    @property
    def has_several(self) -> bool:
        return len(plan.chapter_keys(self.project)) > 1

    @property
    def is_numbered(self) -> bool:
        """Beside the drawings' marks, numbers serve only the full style, whose chapters refer to each other."""
        style, assemblies = self.options.style, self.project.assemblies
        is_marked = bool(assemblies) and all(each.mark for each in assemblies)
        return self.has_several and (style == "full" or (style == "brief" and not is_marked))

    @cached_property
    def printed(self) -> list[Chapter]:
        """The first chapter with a table of months prints it, and later ones refer to it."""
        first: dict[Months, int | None] = {}
        chapters = [each for each in self.chapters if each.is_printed]
        for position, chapter in enumerate(chapters):
            if isinstance(chapter, AssemblyChapter) and chapter.months:
                number = first.setdefault(chapter.months, chapter.number)
                if number != chapter.number:
                    chapters[position] = replace(chapter, months_printed_in=number)
        return chapters

    @property
    def left_out(self) -> list[Chapter]:
        return [each for each in self.chapters if not each.is_printed]

    @property
    def assemblies(self) -> list[AssemblyChapter]:
        return [each for each in self.chapters if isinstance(each, AssemblyChapter)]

    @property
    def details(self) -> list[DetailChapter]:
        return [each for each in self.chapters if isinstance(each, DetailChapter)]

    @property
    def envelopes(self) -> list[EnvelopeChapter]:
        return [each for each in self.chapters if isinstance(each, EnvelopeChapter)]

    @cached_property
    def outcome(self) -> ProjectOutcome | None:
        return result_outcome(self.result, self.voice)
