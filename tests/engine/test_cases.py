"""Every file under cases/ is a test: `expect` maps a dotted path to a value, or to [value, tolerance]."""

import json
from pathlib import Path

import pytest

from envelope.engine import assess, load

FOLDER = Path(__file__).parent / "cases"
CASES = sorted(FOLDER.rglob("*.json"))


def value_at(data, path):
    for step in path.split("."):
        data = data[int(step)] if isinstance(data, list) else data[step]
    return data


def wanted(expected):
    return pytest.approx(expected[0], rel=0, abs=expected[1]) if isinstance(expected, list) else expected


def test_the_cases_are_found():
    assert len(CASES) >= 10


@pytest.mark.parametrize("file", CASES, ids=lambda file: file.relative_to(FOLDER).with_suffix("").as_posix())
def test_case(file):
    case = json.loads(file.read_text(encoding="utf-8"))
    result = assess(load(case["project"])).as_data()

    assert case["expect"]
    assert {path: value_at(result, path) for path in case["expect"]} == {
        path: wanted(expected) for path, expected in case["expect"].items()
    }
