import pytest
from django.core.exceptions import ValidationError

from envelope.web.sums import parse_sum


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2*(10+8)*3 - 14,5", 93.5),
        ("=2×3,5 − 1.5", 5.5),
        ("1 200 : 4 x 2", 600),
        ("10-3-2", 5),
        ("2+3·4", 14),
        ("-(1-3)*-2", -4),
        ("(" * 10 + "7" + ")" * 10, 7),
    ],
)
def test_a_sum_is_read(text, value):
    assert parse_sum(text) == value


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1/(2-2)", "divides by zero"),
        ("(1+2", "not closed"),
        ("(" * 11 + "7" + ")" * 11, "at most 10 deep"),
        ("1+" * 100 + "1", "at most 200 characters"),
        *((text, "a number or a sum") for text in ("", "1+", "2**8", "1 2", "2(3)", "1)", "1e9", "abs(1)", "1,2,3")),
    ],
)
def test_a_bad_sum_says_why(text, words):
    with pytest.raises(ValidationError, match=words):
        parse_sum(text)
