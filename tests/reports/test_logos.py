"""The child's own function is called here, since a process for each picture would take long."""

from base64 import b64encode
from io import BytesIO
from random import Random

import pytest
from PIL import Image, ImageCms, ImageFile

from reports.office.decoding import reduced
from reports.office.faults import Fault, LogoError

RED, BLUE, CLEAR = (255, 0, 0, 255), (0, 0, 255, 255), 0
BARS = '<rect x="10" y="10" width="50" height="40" fill="red"/><rect x="60" y="10" width="50" height="40" fill="blue"/>'


@pytest.fixture(autouse=True)
def _pillow_as_it_was(monkeypatch):
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", Image.MAX_IMAGE_PIXELS)
    monkeypatch.setattr(ImageFile, "LOAD_TRUNCATED_IMAGES", ImageFile.LOAD_TRUNCATED_IMAGES)


def saved(picture, kind="PNG", **options):
    picture.save(file := BytesIO(), kind, **options)
    return file.getvalue()


def bars(margin=0):
    """Red on the left and blue on the right, 100 × 40."""
    picture = Image.new("RGB", (100 + 2 * margin, 40 + 2 * margin), "white")
    picture.paste("red", (margin, margin, margin + 50, margin + 40))
    picture.paste("blue", (margin + 50, margin, margin + 100, margin + 40))
    return picture


def turned():
    exif = Image.Exif()
    exif[0x0112], exif[0x013B] = 6, "Somebody"  # to be shown turned a quarter clockwise
    return saved(bars().rotate(90, expand=True), "JPEG", exif=exif, quality=95)


def svg(body=BARS, attributes='viewBox="0 0 120 60"', prolog=""):
    return f'{prolog}<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{body}</svg>'


def read(content):
    logo = Image.open(BytesIO(reduced(content.encode() if isinstance(content, str) else content)))
    assert (logo.format, logo.info) == ("PNG", {})
    return logo.convert("RGBA")


def assert_bars(logo, size):
    assert logo.size == pytest.approx(size, abs=3)
    left, right = (logo.getpixel((logo.width * quarter // 4, logo.height // 2)) for quarter in (1, 3))
    assert (*left, *right) == pytest.approx((*RED, *BLUE), abs=6)


@pytest.mark.parametrize(
    "content",
    [
        saved(bars(margin=30)),
        saved(bars().quantize()),
        saved(bars().convert("CMYK"), "JPEG", quality=95),
        saved(bars(), "JPEG", progressive=True, quality=95, icc_profile=b"damaged"),
        saved(bars(), icc_profile=ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()),
        turned(),
    ],
    ids=["margins", "palette", "cmyk", "bad profile", "profile", "exif"],
)
def test_a_picture_reads_alike_however_it_was_saved(content):
    assert_bars(read(content), (100, 40))


@pytest.mark.parametrize(
    "content",
    [
        svg(),
        svg(attributes='width="210mm" height="297mm"'),
        svg(prolog='<?xml version="1.0" encoding="UTF-16"?>').encode("utf-16"),
        svg(BARS.replace('"red"', '"&ink;"'), prolog='<!DOCTYPE svg [<!ENTITY ink "red">]>'),
        svg(f'<image width="100" height="40" href="data:image/png;base64,{b64encode(saved(bars())).decode()}"/>'),
        svg(f"<script>document.title = 1</script>{BARS}", attributes="").replace(" xmlns=", " data-was="),
    ],
    ids=["plain", "in a corner of a page", "utf-16", "entities", "embedded picture", "script, no namespace"],
)
def test_an_svg_fills_the_picture(content):
    assert_bars(read(content), (1080, 432))


def test_text_in_a_font_shorthand_is_drawn():
    longhand = svg('<text y="40" font-family="serif" font-size="9px" font-weight="bold">Žula</text>')
    for shorthand in (
        '<style>text { font: bold 9px/2 serif }</style><text y="40">Žula</text>',
        '<text y="40" style="font:700 9px serif">Žula</text>',
    ):
        assert read(svg(shorthand)) == read(longhand)


def test_sixteen_bits_keep_their_grey_and_transparency_stays():
    deep = Image.new("I;16", (3, 1), 0x8080)
    deep.putpixel((1, 0), 7)
    logo = read(saved(deep, transparency=7))
    assert (logo.getpixel((0, 0)), logo.getpixel((1, 0))[3]) == ((128, 128, 128, 255), CLEAR)
    holed = Image.new("P", (3, 1))
    holed.putpalette([255, 0, 0, 0, 0, 0])
    holed.putpixel((1, 0), 1)
    logo = read(saved(holed, transparency=1))
    assert (logo.getpixel((0, 0)), logo.getpixel((1, 0))[3]) == (RED, CLEAR)


def test_even_noise_takes_about_a_byte_for_each_pixel():
    noise = Image.frombytes("RGB", (1080, 432), Random(1).randbytes(1080 * 432 * 3))
    assert len(reduced(saved(noise))) < 1.05 * 1080 * 432


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (saved(bars(), "GIF"), Fault.OTHER_KIND),
        (b"%PDF-1.7", Fault.OTHER_KIND),
        (b"<html></html>", Fault.OTHER_KIND),
        (saved(bars())[:-40], Fault.DAMAGED),
        (saved(bars(), "JPEG")[:-40], Fault.DAMAGED),
        (svg()[:-9], Fault.DAMAGED),
        (saved(Image.new("1", (7000, 6000))), Fault.TOO_MANY_PIXELS),
        (saved(Image.new("RGBA", (9, 9))), Fault.BLANK),
        (svg('<circle r="9" fill="white"/>'), Fault.BLANK),
        (svg(BARS + '<image width="9" height="9" href="data:image/png;base64,AAAA"/>'), Fault.NOT_DRAWN),
    ],
    ids=lambda value: value.name if isinstance(value, Fault) else "",
)
def test_a_bad_file_is_refused_with_its_cause(content, fault):
    with pytest.raises(LogoError) as refusal:
        read(content)
    assert refusal.value.fault is fault


@pytest.mark.parametrize(
    ("body", "prolog", "fault"),
    [
        ('<image width="9" height="9" href="{folder}/beside.png"/>', "", Fault.LINKS_OUTSIDE),
        ('<image width="9" height="9" href="beside.png"/>', "", Fault.LINKS_OUTSIDE),
        ('<use href="{folder}/beside.svg"/>', "", Fault.LINKS_OUTSIDE),
        ("&beside;", '<!DOCTYPE svg [<!ENTITY beside SYSTEM "{folder}/beside.svg">]>', Fault.DAMAGED),
    ],
)
def test_an_svg_loads_no_other_file(tmp_path, body, prolog, fault):
    (tmp_path / "beside.png").write_bytes(saved(bars()))
    (tmp_path / "beside.svg").write_text(svg())
    with pytest.raises(LogoError) as refusal:
        read(svg(BARS + body, prolog=prolog).format(folder=tmp_path.as_uri()))
    assert refusal.value.fault is fault
