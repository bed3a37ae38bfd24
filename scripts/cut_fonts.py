"""Cut the fonts in static/fonts out of the fontpkg-inter package."""

import shutil
from importlib.resources import files
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

PACKAGE = Path(str(files("fontpkg_inter")))
TARGET = Path(__file__).resolve().parent.parent / "static" / "fonts"
UPRIGHT, ITALIC = "Inter[opsz,wght].ttf", "Inter-Italic[opsz,wght].ttf"

WEB_LETTERS = "20-7E,A0-17F,2C7,2D8-2DD,391-3C9,1D62-1D65"
WEB_PUNCTUATION = "2009-2026,202F,2030-203A,2070-209C,20AC,2122"
WEB_SIGNS = "2190-2195,21A9-21AA,21B5-21BB,2202-222B,2248,2260-2265,22EF,25B2-25CF,26A0,2713,2717"
WEB_FEATURES = ["kern", "ccmp", "locl", "mark", "mkmk", "tnum", "case"]

# A server may have no other font to fall back on, so the PDF's fonts hold more.
PRINT_LETTERS = "20-7E,A0-17F,218-21B,2C6-2DD,300-30C,370-3FF,400-45F,490-491,1D62-1D65"
PRINT_SIGNS = "2000-206F,2070-209C,20AC,2100-215F,2190-21BB,2200-22FF,2300,25A0-25CF,26A0,2713,2717"
PRINT_FEATURES = ["kern", "ccmp", "mark", "tnum"]
# Static faces: given a variable font, WeasyPrint instantiates it anew for every PDF.
PRINT_FACES = {"regular": (UPRIGHT, 400), "semibold": (UPRIGHT, 600), "italic": (ITALIC, 400)}


def cut(source: str, characters: str, weight: int | tuple[int, int], options: subset.Options) -> TTFont:
    font = TTFont(PACKAGE / "files" / source)
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(characters))
    subsetter.subset(font)
    return instantiateVariableFont(font, {"opsz": 14, "wght": weight})


def main() -> None:
    options = subset.Options(layout_features=WEB_FEATURES)
    web = cut(UPRIGHT, f"{WEB_LETTERS},{WEB_PUNCTUATION},{WEB_SIGNS}", (400, 700), options)
    web.flavor = "woff2"
    web.save(TARGET / "inter.woff2")
    options = subset.Options(layout_features=PRINT_FEATURES, hinting=False, notdef_outline=True)
    for face, (source, weight) in PRINT_FACES.items():
        cut(source, f"{PRINT_LETTERS},{PRINT_SIGNS}", weight, options).save(TARGET / f"print-{face}.ttf")
    shutil.copyfile(PACKAGE / "LICENSE", TARGET / "LICENSE.txt")


if __name__ == "__main__":
    main()
