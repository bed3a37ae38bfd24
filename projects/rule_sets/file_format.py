"""The rule-set file, in which an own set passes from one user to another."""

import json
import re
from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import Field

from envelope.engine.document import FORMAT as PROJECT_FORMAT
from envelope.engine.document import WHOLE, InvalidProjectError, Node, Project, RuleSet, load, parse_json, validate
from envelope.voice import gettext_noop

FORMAT = "envelope-rule-set"
VERSION = 1
EXTENSION = "envelope-rules.json"
MOST_KILOBYTES = 64  # a set that states every limit takes 5

_MOST_BYTES = MOST_KILOBYTES * 1024
_MARK = re.compile(rb'"format"\s*:\s*"envelope-rule-set"')


class RuleSetFile(Node):
    format: Literal["envelope-rule-set"]
    version: Annotated[int, Field(strict=True, ge=1, le=VERSION), WHOLE]
    rules: RuleSet


def dump(rules: RuleSet) -> bytes:
    """The base edition is always written out, since whoever reads the file needs it to know the other limits."""
    stated = rules.as_data()
    about = {key: stated[key] for key in ("name",) if key in stated} | {"based_on": rules.based_on}
    data = {"format": FORMAT, "version": VERSION, "rules": about | stated}
    return json.dumps(data, ensure_ascii=False, indent=2).encode() + b"\n"


def is_rule_set_file(raw: bytes) -> bool:
    """Told without parsing, so a broken or huge one is known too. Without its zero bytes, UTF-16 reads as ASCII."""
    return bool(_MARK.search(raw[:_MOST_BYTES].replace(b"\0", b"")))


def read(raw: bytes) -> RuleSet:
    """From a rule-set file, a project file or a report. Raises InvalidProjectError."""
    if len(raw) > _MOST_BYTES and is_rule_set_file(raw):
        message = gettext_noop("The file is too large. A rule-set file may have %(limit)s kB.")
        raise InvalidProjectError.because(message, limit=MOST_KILOBYTES)
    data = parse_json(raw)
    if isinstance(data, list):
        message = gettext_noop(
            "This is a list, not one rule set. If it is rule-sets.json from “Download all my data”, "
            "open it with “Open a file” on the Projects page."
        )
        raise InvalidProjectError.because(message)
    if not isinstance(data, Mapping) or data.get("format") not in (FORMAT, PROJECT_FORMAT):
        message = gettext_noop("This is neither a rule set nor a project: “format” must be “%(format)s”.")
        raise InvalidProjectError.because(message, format=FORMAT)
    if data["format"] == PROJECT_FORMAT:
        return _set_of(load(data))
    if isinstance(version := data.get("version"), int | float) and version > VERSION:
        message = gettext_noop(
            "The file is of a newer version (%(version)s) than this Envelope reads (%(known)s). Update Envelope."
        )
        raise InvalidProjectError.because(message, version=version, known=VERSION)
    return validate(RuleSetFile, data).rules


def _set_of(project: Project) -> RuleSet:
    if project.own_rules is None:
        message = gettext_noop("This project has no own rule set. It is checked against %(standard)s.")
        raise InvalidProjectError.because(message, standard=project.edition.designation)
    return project.own_rules
