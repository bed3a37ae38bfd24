import io
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext

from envelope.engine import InvalidProjectError
from envelope.engine.document import Settings, dump
from envelope.engine.rules import newest_edition
from envelope.server.management.base import BAD_INPUT, PlainCommand
from envelope.voice import gettext_noop
from envelope.web.language import voice
from projects.exchange.ifc import composing, wording
from projects.exchange.ifc.contents import BuildUp, Contents
from projects.exchange.ifc.process import read_apart

INCOMPLETE = 1


class Command(PlainCommand):
    help = (
        "Print an IFC model's build-ups as a project file, and list what was left out on standard error. "
        "Exits 0 once the model is read, 1 with --strict if something was left out, and 2 on bad input."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path, help="a model in IFC2X3 or IFC4")
        parser.add_argument(
            "--flip",
            metavar="ID",
            action="append",
            default=[],
            help="reverse the layers of this assembly, such as ifc2; may be repeated",
        )
        parser.add_argument("--lang", choices=dict(settings.LANGUAGES), default="en", help="default: en")
        parser.add_argument("--strict", action="store_true", help="exit 1 if something was left out")

    def handle(self, *args: Any, **options: Any) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        edition = newest_edition()  # the command needs no database, so it knows no site's default
        with translation.override(options["lang"]):
            try:
                contents = read_apart(options["file"], edition.steep_over_degrees)
                complete = _complete(contents, flipped := options["flip"])
                parts = [
                    (composing.assembly(each, {}, flip=key in flipped), each.envelope_area_m2)
                    for key, each in complete.items()
                ]
                project = composing.project(contents.name, parts, Settings(rules=edition.key))
            except InvalidProjectError as error:
                self.stderr.write("\n".join(fault.line(voice()) for fault in error.faults))
                sys.exit(BAD_INPUT)
            self.stdout.write(dump(project).decode())
            for line in [*_remarks(contents), *_sides(complete, flipped)]:
                self.stderr.write(line, style_func=str)
        if options["strict"] and (contents.unknown_materials or contents.unread):
            sys.exit(INCOMPLETE)


def _complete(contents: Contents, flipped: list[str]) -> dict[str, BuildUp]:
    """By the id that each gets in the project."""
    build_ups = (each for each in contents.build_ups if not each.unknown_materials)
    complete = {composing.assembly_id(number): each for number, each in enumerate(build_ups, 1)}
    if unknown := [key for key in flipped if key not in complete]:
        message = gettext_noop("There is no assembly “%(id)s” to flip. Run the command without --flip to see the ids.")
        raise InvalidProjectError.because(message, id=unknown[0])
    return complete


def _sides(complete: dict[str, BuildUp], flipped: list[str]) -> list[str]:
    lines = [gettext("The model does not say which side is inside. Check each assembly, and turn it with --flip ID:")]
    for key, build_up in complete.items():
        layers = build_up.layers[::-1] if key in flipped else build_up.layers
        sides = {"name": build_up.name, "inside": layers[0].name, "outside": layers[-1].name}
        lines.append(f"  {key}  " + gettext("“%(name)s”: inside %(inside)s, outside %(outside)s") % sides)
    return lines if complete else []


def _remarks(contents: Contents) -> list[str]:
    lines = [wording.unread_line(each) for each in contents.unread]
    for build_up in contents.build_ups:
        if build_up.unknown_materials:
            layers = "; ".join(f"{each.name} {voice().plain(each.thickness_mm)} mm" for each in build_up.layers)
            message = gettext("Left out for lack of λ: “%(name)s” (%(layers)s).")
            lines.append(message % {"name": build_up.name, "layers": layers})
        else:
            lines += [f"{build_up.name}: {remark}" for remark in wording.remarks(build_up)]
    if contents.unknown_materials:
        lines += [gettext("Materials without a usable λ:"), *(f"  {name}" for name in contents.unknown_materials)]
    if any(each.envelope_area_m2 and not each.unknown_materials for each in contents.build_ups):
        lines.append(str(wording.ENVELOPE_CAUTION))
    return lines
