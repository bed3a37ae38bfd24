from tests.builders import assembly
from tests.editing import edit, stored, wall

WARNING = "is calculated with the project’s indoor air"


def test_a_room_preset_overrides_the_air_that_the_project_states(owner, owner_client):
    part = stored(owner, wall(), conditions={"indoor_air_temperature": 21})
    response = edit(owner_client, part, {"conditions.room": "bathroom"})
    assert response.context["result"].conditions.indoor_air_temperature == 24.6
    assert WARNING not in response.text
    response = edit(owner_client, part, {"conditions.room": ""})
    assert response.context["result"].conditions.indoor_air_temperature == 21


def test_a_typed_room_temperature_warns_only_while_the_projects_air_holds(owner, owner_client, part):
    typed = {"conditions.indoor_temperature": "24"}
    assert WARNING not in edit(owner_client, part, typed).text
    part = stored(owner, wall(), conditions={"indoor_air_temperature": 21})
    assert WARNING in edit(owner_client, part, typed).text
    assert WARNING not in edit(owner_client, part, {"conditions.indoor_air_temperature": "25"}).text


def test_a_window_offers_only_the_condition_that_moves_its_limits(owner, owner_client):
    page = owner_client.get(stored(owner, assembly(element="window")).get_absolute_url()).text
    assert "conditions.prevailing_temperature" in page
    assert "conditions.indoor_humidity" not in page
    assert "conditions.outdoor_temperature" not in page
