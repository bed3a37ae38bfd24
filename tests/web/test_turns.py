import threading

from envelope.web import turns


def test_a_request_that_waits_too_long_goes_ahead_and_leaves_the_turn_to_its_holder(monkeypatch):
    monkeypatch.setattr(turns, "_PATIENCE_SECONDS", 0.01)
    monkeypatch.setattr(turns, "_turn", lock := threading.Lock())
    with turns.in_turn():
        with turns.in_turn():
            pass
        assert lock.locked()
    assert not lock.locked()
