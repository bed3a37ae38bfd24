"""What counts as timber in a file that does not say.

The lists are frozen: they describe files of format version 1 that were saved without `wood_based` and `timber`.
"""

import re

WOOD_BASED_BOARDS = frozenset(
    {
        "oriented-strand-board",
        "plywood-500",
        "plywood-700",
        "particleboard-600",
        "fibreboard-250",
        "fibreboard-mdf-600",
        "cement-bonded-particleboard",
        "cetris-cement-bonded-board",
        "heraklith-c-wood-wool-board",
    }
)
MINERAL_BOARDS = frozenset({"gypsum-plasterboard", "gypsum-plasterboard-900", "fermacell-gypsum-fibreboard"})

# A penalty keeps only its name. These words cover the catalogue's three for timber, in both languages, and users' own.
_TIMBER_WORDS = re.compile(
    r"\b(?:timber|wood|rafter|batten|joist|d[řr]ev[oaěe]|krok[ev]|la[tť]|tr[áa]m)", re.IGNORECASE
)
_WOOD_WORDS = re.compile(r"\b(?:timber|wood|d[řr]ev[oaěe])", re.IGNORECASE)
_METAL_WORDS = re.compile(r"\b(?:steel|metal|alumin|galvani|ocel|kovov|hlin[íi]k|pozink)", re.IGNORECASE)
_WOOD_PRODUCTS = re.compile(
    r"\b(?:osb|clt|kvh|bsh|mdf|dhf|dtd|timber|(?:soft|hard|ply)?wood(?:en)?\b|(?:chip|particle) ?board|spruce|holz\b"
    r"|d[řr]ev(?:o\b|[ěe]n|ot[řr][íi]s|o[šs]t[ěe]p)|p[řr]ekli[žz]|prk[ne]|palub[ek]|fo[šs]n|smrk|z[áa]klop|cetris)",
    re.IGNORECASE,
)
_BETWEEN_MEMBERS = re.compile(
    r"\b(?:between (?:the )?(?:\w+ )?(?:rafter|stud|joist|batten)|mezi (?:\w+ )?(?:krok[ev]|sloupk|tr[áa]m|la[tť]))",
    re.IGNORECASE,
)
# Our own ranges for wood and the boards made of it. Plasterboard and aerated concrete are more open, and foils tighter.
_WOOD_CONDUCTIVITY, _WOOD_MU = (0.09, 0.25), (20, 400)
_INSULATES_UP_TO = 0.07  # W/(m·K)


def names_wood_product(name: str, conductivity: float) -> bool:
    """“OSB 3” and “Prkenné bednění” do. Insulation that is named after the timber around it does not."""
    return _INSULATES_UP_TO < conductivity <= _WOOD_CONDUCTIVITY[1] and bool(_WOOD_PRODUCTS.search(name))


def has_values_of_wood(conductivity: float, mu: float | None) -> bool:
    return _WOOD_CONDUCTIVITY[0] <= conductivity <= _WOOD_CONDUCTIVITY[1] and _WOOD_MU[0] <= (mu or 0) <= _WOOD_MU[1]


def names_members(name: str) -> bool:
    """As “Wool between the rafters” does."""
    return bool(_BETWEEN_MEMBERS.search(name))


def names_timber(penalty_name: str) -> bool:
    """“Battens at 625 mm” does, and “Steel battens” does not."""
    if _METAL_WORDS.search(penalty_name):
        return bool(_WOOD_WORDS.search(penalty_name))
    return bool(_TIMBER_WORDS.search(penalty_name))
