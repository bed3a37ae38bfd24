import pytest

from envelope.engine import InvalidProjectError, assess, load
from tests.builders import BRICK, EPS, assembly, project, solid


def fault_paths(*assemblies, **keys):
    with pytest.raises(InvalidProjectError) as refusal:
        load(project(*assemblies, **keys))
    return [fault.path for fault in refusal.value.faults]


def test_an_own_set_overrides_only_what_it_enters_and_travels_in_the_file():
    rules = {"name": "Grant", "limits": {"external_wall": {"required": 0.2}}}
    document = load(project(assembly(solid(300, BRICK), solid(160, EPS)), rules=rules))
    [result] = assess(document).assemblies
    assert (result.u_required, result.u_recommended, result.checks.u, result.level) == (0.2, 0.25, "fail", "none")
    assert document.as_data()["rules"] == rules


@pytest.mark.parametrize(
    ("rules", "path"),
    [
        ("csn-73-0540-2:2025", "rules"),
        ({"limits": {"extrnal_wall": {}}}, "rules.limits.extrnal_wall"),
        ({"limits": {"roof": {"required": 0}}}, "rules.limits.roof.required"),
    ],
)
def test_a_bad_rule_set_names_its_path(rules, path):
    assert fault_paths(rules=rules) == [path]
