import threading

from envelope.web import threads


def test_a_request_that_waits_too_long_goes_ahead_and_leaves_the_turn_to_its_holder(monkeypatch):
    monkeypatch.setattr(threads, "_PATIENCE_SECONDS", 0.01)
    monkeypatch.setattr(threads, "_turn", lock := threading.Lock())
    with threads.in_turn():
        with threads.in_turn():
            pass
        assert lock.locked()
    assert not lock.locked()
