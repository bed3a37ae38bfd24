import pytest
from django.urls import reverse

from envelope.engine.assembly import assess_assembly
from envelope.engine.document import Assembly, Settings, Site
from projects import store
from projects.examples.builder import build_ups, recipes
from projects.library import keeping
from projects.library.models import KeptBuildUp
from projects.models import Part
from tests.builders import assembly
from tests.editing import stored, wall

pytestmark = pytest.mark.django_db

# Generous ranges for such constructions, in W/(m²·K).
OLD_U = {
    "solid-brick-wall": (1.25, 1.45),
    "mixed-masonry-wall": (1.3, 1.8),
    "cdm-wall": (1.25, 1.5),
    "gas-silicate-wall": (0.5, 0.8),
    "early-panel-wall": (0.8, 1.2),
    "late-panel-wall": (0.5, 0.7),
    "older-block-wall": (0.33, 0.45),
    "inverted-roof": (0.3, 0.45),
    "old-flat-roof": (0.5, 0.9),
    "old-attic-roof": (0.5, 0.9),
    "timber-beam-ceiling": (0.8, 1.3),
    "hollow-core-ceiling": (1.4, 2.2),
    "old-ground-floor": (1.1, 1.7),
    "old-floor-over-basement": (0.8, 1.3),
}


def address(name, part, *keys, **query):
    return reverse(f"projects:{name}", args=[part.project_id, *keys], query=query)


def cards(client, part, **query):
    return client.get(address("library", part, **query)).context["cards"]


def results(age):
    keys = [key for key, recipe in recipes().items() if recipe["age"] == age]
    settings = Settings(site=Site(town="Brno"))
    return {key: assess_assembly(each, settings) for key, each in zip(keys, build_ups(keys), strict=True)}


def test_every_new_build_up_passes_at_the_recommended_level():
    new = results("new")
    assert len(new) >= 12
    assert [key for key, each in new.items() if each.verdict != "pass" or each.u > each.u_recommended] == []


@pytest.mark.parametrize("site", [None, Site(town="Brno"), Site(zone=3, altitude_m=594), Site(zone=4, altitude_m=900)])
def test_every_new_build_up_passes_without_a_warning_and_its_timber_can_dry(site):
    keys = [key for key, recipe in recipes().items() if recipe["age"] == "new"]
    reserves = []
    for key, each in zip(keys, build_ups(keys), strict=True):
        result = assess_assembly(each, Settings(site=site))
        warnings = [finding.code for finding in result.findings if finding.kind.severity == "warning"]
        assert (result.verdict, warnings) == ("pass", []), key
        reserves.append(result.monthly and result.monthly.drying_reserve)
    with_timber = [reserve for reserve in reserves if reserve is not None]
    assert len(with_timber) >= 6
    assert min(with_timber) >= 0.25


def test_the_old_ones_fail_with_a_plausible_u():
    old = results("old")
    assert old.keys() == OLD_U.keys()
    for key, (least, most) in OLD_U.items():
        assert least <= old[key].u <= most, key
        assert old[key].checks.u == "fail", key
    assert old["solid-brick-wall"].u == pytest.approx(1 / (0.17 + 0.015 / 0.88 + 0.45 / 0.86 + 0.025 / 0.99) + 0.02)


def test_the_page_shows_and_filters_them(owner, owner_client):
    part = stored(owner, wall())
    every = cards(owner_client, part, group="nonsense")
    assert len(every) >= 24
    assert all("<svg" in card.thumbnail for card in every)
    assert len({(card.entry.group, card.entry.age) for card in every}) == 8
    assert [card.entry.key for card in cards(owner_client, part, group="roof", age="old")] == [
        "inverted-roof",
        "old-flat-roof",
        "old-attic-roof",
    ]


def test_the_verdict_follows_the_projects_conditions(owner, owner_client):
    def verdict(**conditions):
        shown = cards(owner_client, stored(owner, wall(), conditions=conditions), group="wall", age="old")
        return next(card.summary.verdict for card in shown if card.entry.key == "older-block-wall")

    # At 12 °C the required 0.30 doubles, and U is about 0.38.
    assert (verdict(), verdict(prevailing_temperature=12, indoor_humidity=30)) == ("fail", "pass")


