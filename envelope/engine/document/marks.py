"""An assembly's mark stands before its name, and only once."""

import re


def with_mark(title: str, mark: str | None) -> str:
    return f"{mark} {title}" if mark and without_mark(title, mark) == title else title


def without_mark(title: str, mark: str | None) -> str:
    """“S1 Wall” and “S1 – Wall” begin with the mark S1, but “S10 Wall” and “S1.2 Wall” do not."""
    found = re.match(rf"{re.escape(mark)}[:.)]?(?:$|\s+(?:[-–—:]\s+)?)", title, re.IGNORECASE) if mark else None
    return title[found.end() :] if found else title
