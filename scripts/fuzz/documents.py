"""Project and assignment files, bare or attached to a PDF, through to the words of their results."""

import io
import json
import re
from collections.abc import Iterator
from pathlib import Path

from pypdf import PdfWriter

from classroom.authoring import files
from classroom.authoring.task_making import obstacle
from envelope import wording
from envelope.engine.document import ATTACHMENT_NAME, TEMPLATE_KEYS, InvalidProjectError, Project, dump, load
from envelope.engine.project import assess
from envelope.engine.solver import never_solve
from envelope.web.language import voice
from envelope.wording import building as whole_envelope
from envelope.wording.junctions import detail as details

from .mutation import Mutator
from .target import Target, assert_clear, one_in

_TESTS = Path(__file__).parents[2] / "tests"
_NOT_FINITE = re.compile(r"\b(?:NaN|Infinity)\b")


def check(data: bytes) -> None:
    try:
        read = files.read(_attached(data) if one_in(50, data) else data)
        if isinstance(read, Project):
            _check_project(read)
        else:
            obstacle(read.task).encode()
    except InvalidProjectError as error:
        for line in [fault.line(voice()) for fault in error.faults] or [""]:
            assert_clear(line)


def _check_project(project: Project) -> None:
    saved, speaker = dump(project), voice()
    try:
        assert load(saved) == project, "saving changed the project"
    except InvalidProjectError as error:
        raise AssertionError("what was saved does not open") from error
    result = assess(project, never_solve, keep_faulty=True)
    json.dumps(result.as_data(speaker), allow_nan=False)
    said: list[object] = []
    for each in result.assemblies:
        said += [say(each, speaker) for say in (wording.conclusion, wording.check_lines, wording.worked_solution)]
    for detail in result.details:
        said += [say(detail, speaker) for say in (details.headline, details.detail_lines, details.input_rows)]
    if whole := result.whole_envelope:
        said += [whole_envelope.conclusion(whole, speaker), whole_envelope.facts(whole, speaker)]
    assert not _NOT_FINITE.search(str(said)) or _NOT_FINITE.search(saved.decode()), "a figure is not finite"


def _attached(data: bytes) -> bytes:
    writer, file = PdfWriter(), io.BytesIO()
    writer.add_attachment(ATTACHMENT_NAME, data)
    writer.write(file)
    return file.getvalue()


def seeds() -> Iterator[bytes]:
    """The tests' projects in small pieces, as a small input runs faster and each change in it counts for more."""
    projects = [json.loads(path.read_bytes())["project"] for path in sorted(_TESTS.glob("engine/cases/*/*.json"))]
    projects += [json.loads(path.read_bytes()) for path in sorted(_TESTS.glob("released/*/project.json"))]
    for project in projects:
        if project.get("details") or project.get("whole_envelope"):
            yield json.dumps(project).encode()
        for assembly in project.get("assemblies", ())[:3]:
            yield json.dumps(project | {"assemblies": [assembly], "details": [], "whole_envelope": None}).encode()
    wall = {"layers": [{"id": "a", "thickness_mm": 100, "material": {"conductivity": 0.04, "mu": 30}}]}
    for template in TEMPLATE_KEYS:
        brick = {"thickness_mm": 300, "material": {"conductivity": 0.8, "category": "masonry"}}
        assemblies = [{"id": "w", "layers": [brick, *wall["layers"]]}]
        parts = {"assemblies": assemblies, "details": [{"template": template, "wall": "w"}]}
        yield json.dumps({"format": "envelope", "version": 1, **parts}).encode()
    span = {"what": "thickness", "layer": "a", "span": {"least": 80, "most": 200, "step": 20}}
    for kind in ("calculate", "design"):
        task = {"kind": kind, "assembly": wall, "variations": [span, {"what": "outdoor_temperature", "values": [-15]}]}
        yield json.dumps({"format": files.FORMAT, "version": 1, "task": task}).encode()


_WORDS = ("null", "true", "NaN", "1e999", "-0.0", "[]", "{}", r"\ud800", r"\u0000", "[" * 50, "%PDF-", "\ufeff")
_MUTATOR = Mutator({"envelope": Project, files.FORMAT: files.AssignmentFile})
TARGETS = {"project": Target(check, seeds, _WORDS, 60_000, _MUTATOR.mutate)}
