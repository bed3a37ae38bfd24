import pytest

from envelope.web.text import fold, one_line


@pytest.mark.parametrize(
    ("text", "folded"),
    [("Žula", "zula"), ("Z\u030cULA", "zula"), ("Příliš žluťoučký", "prilis zlutoucky"), ("Wełna m²", "welna m2")],
)
def test_fold_drops_accents_and_case(text, folded):
    assert fold(text) == folded


@pytest.mark.parametrize(
    ("text", "clean"),
    [
        ("  Brick\r\n\twall ", "Brick wall"),
        ("Bri\x00ck\x1b\ud800\uffff", "Brick"),
        ("\u202eZ\u030cula", "Žula"),
        ("<b>λ & μ</b>", "<b>λ & μ</b>"),
    ],
)
def test_one_line_keeps_only_what_can_be_seen(text, clean):
    assert one_line(text) == clean


def test_a_pile_of_accents_is_cut_before_it_is_normalised():
    pile = "q" + "\u0301" * 500 + "\u0316" * 500 + " Žula"
    assert one_line(pile) == "q" + "\u0301" * 30 + " Žula"
    assert fold(pile) == "q zula"
    assert one_line("Žula " * 200) == ("Žula " * 200).strip()