def test_one_click_adds_it_and_leaves_a_full_assembly_alone(owner, owner_client):
    part = stored(owner, wall())
    response = owner_client.post(address("use_build_up", part, into=part.pk), {"entry": "cdm-wall"})
    first, added = store.assembly_parts(part.project)
    assert (response.url, added.data["name"], first.data) == (added.get_absolute_url(), "CDm bricks 375 mm", part.data)


def test_it_fills_the_empty_assembly_in_one_step(owner, owner_client):
    part = stored(owner, assembly(name="S7", rsi=0.25), wall())
    response = owner_client.post(address("use_build_up", part, into=part.pk), {"entry": "inverted-roof"})
    part.refresh_from_db()
    assert response.url == part.get_absolute_url()
    assert (part.data["name"], part.data["element"], part.data.get("rsi")) == ("S7", "roof", None)
    assert all(layer["id"] for layer in part.data["layers"])
    assert "layers" not in store.undo(part.project)[0].data


def test_a_kept_build_up_takes_its_room_along_but_not_the_weather(owner, owner_client):
    pool = {"indoor_temperature": 28, "indoor_humidity": 70, "humidity_margin": 5, "outdoor_temperature": -12}
    part = stored(owner, wall(name="<b>Pool</b>", conditions={"indoor_humidity": 65}), conditions=pool)
    for _ in range(2):
        owner_client.post(address("keep_build_up", part, part.pk))
    kept = KeptBuildUp.objects.get()
    other = stored(owner, wall())
    page = owner_client.get(address("library", other, age="own", group="wall")).text
    assert "Brings its own conditions" in page
    assert "<b>Pool" not in page
    owner_client.post(address("use_build_up", other), {"entry": kept.pk})
    added = Assembly.model_validate(store.assembly_parts(other.project)[1].data)
    assert added.conditions.as_data() == {"indoor_temperature": 28, "indoor_humidity": 65}


def test_deleting_can_be_undone(owner, owner_client):
    part = stored(owner, wall())
    owner_client.post(address("keep_build_up", part, part.pk))
    kept = KeptBuildUp.objects.get()
    page = owner_client.post(address("delete_build_up", part, kept.pk, age="own"), follow=True)
    assert page.context["cards"] == []
    assert address("restore_build_up", part, kept.pk, age="own") in page.text
    owner_client.post(address("restore_build_up", part, kept.pk))
    assert [card.summary.u for card in cards(owner_client, part, age="own")] == ["0.240"]


def test_an_empty_assembly_and_a_full_library_are_refused(owner, owner_client, monkeypatch):
    monkeypatch.setattr(keeping, "MOST_KEPT", 0)
    for part, reason in [(stored(owner, assembly()), "no layers to keep"), (stored(owner, wall()), "at most 0")]:
        assert reason in owner_client.post(address("keep_build_up", part, part.pk), follow=True).text
    assert not KeptBuildUp.objects.exists()


def test_a_guests_build_ups_follow_them_into_an_account(client, owner):
    client.post(reverse("projects:create"))
    part = Part.objects.get(kind="assembly")
    client.post(address("use_build_up", part), {"entry": "cdm-wall"})
    client.post(address("keep_build_up", part, part.pk))
    client.post(reverse("account_login"), {"login": "owner@example.com", "password": "owner's password"})
    assert [str(kept) for kept in owner.build_ups.all()] == ["CDm bricks 375 mm"]


def test_nobody_else_gets_in(owner, stranger, owner_client, stranger_client, client):
    part, theirs = stored(owner, wall()), stored(stranger, wall())
    owner_client.post(address("keep_build_up", part, part.pk))
    kept = KeptBuildUp.objects.get()
    routes = {
        "use_build_up": [],
        "keep_build_up": [part.pk],
        "delete_build_up": [kept.pk],
        "restore_build_up": [kept.pk],
    }
    for visitor in (stranger_client, client):
        assert visitor.get(address("library", part)).status_code == 404
        for name, keys in routes.items():
            assert visitor.post(address(name, part, *keys), {"entry": "cdm-wall"}).status_code == 404
    assert stranger_client.post(address("delete_build_up", theirs, kept.pk)).status_code == 404
    stranger_client.post(address("use_build_up", theirs), {"entry": kept.pk})
    assert len(store.assembly_parts(theirs.project)) == 1
    assert cards(stranger_client, theirs, age="own") == []
