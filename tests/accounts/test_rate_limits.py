from datetime import timedelta

from django.db.models import F

from envelope.accounts.models import Tally
from envelope.accounts.rate_limits import RateLimit

LIMIT = RateLimit("test", most=2, minutes=5)


def test_each_address_has_its_own_count_until_the_window_ends(db, rf):
    here, there = rf.get("/", REMOTE_ADDR="192.0.2.1"), rf.get("/", REMOTE_ADDR="192.0.2.2")
    assert [LIMIT.spend(here) for _ in range(3)] == [True, True, False]
    assert (LIMIT.exceeded(here), LIMIT.exceeded(there)) == (True, False)
    Tally.objects.update(ends_at=F("ends_at") - timedelta(minutes=5))
    assert LIMIT.spend(here)
