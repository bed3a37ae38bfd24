import io
import json
import os
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext

from envelope.engine import InvalidProjectError, ProjectResult, assess, load
from envelope.engine.document import REPORT_STYLES, limits
from envelope.engine.verdicts import Verdict
from envelope.server.management.base import BAD_INPUT, PlainCommand
from envelope.web.language import voice
from reports.cad.plates import drawing_of
from reports.options import ReportOptions
from reports.report import write_report
from reports.summary import summary

CHECK_FAILED = 1
_OUTPUTS = {"pdf": "the report", "docx": "the report for Word", "dxf": "the build-ups for CAD"}


class Command(PlainCommand):
    help = "Assess a project file. Exits 0 once calculated, 1 with --strict if a check fails, and 2 on bad input."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="a project file or a PDF report; - reads standard input")
        parser.add_argument("--json", action="store_true", help="print the unrounded result in place of the summary")
        for kind, content in _OUTPUTS.items():
            parser.add_argument(f"--{kind}", metavar="OUT", type=Path, help=f"also write {content} to this file")
        parser.add_argument("--style", choices=REPORT_STYLES, default="full", help="of the report; default: full")
        parser.add_argument("--lang", choices=dict(settings.LANGUAGES), default="en", help="default: en")
        parser.add_argument("--strict", action="store_true", help="exit 1 if a check fails")

    def handle(self, *args: Any, **options: Any) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):  # A legacy console has no λ, and JSON is always UTF-8.
            sys.stdout.reconfigure(encoding="utf-8" if options["json"] else None, errors="replace")
        with translation.override(options["lang"]):
            targets = {kind: options[kind] for kind in _OUTPUTS if options[kind]}
            self._check_targets(list(targets.values()), Path(options["file"]))
            result = self._assess(options["file"])
            for kind, target in targets.items():
                self._write(kind, target, result, ReportOptions(style=options["style"]))
            if options["json"]:
                self.stdout.write(json.dumps(result.as_data(voice()), ensure_ascii=False, allow_nan=False, indent=2))
            else:
                self.stdout.write(summary(result, voice()))
        verdicts = [each.verdict for each in result.assemblies] + [each.verdict for each in result.details]
        if options["strict"] and Verdict.FAIL in verdicts:
            sys.exit(CHECK_FAILED)

    def _assess(self, file: str) -> ProjectResult:
        try:
            return assess(load(sys.stdin.buffer.read(limits.REPORT_BYTES + 1) if file == "-" else file))
        except InvalidProjectError as error:
            self._refuse("\n".join(fault.line(voice()) for fault in error.faults))

    def _check_targets(self, targets: Sequence[Path], source: Path) -> None:
        """Before any work, since a long report takes minutes."""
        for position, target in enumerate(targets):
            try:
                if not target.parent.is_dir():
                    self._cannot_write(target, gettext("there is no such folder"))
                if _are_one_file(target, source) and source.exists():
                    self._cannot_write(target, gettext("it is the input file"))
                if any(_are_one_file(target, earlier) for earlier in targets[:position]):
                    self._cannot_write(target, gettext("another output goes to the same file"))
                if target.is_dir() or not os.access(target if target.exists() else target.parent, os.W_OK):
                    self._cannot_write(target, gettext("it is a folder, or read-only"))
            except OSError as error:
                self._cannot_write(target, error.strerror)

    def _write(self, kind: str, target: Path, result: ProjectResult, options: ReportOptions) -> None:
        if kind == "dxf":
            from reports.cad.dxf import write_dxf

            content = write_dxf(drawing_of(result, voice()))
        else:
            try:
                from reports.pdf.binder import print_here
                from reports.word.document import word_here
            except OSError:  # WeasyPrint loads its system libraries on import.
                self._cannot_write(target, gettext("the system library Pango is missing"))
            content = write_report(result, printer=print_here if kind == "pdf" else word_here, options=options)
        try:
            target.write_bytes(content)
        except OSError as error:
            self._cannot_write(target, error.strerror)

    def _cannot_write(self, target: Path, reason: str | None) -> NoReturn:
        message = gettext("The report cannot be written to “%(path)s”: %(reason)s.")
        self._refuse(message % {"path": target, "reason": reason})

    def _refuse(self, message: str) -> NoReturn:
        self.stderr.write(message)
        sys.exit(BAD_INPUT)


def _are_one_file(first: Path, second: Path) -> bool:
    if first.exists() and second.exists():
        return first.samefile(second)
    return os.path.realpath(first) == os.path.realpath(second)
