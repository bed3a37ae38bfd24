"""What a file is, by its content and whatever its name says."""

import io
import re
import zipfile
import zlib

from django.utils.translation import gettext

from envelope.engine.document.limits import MEGABYTE
from envelope.tables.errors import TableError
from envelope.voice import gettext_noop

FILE_BYTES = 10 * MEGABYTE
UNPACKED_BYTES = 60 * MEGABYTE

_ZIP, _OFFICE_97 = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_WORKBOOK_STREAMS = [name.encode("utf-16-le") for name in ("Workbook", "Book", "WORKBOOK", "EncryptedPackage")]
_ARCHIVE, _DOCUMENT = gettext_noop("an archive"), gettext_noop("an office document")
_TEXT = rb"(?:\xef\xbb\xbf)?\s*"
_OTHER_KINDS = {
    rb"%PDF": gettext_noop("a PDF document"),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP": gettext_noop("a picture"),
    rb"\x1f\x8b|Rar!\x1a|7z\xbc\xaf": _ARCHIVE,
    rb"\{\\rtf": _DOCUMENT,
    _TEXT + rb"ISO-10303-21": gettext_noop("an IFC model"),
    _TEXT + rb'(?:\[\s*)?\{\s*"': gettext_noop("a JSON file"),
    _TEXT + rb"(?i:<\?xml|<!doctype|<html|<table)": gettext_noop("a web page or an XML file"),
}


def is_workbook(content: bytes) -> bool:
    """False for what may be text. Raises TableError for any other kind of file, and for one that is too large."""
    if len(content) > FILE_BYTES:
        raise TableError(too_large())
    if content.startswith(_ZIP):
        _check_package(content)
        return True
    if content.startswith(_OFFICE_97):
        if not any(stream in content for stream in _WORKBOOK_STREAMS):
            raise _wrong_kind(_DOCUMENT)
        return True
    for start, kind in _OTHER_KINDS.items():
        if re.match(start, content[:200], re.DOTALL):
            raise _wrong_kind(kind)
    return False


def too_large() -> str:
    return gettext("The file is too large. A table may have %(limit)s MB.") % {"limit": FILE_BYTES // MEGABYTE}


def damaged() -> TableError:
    return TableError(gettext("The workbook is damaged. Open it in your spreadsheet and save it again."))


def _check_package(content: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            names = {name.lower() for name in package.namelist()}
            unpacked = sum(part.file_size for part in package.infolist())
            media_type = package.open("mimetype").read(100) if "mimetype" in package.namelist() else b""
    except (zipfile.BadZipFile, zlib.error, RuntimeError, ValueError, EOFError, OSError):
        raise damaged() from None
    if not (b"spreadsheet" in media_type or any(name.startswith("xl/") for name in names)):
        raise _wrong_kind(_DOCUMENT if media_type or "[content_types].xml" in names else _ARCHIVE)
    if unpacked > UNPACKED_BYTES:
        message = gettext("The workbook unpacks to more than %(limit)s MB. Save the table alone in a new one.")
        raise TableError(message % {"limit": UNPACKED_BYTES // MEGABYTE})


def _wrong_kind(kind: str) -> TableError:
    message = gettext("This is %(kind)s, not a table. Choose a CSV, XLSX, XLS or ODS file.")
    return TableError(message % {"kind": gettext(kind)})
