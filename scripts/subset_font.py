"""Cut the web font in static/fonts out of the fontpkg-inter package."""

import shutil
from importlib.resources import files
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

TARGET = Path(__file__).resolve().parent.parent / "static" / "fonts"
LATIN = "20-7E,A0-17F,2C7,2D8-2DD"
GREEK = "391-3C9"
PUNCTUATION = "2009-2026,202F,2030-203A,20AC,2122"
SUB_AND_SUPERSCRIPTS = "2070-209C,1D62-1D65"
SIGNS = "2190-2195,21A9-21AA,21B5-21BB,2202-222B,2248,2260-2265,22EF,25B2-25CF,26A0,2713,2717"
FEATURES = ["kern", "ccmp", "locl", "mark", "mkmk", "tnum", "case"]


def main() -> None:
    package = Path(str(files("fontpkg_inter")))
    font = TTFont(package / "files" / "Inter[opsz,wght].ttf")
    subsetter = subset.Subsetter(subset.Options(layout_features=FEATURES))
    subsetter.populate(
        unicodes=subset.parse_unicodes(
            f"{LATIN},{GREEK},{PUNCTUATION},{SUB_AND_SUPERSCRIPTS},{SIGNS}"
        )
    )
    subsetter.subset(font)
    font = instantiateVariableFont(font, {"opsz": 14, "wght": (400, 700)})
    font.flavor = "woff2"
    font.save(TARGET / "inter.woff2")
    shutil.copyfile(package / "LICENSE", TARGET / "LICENSE.txt")


if __name__ == "__main__":
    main()
