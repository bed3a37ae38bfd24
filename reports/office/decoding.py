"""A logo's file as a small PNG. This runs in a child process, without Django."""

import logging
import re
import warnings
from base64 import b64decode, b64encode
from contextlib import suppress
from io import BytesIO
from logging.handlers import BufferingHandler
from urllib.parse import unquote_to_bytes

from lxml import etree
from PIL import Image, ImageChops, ImageCms, ImageFile, ImageOps

from reports.office.faults import MOST_MEGAPIXELS, SIZE_PX, Fault, LogoError

_FORMATS = ("PNG", "JPEG")
_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff")
_SVG = "http://www.w3.org/2000/svg"
_SHEET_PX = 2000  # an SVG is fitted into a square of this size
_MOST_DRAWN_PX = 3 * SIZE_PX[0]
_FAINTEST_INK = 12  # of 255; a JPEG's white is not quite white
_PALETTE_FROM_BYTES = 150_000
_FONT = re.compile(r"(?<![\w-])font\s*:\s*((?:[\w-]+\s+){0,4}?)([\d.]+[a-z%]+)(?:\s*/\s*\S+)?\s+([^;}]+)")


def reduced(content: bytes) -> bytes:
    """Raises LogoError. Nothing but the pixels is carried over."""
    Image.MAX_IMAGE_PIXELS = MOST_MEGAPIXELS * 10**6
    warnings.simplefilter("error", Image.DecompressionBombWarning)
    picture = _decoded(content) if content.startswith(_SIGNATURES) else _drawn(_svg(content))
    picture = picture.crop(_inked_box(picture))
    picture.thumbnail(SIZE_PX, Image.Resampling.LANCZOS)
    if picture.getchannel("A").getextrema() == (255, 255):
        picture = picture.convert("RGB")
    if len(png := _png(picture)) > _PALETTE_FROM_BYTES:
        return _png(on_paper(picture.convert("RGBA")).quantize())
    return png


def _png(picture: Image.Image) -> bytes:
    picture.info.clear()
    picture.save(file := BytesIO(), "PNG", optimize=True)
    return file.getvalue()


def on_paper(picture: Image.Image) -> Image.Image:
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture, mask=picture)
    return paper


def _inked_box(picture: Image.Image) -> tuple[int, int, int, int]:
    """Without the margins, since a logo is often saved in the middle of an empty page."""
    ink = ImageChops.invert(on_paper(picture)).point(lambda level: 255 * (level > _FAINTEST_INK))
    if box := ink.getbbox():
        return box
    raise LogoError(Fault.BLANK)


def _decoded(content: bytes) -> Image.Image:
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # Importing WeasyPrint turns it on.
    try:
        with Image.open(BytesIO(content), formats=_FORMATS) as opened:
            opened.draft(None, (_MOST_DRAWN_PX, _MOST_DRAWN_PX))
            return in_srgb(ImageOps.exif_transpose(opened))
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise LogoError(Fault.TOO_MANY_PIXELS) from None
    except (OSError, ValueError, SyntaxError):
        raise LogoError(Fault.DAMAGED) from None


def in_srgb(picture: Image.Image) -> Image.Image:
    profile = picture.info.get("icc_profile")
    if picture.mode.startswith("I"):
        picture = _from_16_bit_grey(picture)
    if picture.mode != "CMYK":
        picture = picture.convert("RGBA")
    if profile:
        with suppress(ImageCms.PyCMSError):  # a profile that is damaged, or is for another kind of picture
            srgb = ImageCms.createProfile("sRGB")
            return ImageCms.profileToProfile(picture, BytesIO(profile), srgb, outputMode="RGBA") or picture
    return picture.convert("RGBA")


def _from_16_bit_grey(picture: Image.Image) -> Image.Image:
    """Pillow's own conversion cuts the levels off at 255."""
    levels, clear = picture.convert("I"), picture.info.get("transparency")
    grey = levels.point([level >> 8 for level in range(2**16)], "L")
    return Image.merge("LA", (grey, levels.point([255 * (level != clear) for level in range(2**16)], "L")))


