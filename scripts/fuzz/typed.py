"""Numbers and area sums."""

import math

from django.core.exceptions import ValidationError

from envelope.web.language import voice
from envelope.web.numbers import MAX_LENGTH, NumberField, parse_number
from envelope.web.sums import parse_sum
from envelope.web.text import fold, one_line

from .target import NUMBERS, Target, assert_clear, assert_within, text_of

_SUMS = ("2*(10+8)*3 - 14,5", "=1 200/3", "4×2,5 − 1,2x1,5", "-(-(3))", "((((((((((1))))))))))", "1:0", "1.250*2")


def check_number(data: bytes) -> None:
    text = text_of(data)
    line = one_line(text)
    assert one_line(line) == line, "cleaning twice differs from cleaning once"
    fold(line).encode()
    for least, most in ((-math.inf, None), (0.002, 500)):
        try:
            number = NumberField(min_value=least, max_value=most).clean(text)
        except ValidationError as error:
            assert_clear(error.messages[0])
            continue
        assert_within(number, (least, most or math.inf))
        if len(shown := voice().plain(number)) <= MAX_LENGTH:
            assert math.isclose(parse_number(shown), number, rel_tol=1e-11), shown


def check_sum(data: bytes) -> None:
    for read in (parse_number, NumberField(max_value=1_000_000).clean):
        try:
            value = parse_sum(text_of(data), read)
        except ValidationError as error:
            assert_clear(error.messages[0])
        else:
            assert math.isfinite(value), value


TARGETS = {
    "numbers": Target(check_number, lambda: map(str.encode, NUMBERS), (*NUMBERS, "\u0301", "\xa8", "\u2000"), 100),
    "sums": Target(check_sum, lambda: map(str.encode, _SUMS), (*NUMBERS, *"+-*/()×·÷:=x", "/0," + "0" * 36 + "1"), 260),
}
