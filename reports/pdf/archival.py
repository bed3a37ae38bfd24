"""What makes the bound file PDF/A-3b. WeasyPrint writes it, as a file without pages for the parts to be added to."""

import re
from datetime import UTC, datetime
from typing import Any
from uuid import uuid4

from weasyprint import Attachment, Document
from weasyprint.document import DocumentMetadata

from reports.pdf import assets
from reports.pdf.booklet import Booklet

_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def empty_file(booklet: Booklet) -> bytes:
    """It holds the description as XMP, the colour profile, an identifier and the associated files."""
    now = datetime.now(UTC)
    metadata = DocumentMetadata(
        title=_one_line(booklet.title),
        authors=list(filter(None, [_one_line(booklet.author)])),
        description=_one_line(booklet.subject),
        generator=booklet.creator,
        created=f"{now:%Y-%m-%dT%H:%M:%SZ}",
        modified=f"{now:%Y-%m-%dT%H:%M:%SZ}",
        lang=booklet.language,
        attachments=[
            Attachment(string=content, name=name, created=now, modified=now, relationship="Source")
            for name, content in booklet.attachments.items()
        ],
    )
    document = Document([], metadata, assets.AssetFetcher(), assets.fonts(), color_profiles={}, output_intent="srgb")
    pdf: bytes = document.write_pdf(pdf_variant="pdf/a-3b", pdf_identifier=uuid4().hex.encode(), finisher=_list_once)
    return pdf


def conform_part(pdf: Any) -> None:
    """PDF/A forbids smoothing a picture, and a link that is left out in print."""
    for each in pdf.objects:
        entries = getattr(each, "extra", each)
        if isinstance(entries, dict) and "Interpolate" in entries:
            entries["Interpolate"] = "false"
        elif isinstance(entries, dict) and entries.get("Type") == "/Annot":
            entries["F"] = 4


def _one_line(text: str) -> str:
    return " ".join(_NOT_IN_XML.sub(" ", text).split())


def _list_once(_document: Document, pdf: Any) -> None:
    """WeasyPrint lists each associated file twice."""
    if files := pdf.catalog.get("AF"):
        files[:] = dict.fromkeys(files)
