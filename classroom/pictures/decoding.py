"""An uploaded picture, upright and small. This runs in a child process, without Django."""

from io import BytesIO

from PIL import Image, ImageFile, ImageOps

from classroom.pictures.faults import MOST_JPEG_MEGAPIXELS, MOST_MEGAPIXELS, Decoded, Fault, PictureError
from reports.office.decoding import in_srgb, on_paper

_PHOTOGRAPHS = ("JPEG", "MPO")  # some phones put a second picture into a JPEG
_MOST_PNG_BYTES = 400_000
_QUALITY = 82


def reduced(content: bytes, side_px: int) -> Decoded:
    """Raises PictureError. Nothing but the pixels is carried over. A drawing stays a PNG, which keeps it sharp."""
    Image.MAX_IMAGE_PIXELS = None  # the limit depends on the format
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # Importing WeasyPrint turns it on.
    try:
        with Image.open(BytesIO(content), formats=("JPEG", "PNG", "WEBP")) as opened:
            is_photograph = opened.format in _PHOTOGRAPHS
            if opened.width * opened.height > (MOST_JPEG_MEGAPIXELS if is_photograph else MOST_MEGAPIXELS) * 10**6:
                raise PictureError(Fault.TOO_MANY_PIXELS)
            scale = min(side_px / max(opened.size), 1)
            opened.draft(None, (max(round(opened.width * scale), 1), max(round(opened.height * scale), 1)))
            picture = on_paper(in_srgb(ImageOps.exif_transpose(opened)))
    except (OSError, ValueError, SyntaxError):
        raise PictureError(Fault.DAMAGED) from None
    picture.thumbnail((side_px, side_px), Image.Resampling.LANCZOS)
    if is_photograph or len(saved := _saved(picture, "PNG")) > _MOST_PNG_BYTES:
        saved = _saved(picture, "JPEG", quality=_QUALITY, optimize=True)
    return Decoded(saved, picture.width, picture.height)


def _saved(picture: Image.Image, kind: str, **options: object) -> bytes:
    picture.save(file := BytesIO(), kind, **options)
    return file.getvalue()
