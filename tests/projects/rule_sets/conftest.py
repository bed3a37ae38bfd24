from dataclasses import replace

import pytest

from envelope.engine.rules import EDITIONS, FIRST_EDITION, LevelNames, TableTemperatures
from tests.editing import stored, wall
from tests.projects.rule_sets.pages import Page


@pytest.fixture
def page_with(owner, owner_client):
    return lambda **settings: Page(owner_client, stored(owner, wall(), **settings).project)


@pytest.fixture
def later(monkeypatch):
    """An invented edition, built in after the first."""
    edition = replace(
        EDITIONS[FIRST_EDITION],
        key="Invented:2099",
        standard="XYZ 1",
        designation="XYZ 1:2099",
        replaced_on=None,
        level_names=LevelNames("basic", "target", "top"),
        prevailing=TableTemperatures(6, 17, 23),
        steep_over_degrees=60,
        surface_factor="monthly",
    )
    monkeypatch.setitem(EDITIONS, edition.key, edition)
    return edition
