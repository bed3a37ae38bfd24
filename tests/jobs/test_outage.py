"""What a live form meets when the database goes away and comes back."""

import pytest
from django.contrib.sessions.backends.db import SessionStore
from django.db import InterfaceError, OperationalError

from envelope.engine import load
from projects import store
from tests.reports.samples import HOUSE

EDIT = {"tab": "one", "sequence": 1, "field.layers.1.thickness_mm": 200}


@pytest.fixture
def part(owner):
    return store.assembly_parts(store.create_project(owner, load(HOUSE)))[0]


@pytest.mark.parametrize("place", [(store, "commit"), (SessionStore, "load")])
@pytest.mark.parametrize(("error", "status"), [(OperationalError, 503), (InterfaceError, 503), (ValueError, 500)])
def test_only_a_lost_database_asks_for_another_try(owner_client, part, monkeypatch, place, error, status):
    def fail(*arguments, **options):
        raise error

    monkeypatch.setattr(*place, fail)
    owner_client.raise_request_exception = False
    assert owner_client.post(part.get_absolute_url(), EDIT | {"revision": part.revision}).status_code == status


@pytest.mark.parametrize(("tab", "status"), [("one", 200), ("another", 409)])
def test_an_edit_overtaken_by_its_own_repetition_is_no_conflict(owner_client, part, monkeypatch, tab, status):
    commit, edit = store.commit, EDIT | {"revision": part.revision}

    def overtaken(*arguments, **options):
        monkeypatch.setattr(store, "commit", commit)
        owner_client.post(part.get_absolute_url(), edit | {"tab": tab})
        commit(*arguments, **options)

    monkeypatch.setattr(store, "commit", overtaken)
    assert owner_client.post(part.get_absolute_url(), edit).status_code == status
    assert store.assembly_parts(part.project)[0].revision == part.revision + 1
