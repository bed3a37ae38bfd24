import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects import store
from tests.editing import edit, fault, stored, wall
from tests.projects.climate.samples import HUMIDITIES, TEMPERATURES, epw

RUZYNE = [-0.7, 0.3, 4.0, 9.2, 13.6, 17.0, 18.9, 18.7, 13.9, 8.7, 3.8, 0.4]
RUZYNE_HUMIDITY = [90, 84, 76, 67, 69, 70, 67, 67, 75, 83, 90, 90]


class Page:
    def __init__(self, client, part, url):
        self.client, self.part, self.url = client, part, url
        part.get_absolute_url = lambda: url

    def type(self, **values):
        return edit(self.client, self.part, {f"conditions.monthly.{key}": value for key, value in values.items()})

    def act(self, action, **arguments):
        return edit(self.client, self.part, action=action, **arguments)

    def upload(self, raw):
        return self.client.post(f"{self.url}weather/", {"file": SimpleUploadedFile("<b>.epw", raw)}, follow=True)

    @property
    def monthly(self):
        self.part.refresh_from_db()
        return self.part.data.get("conditions", {}).get("monthly", {})


@pytest.fixture
def own(owner, owner_client):
    part = stored(owner, wall())
    return Page(owner_client, part, reverse("projects:assembly_climate", args=[part.project_id, part.pk]))


@pytest.fixture
def shared(own):
    project = own.part.project
    return Page(own.client, store.settings_part(project), reverse("projects:climate", args=[project.pk]))


@pytest.fixture(params=["own", "shared"])
def either(request, db):
    return request.getfixturevalue(request.param)


def test_only_the_owner_gets_in(either, stranger_client, client):
    assert 'placeholder="-2.2"' in either.client.get(either.url).text.replace("−", "-")
    assert stranger_client.get(either.url).status_code == stranger_client.post(either.url).status_code == 404
    assert (client.get(either.url).status_code, client.post(either.url).status_code) == (404, 401)
    for visitor in (stranger_client, client):
        assert Page(visitor, either.part, either.url).upload(epw()).status_code == 404
    assert either.monthly == {}


def test_one_cell_keeps_the_rest_and_emptying_it_goes_back(either):
    either.type(origin="prague-ruzyne-normal", altitude_m="564")
    either.type(outdoor_temperature_2="−5,5")
    expected = [each - 1.1 for each in RUZYNE]
    assert either.monthly["outdoor_temperature"] == pytest.approx([expected[0], -5.5, *expected[2:]])
    assert either.monthly["outdoor_humidity"] == RUZYNE_HUMIDITY
    assert either.monthly["source"].endswith("1991–2020, edited")
    either.type(outdoor_temperature_2="")
    assert either.monthly == {"preset": "prague-ruzyne-normal", "altitude_m": 564}


def test_an_assembly_starts_from_the_project_and_leaves_it_alone(own, shared):
    shared.type(origin="prague-ruzyne-normal")
    own.type(humidity_class="4", outdoor_humidity_1="95")
    assert own.monthly["outdoor_humidity"] == [95, *RUZYNE_HUMIDITY[1:]]
    assert own.monthly["vapour_surplus_pa"] == 1080
    assert shared.monthly == {"preset": "prague-ruzyne-normal"}
    own.act("reset")
    assert own.monthly == {}


def test_bad_input_changes_nothing(either):
    assert "at most 100" in fault(either.type(outdoor_humidity_3="140"), "conditions.monthly.outdoor_humidity_3")
    response = either.act("paste", text="5.5\n" * 11)
    assert (response.status_code, "has 11" in response.text) == (422, True)
    assert "cut off" in either.upload(epw()[:9000]).text
    assert either.monthly == {}


def test_a_weather_file_a_paste_and_a_preset_each_replace_the_months(either):
    assert "&lt;b&gt;.epw" in either.upload(epw()).text
    source = "EPW: Plzeň, <b>.epw"
    assert either.monthly == {"outdoor_temperature": TEMPERATURES, "outdoor_humidity": HUMIDITIES, "source": source}
    either.act("paste", text="5.5\n" * 12)
    assert either.monthly == {"outdoor_temperature": [5.5] * 12, "source": "Pasted from a spreadsheet"}
    either.type(origin="prague-300")
    assert either.monthly == {"preset": "prague-300"}


@pytest.mark.parametrize(
    ("keys", "said"),
    [({"conditions": {"indoor_humidity": 70}}, "75 % holds all year"), ({"element": "heated_to_ground"}, "no months")],
)
def test_the_page_says_when_a_choice_has_no_effect(owner, owner_client, keys, said):
    part = stored(owner, wall(**keys))
    assert said in owner_client.get(reverse("projects:assembly_climate", args=[part.project_id, part.pk])).text
