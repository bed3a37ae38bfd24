import pytest

from materials.catalogue import find_material
from materials.models import Material
from projects.editor.new_layers import STARTERS
from tests.builders import BRICK, assembly, solid
from tests.editing import edit, shown_u, stored

pytestmark = pytest.mark.usefixtures("catalogue")


def ids(part):
    return [layer["id"] for layer in part.data["layers"]]


def test_a_layer_holds_a_copy_and_the_editor_offers_the_update(owner_client, part):
    edit(owner_client, part, action="add_layer", material="eps-100")
    copied = part.data["layers"][2]["material"]
    assert copied["declared_conductivity"] == find_material(None, "eps-100").declared_conductivity

    Material.objects.filter(key="eps-100").update(declared_conductivity=0.05)
    assert "catalogue changed" in edit(owner_client, part).text
    assert part.data["layers"][2]["material"] == copied

    response = edit(owner_client, part, action="update_material", path="layers.2", material="eps-100")
    assert part.data["layers"][2]["material"]["declared_conductivity"] == 0.05
    assert "catalogue changed" not in response.text


@pytest.mark.parametrize("starter", STARTERS)
def test_every_starter_makes_a_valid_layer(owner_client, part, starter):
    assert edit(owner_client, part, action="add_layer", starter=starter).status_code == 200
    assert len(ids(part)) == 3


def test_someone_elses_material_cannot_be_used(owner_client, stranger, part):
    secret = Material.objects.create(owner=stranger, name_cs="Tajný", name_en="Secret", conductivity=1, category="wood")
    assert "Secret" not in owner_client.get("/picker/", {"q": "secret"}).text
    assert "no longer in the catalogue" in edit(owner_client, part, action="add_layer", material=secret.key).text
    assert len(ids(part)) == 2


def test_move_duplicate_and_remove(owner_client, part):
    edit(owner_client, part, action="move_layer", path="layers.eps", by="-1")
    assert ids(part) == ["eps", "brick"]
    edit(owner_client, part, action="move_layer", path="layers.eps", by="-1")
    assert ids(part) == ["eps", "brick"]
    assert shown_u(edit(owner_client, part, action="duplicate_layer", path="layers.eps")) == "0.137"  # 1/8.545 + 0.02
    assert len(set(ids(part))) == 3
    edit(owner_client, part, action="remove", path="layers.eps")
    assert "eps" not in ids(part)


def test_what_was_typed_is_saved_before_the_action(owner_client, part):
    edit(owner_client, part, {"layers.eps.thickness_mm": "90"}, action="duplicate_layer", path="layers.eps")
    assert [layer["thickness_mm"] for layer in part.data["layers"]] == [300, 90, 90]


def test_swapping_the_material_keeps_the_thickness(owner_client, part):
    edit(owner_client, part, action="set_material", path="layers.brick", material="eps-100")
    layer = part.data["layers"][0]
    assert (layer["thickness_mm"], layer["material"]["catalogue_key"]) == (300, "eps-100")


def test_real_rafters_replace_the_penalty_that_stood_for_them(owner_client, part):
    view = {"open": "eps"}
    response = edit(owner_client, part, action="add_penalty", path="layers.eps", penalty="rafters", view=view)
    assert part.data["layers"][1]["bridge_penalties"][0]["percent"] == 32
    assert "Make it a framed layer" in response.text
    edit(owner_client, part, action="make_framed", path="layers.eps")
    layer = part.data["layers"][1]
    assert (layer["kind"], layer["thickness_mm"]) == ("framed", 160)
    assert not any(each.get("bridge_penalties") for each in layer["parts"])


def test_a_limit_is_named_and_nothing_changes(owner, owner_client):
    part = stored(owner, assembly(*[solid(10, BRICK)] * 60))
    response = edit(owner_client, part, action="add_layer", starter="air")
    assert (response.status_code, len(ids(part))) == (422, 60)
    assert "at most 60 layers" in response.text


@pytest.mark.parametrize("path", ["layers.gone", "", "name", "layers", "conditions", "layers.eps.material"])
@pytest.mark.parametrize(
    "action", ["remove", "duplicate_layer", "move_layer", "make_framed", "add_part", "add_area", "set_material"]
)
def test_an_action_on_the_wrong_thing_is_refused(owner_client, part, action, path):
    before = part.data
    response = edit(owner_client, part, action=action, path=path, by="1", material="eps-100")
    assert (response.status_code, part.data) == (422, before)


def test_the_picker_finds_by_part_of_a_name_and_offers_kinds_of_layer(client):
    assert "eps-100" in client.get("/picker/", {"q": "eps 10", "for": "layer"}).text
    assert 'data-starter="framed"' in client.get("/picker/", {"q": "Krokve", "for": "layer"}).text
    assert 'data-starter="framed"' not in client.get("/picker/", {"q": "Krokve", "for": "part"}).text
