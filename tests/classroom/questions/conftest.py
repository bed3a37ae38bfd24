import pytest

from envelope import children


@pytest.fixture
def _no_child(monkeypatch):
    """Reads pictures in this process, which is far quicker. test_pictures.py goes through a real child."""
    monkeypatch.setattr(children, "call", lambda function, *arguments, **_limits: function(*arguments))
