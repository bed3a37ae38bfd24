import pytest

from envelope.engine import InvalidProjectError, load


def test_utf8_with_a_stray_byte_is_refused_rather_than_garbled():
    with pytest.raises(InvalidProjectError):
        load('{"format": "envelope", "version": 1, "name": "Příliš žluťoučký X"}'.encode().replace(b"X", b"\xe9"))
