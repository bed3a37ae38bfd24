import pytest

from reports.pdf.pool import Pool
from tests.site.world import build


@pytest.fixture
def world(db):
    return build()


@pytest.fixture
def _no_printing(monkeypatch):
    monkeypatch.setattr(Pool, "__call__", lambda *arguments, **options: b"%PDF")
