"""Months as tables name them."""

from envelope.tables.headings import words

_SPELLINGS = (
    "january jan leden led i",
    "february feb únor úno ii",
    "march mar březen bře iii",
    "april apr duben dub iv",
    "may květen kvě v",
    "june jun červen čer čvn vi",
    "july jul červenec čvc čec vii",
    "august aug srpen srp viii",
    "september sep sept září zář ix",
    "october oct říjen říj x",
    "november nov listopad lis xi",
    "december dec prosinec pro xii",
)
_MONTHS = {word: month for month, spellings in enumerate(_SPELLINGS, 1) for word in words(spellings)}
_NUMERALS = {form: month for month in range(1, 13) for form in (f"{month}", f"{month:02}")}


def month_named(text: str) -> int | None:
    """1 for "leden", "Jan-24" or "I."."""
    letters = [word for word in words(text) if not word.isdigit()]
    return _MONTHS.get(letters[0]) if len(letters) == 1 else None


def month_numbered(text: str) -> int | None:
    return _NUMERALS.get(text.removesuffix("."))
