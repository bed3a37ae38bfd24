import pytest

from envelope.engine.rules import EDITIONS
from tests.editions.invented import INVENTED


@pytest.fixture(autouse=True)
def _registered(monkeypatch):
    """This is all that adding an edition takes."""
    monkeypatch.setitem(EDITIONS, INVENTED.key, INVENTED)
