"""A building physicist can check each formula: it says where it comes from."""

import ast
import re
from pathlib import Path

from envelope import engine

PLAIN = re.compile(r"(?:float|int|Sequence|Iterable|tuple|HeatFlow|[\[\], ])+")


def formulas():
    """The public functions of the physical subjects that turn plain numbers into a number."""
    for subject in ("rules", "heat", "moisture", "bridges", "building"):
        for path in (Path(engine.__file__).parent / subject).rglob("*.py"):
            for node in ast.parse(path.read_text(encoding="utf-8")).body:
                if isinstance(node, ast.FunctionDef) and not node.name.startswith("_") and node.args.args:
                    *given, returned = map(ast.unparse, (*(each.annotation for each in node.args.args), node.returns))
                    if all(map(PLAIN.fullmatch, given)) and re.fullmatch(r"float|tuple\[(float,? ?)+\]", returned):
                        yield node.name, ast.get_docstring(node) or ""


def test_each_formula_names_its_source():
    found = dict(formulas())
    assert {"saturation_pressure", "triangle_u", "periodic_response", "required_factor"} <= found.keys()
    assert [name for name, text in found.items() if "Source:" not in text] == []