def _svg(content: bytes) -> bytes:
    """In UTF-8 and with a view box, so that it can be scaled. Illustrator's files need their internal entities."""
    parser = etree.XMLParser(resolve_entities="internal", no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(content.lstrip(), parser)
    except etree.XMLSyntaxError:
        raise LogoError(Fault.DAMAGED if b"<svg" in content[:4096] else Fault.OTHER_KIND) from None
    if root.tag not in {"svg", f"{{{_SVG}}}svg"}:
        raise LogoError(Fault.OTHER_KIND)
    if root.xpath("//*[local-name() = 'use']/@*[local-name() = 'href'][not(starts-with(., '#'))]"):
        raise LogoError(Fault.LINKS_OUTSIDE)  # WeasyPrint would leave it out without a word
    if "viewBox" not in root.attrib:
        from weasyprint.svg.utils import size

        width, height = (size(root.get(side, "100%"), 16, _SHEET_PX) for side in ("width", "height"))
        root.set("viewBox", f"0 0 {width} {height}")
    for sheet in root.iter("{*}style"):
        sheet.text = _FONT.sub(_in_longhand, sheet.text or "")
    for element in root.xpath("//*[@style]"):
        element.set("style", _FONT.sub(_in_longhand, element.get("style")))
    return bytes(etree.tostring(root, encoding="utf-8"))


def _in_longhand(font: re.Match[str]) -> str:
    """In “font: bold 9px serif”, WeasyPrint takes the first word for the size, and so draws no text."""
    words = font[1].split()
    weight = next((word for word in words if word == "bold" or word.isdigit()), "normal")
    slant = next((word for word in words if word in {"italic", "oblique"}), "normal")
    return f"font-weight: {weight}; font-style: {slant}; font-size: {font[2]}; font-family: {font[3]}"


def _drawn(svg: bytes) -> Image.Image:
    import pypdfium2

    page = pypdfium2.PdfDocument(_as_pdf(svg))[0]
    width, height = page.get_size()

    def render(scale: float, crop: tuple[float, ...] = (0, 0, 0, 0)) -> Image.Image:
        picture: Image.Image = page.render(scale=scale, crop=crop, fill_color=(255, 255, 255, 0)).to_pil()
        return picture.convert("RGBA")

    # Once to find the drawing, and again to fill the picture with it.
    scale = _SHEET_PX / width
    left, top, right, bottom = (side / scale for side in _inked_box(render(scale)))
    margins = (left, height - bottom, width - right, top)
    return render(_MOST_DRAWN_PX / max(right - left, bottom - top, 10), tuple(max(each - 1, 0) for each in margins))


def _as_pdf(svg: bytes) -> bytes:
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    outside: list[str] = []

    class OnlyEmbedded(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
            if not url.startswith("data:"):
                outside.append(url)
                raise ValueError("A logo may load nothing.")
            kind, _comma, data = url.removeprefix("data:").partition(",")
            body = b64decode(unquote_to_bytes(data)) if kind.endswith("base64") else unquote_to_bytes(data)
            if not (body.startswith(_SIGNATURES) or kind.startswith(("image/svg", "font/", "application/"))):
                raise ValueError("Pillow would hand some kinds of picture to other programs.")
            return URLFetcherResponse(url, body, {"Content-Type": kind.partition(";")[0]})

    # WeasyPrint only logs what it could not draw, and half a logo must not pass for a whole one.
    logging.getLogger("weasyprint").addHandler(log := BufferingHandler(capacity=10**6))
    side = f"{_SHEET_PX}px"
    html = (
        f"<style>@page {{ size: {side}; margin: 0 }} body {{ margin: 0 }} "
        f"img {{ display: block; width: {side}; height: {side}; object-fit: contain }}</style>"
        f'<img src="data:image/svg+xml;base64,{b64encode(svg).decode()}">'
    )
    pdf: bytes = HTML(string=html, url_fetcher=OnlyEmbedded()).write_pdf()
    if any(record.levelno >= logging.ERROR for record in log.buffer):
        raise LogoError(Fault.LINKS_OUTSIDE if outside else Fault.NOT_DRAWN)
    return pdf
