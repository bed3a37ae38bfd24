"""Draw a small page in the bottom right corner of another.

pypdf's `merge_page` parses and rewrites both pages' contents, which takes about as long as painting them did.
"""

from typing import cast

from pypdf import PageObject, PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, EncodedStreamObject, NameObject


def stamp(writer: PdfWriter, page: PageObject, label: PageObject) -> None:
    form = _stream(_contents(label))
    form[NameObject("/Subtype")] = NameObject("/Form")
    form[NameObject("/BBox")] = label.mediabox
    form[NameObject("/Resources")] = label.raw_get("/Resources").clone(writer)
    reference = writer._add_object(form)

    # The pages of one part share their resources, so each stamp needs a name of its own.
    name = f"/Stamp{reference.idnum}"
    resources = cast("DictionaryObject", page["/Resources"])
    cast("DictionaryObject", resources.setdefault(NameObject("/XObject"), DictionaryObject()))[NameObject(name)] = (
        reference
    )
    shift = page.mediabox.width - label.mediabox.width
    drawn = b"q\n" + _contents(page) + f"\nQ q 1 0 0 1 {shift:.2f} 0 cm {name} Do Q".encode()
    cast("EncodedStreamObject", page["/Contents"]).set_data(drawn)


def _contents(page: PageObject) -> bytes:
    return cast("EncodedStreamObject", page["/Contents"]).get_data()


def _stream(data: bytes) -> DecodedStreamObject:
    stream = DecodedStreamObject()
    stream.set_data(data)
    return stream
