import threading

from envelope.web import one_at_a_time


def test_a_request_that_waits_too_long_goes_ahead_and_leaves_the_turn_to_its_holder(monkeypatch):
    monkeypatch.setattr(one_at_a_time, "_PATIENCE_SECONDS", 0.01)
    monkeypatch.setattr(one_at_a_time, "_turn", lock := threading.Lock())
    with one_at_a_time.in_turn():
        with one_at_a_time.in_turn():
            pass
        assert lock.locked()
    assert not lock.locked()
