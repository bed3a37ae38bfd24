import polib
import pytest

from scripts.translations import faults


def catalogue(*entries):
    file = polib.POFile()
    file.extend(polib.POEntry(occurrences=[("page.html", "3")], **entry) for entry in entries)
    return file


def plural(*forms):
    return {"msgid": "%(n)s layer", "msgid_plural": "%(n)s layers", "msgstr_plural": dict(enumerate(forms))}


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ({"msgid": "Wall", "msgstr": "Stěna"}, None),
        ({"msgid": "%(n)s %% more", "msgstr": "o %(n)s %% více"}, None),
        (plural("%(n)s vrstva", "%(n)s vrstvy", "%(n)s vrstvy", "%(n)s vrstev"), None),
        ({"msgid": "Wall"}, "no Czech"),
        ({"msgid": "Wall", "msgstr": "Strop", "flags": ["fuzzy"]}, "no Czech"),
        ({"msgid": "Wall %(name)s", "msgstr": "Stěna %(nazev)s"}, "placeholders differ"),
        ({"msgid": "Wall {name}", "msgstr": "Stěna"}, "placeholders differ"),
        ({"msgid": "%(n)s %% more", "msgstr": "o %(n)s % více"}, "a percent sign must be doubled"),
        (plural("%(n)s vrstva", "%(n)s vrstvy"), "needs 4 plural forms"),
        (plural("%(n)s vrstva", "%(n)s vrstvy", "%(n)s vrstvy", "vrstev"), "placeholders differ"),
    ],
)
def test_an_entry_is_judged(entry, fault):
    expected = [f"page.html:3: {fault}: {entry['msgid']!r}"] if fault else []
    assert list(faults(catalogue(entry), catalogue(entry))) == expected


def test_new_and_unused_strings_are_both_reported():
    new, unused = faults(catalogue({"msgid": "Roof"}), catalogue({"msgid": "Wall", "msgstr": "Stěna"}))
    assert new.endswith("no Czech: 'Roof'")
    assert unused.endswith("no longer used: 'Wall'")
