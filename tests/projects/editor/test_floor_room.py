"""The check on a floor's contact temperature, from naming the room to all that shows a verdict."""

import json
from io import BytesIO

import pytest
from django.core.management import call_command
from python_calamine import CalamineWorkbook

from envelope.engine import assess, load
from envelope.engine.advice import find_remedies
from envelope.engine.document import InvalidProjectError, Settings
from envelope.voice import ENGLISH
from envelope.wording.advice import fix_cautions
from projects.editor.stock import catalogue_stock
from projects.exchange.workbook.book import write_workbook
from projects.variants.comparison import compare
from reports.content.omissions import omissions
from tests.builders import assembly, assessed, project, solid
from tests.conftest import signed_in
from tests.editing import edit, stored
from tests.engine.heat.test_contact_check import BELOW, CONCRETE, FOAM
from tests.projects.pages import url

pytestmark = pytest.mark.django_db
COLD = assembly(solid(60, CONCRETE), BELOW, element="heated_to_ground", name="Cold")
NAMED = COLD | {"floor_room": "bathroom", "name": "Named"}


def test_naming_the_room_brings_the_verdict_and_a_carpet_takes_it_away(owner):
    client, part = signed_in(owner), stored(owner, COLD)
    assert "has not been chosen" in edit(client, part, {"floor_room": "other"}).text
    assert "Floor contact temperature: fails" in edit(client, part, {"floor_class": "warm"}).text
    edit(client, part, {"floor_room": "bedroom"})
    assert (part.data["floor_room"], part.data.get("floor_class")) == ("bedroom", None)
    assert "Floor contact temperature: fails" in client.get(part.project.get_absolute_url()).text
    assert "The floor’s room: Bedroom or child’s room" in client.get(url("history", part.project)).text
    as_a_wall = edit(client, part, {"element": "external_wall"}, view={"tab": "floor"}).text
    assert 'name="floor_room"' in as_a_wall
    assert 'id="check-contact"' not in edit(client, part, {"element": "heated_to_ground", "fitted_carpet": "on"}).text


def test_a_listed_room_takes_no_class():
    with pytest.raises(InvalidProjectError, match="floor_class"):
        load(project(NAMED | {"floor_class": "very_warm"}))


def test_the_command_fails_only_the_floor_whose_room_is_named(tmp_path, capsys):
    (file := tmp_path / "floors.json").write_text(json.dumps(project(COLD, NAMED)))
    with pytest.raises(SystemExit, match="1"):
        call_command("assess", str(file), "--strict", "--json")
    cold, named = json.loads(capsys.readouterr().out)["assemblies"]
    assert named["checks"] == cold["checks"] | {"contact": "fail"} != cold["checks"]
    assert (named["floor_class"], named["floor_need"]) == ("cold", {"required": "less_warm", "recommended": "warm"})


def test_variants_the_workbook_and_the_omissions_tell_the_two_apart():
    source = load(project(COLD, NAMED))
    row = compare(assess(source).assemblies, ENGLISH).rows[-1]
    assert (row.key, [cell.verdict for cell in row.cells.values()]) == ("contact", [None, "fail"])
    summary = CalamineWorkbook.from_filelike(BytesIO(write_workbook(source, "Floors"))).get_sheet_by_index(0)
    assert [row[9] for row in summary.to_python()[3:6]] == ["Floor contact temperature", "", "✗ fails"]
    unchecked = ["suits the use" in " ".join(omissions(assess(load(project(each))), ENGLISH)) for each in (COLD, NAMED)]
    assert unchecked == [True, False]


def test_a_fix_for_u_says_that_the_floor_stays_cold():
    result = assessed(solid(60, CONCRETE), solid(20, FOAM), element="heated_to_ground", floor_room="bathroom")
    fixes = find_remedies(result, Settings(), catalogue_stock()).fixes
    assert fixes
    for fix in fixes:
        assert (fix.after.checks.u, fix.after.checks.contact) == ("pass", "fail")
        assert "will still fail on its contact temperature" in " ".join(fix_cautions(fix, ENGLISH))
