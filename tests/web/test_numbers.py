import math

import pytest
from django import forms
from django.core.exceptions import ValidationError
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from envelope.web.numbers import NotANumberError, NumberField, parse_number


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("0,039", 0.039),
        ("0.039", 0.039),
        (" 1 200 ", 1200),
        ("1\u00a0200,5", 1200.5),
        ("1\u202f000\u202f000", 1_000_000),
        ("−15", -15),
        ("– 15,5", -15.5),
        ("+3", 3),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1,234", 1.234),
        ("1,234,567", 1_234_567),
        ("1.234.567", 1_234_567),
        (",5", 0.5),
        ("12,", 12),
        ("3,9E-02", 0.039),
        ("\ufeff7\r\n", 7),
    ],
)
def test_reads_numbers_as_people_type_them(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize(
    "text",
    [
        *["", " ", "-", ",", "e5", "abc", "nan", "inf", "1e999", "1_000", "0x10", "²", "--1", "1\x00", "9" * 400],
        *["1 2", "12 00", "0 039", "1234 567", "1,2,3", "0,039.5", "1.234.5", "1,23.5", "1 234.567,8"],
    ],
)
def test_refuses_what_is_no_number(text):
    with pytest.raises(NotANumberError):
        parse_number(text)


@given(st.text("0123456789 ,.-+eE−", max_size=12))
def test_any_text_is_refused_or_finite(text):
    try:
        number = parse_number(text)
    except NotANumberError:
        return
    assert math.isfinite(number)


@pytest.mark.parametrize("language", ["en", "cs"])
@given(number=st.decimals(-(10**6), 10**6, places=4).map(float))
def test_field_reads_back_what_it_shows(language, number):
    field = NumberField()
    with translation.override(language):
        assert field.clean(field.prepare_value(number)) == number


def test_field_is_a_text_input_in_the_active_language():
    class Form(forms.Form):
        conductivity = NumberField(initial=0.039)

    with translation.override("cs"):
        html = str(Form()["conductivity"])
    assert all(part in html for part in ['type="text"', 'inputmode="decimal"', 'value="0,039"'])


@pytest.mark.parametrize(
    ("language", "text", "message"),
    [
        ("en", "  ", "Enter a number."),
        ("en", "0", "Enter at least 0.001\u00a0mm."),
        ("cs", "-3", "Zadejte alespoň 0,001\u00a0mm."),
        ("en", "5001", "Enter at most 5000\u00a0mm."),
        ("cs", "hodně", "Zadejte číslo, například 12,5."),
        ("en", "1,200", "This can be read in two ways. Write 1200 or 1.2."),
        ("cs", "1.200", "To lze číst dvojím způsobem. Napište 1200, nebo 1,2."),
    ],
)
def test_field_names_the_fault(language, text, message):
    with translation.override(language):
        with pytest.raises(ValidationError) as caught:
            NumberField(min_value=0.001, max_value=5000, unit="mm").clean(text)
        assert caught.value.messages == [message]


def test_a_mark_is_decimal_where_thousands_are_out_of_range():
    assert NumberField(max_value=500).clean("1,230") == 1.23


def test_zero_is_a_value_and_blank_is_none():
    assert NumberField(min_value=0).clean("0") == 0
    assert NumberField(required=False).clean(" ") is None
