from html import unescape

import pytest
from django.urls import reverse

from envelope.engine import assess
from envelope.engine.document import Node, RuleSet
from envelope.engine.rules import FIRST_EDITION
from projects import store
from projects.models import Project
from projects.sharing.models import Link
from tests.editing import fault
from tests.projects.rule_sets.pages import GRANT, REQUIRED, SIGNED, STRICTER, kept_data

pytestmark = pytest.mark.django_db


def leaves(model, prefix=""):
    """The path of every value that the model can state."""
    for key, field in model.model_fields.items():
        if isinstance(field.default, Node):
            yield from leaves(type(field.default), f"{prefix}{key}.")
        else:
            yield prefix + key


LIMITS = [path for path in leaves(RuleSet) if path not in {"name", "based_on", "entered_by", "amended"}]


def invented(path):
    """Within its range, and never the built-in value."""
    by_step = {"limits": 0.123, "psi": 0.123, "fixed_kg_m2": 0.123, "floors": 7.5, "level_names": "own"}
    by_step |= {"percent": 7, "light_percent": 7, "least": 7, "coolest": 17, "warmest": 23, "surface_factor": "monthly"}
    steps = path.split(".")
    return by_step.get(steps[0]) or by_step.get(steps[-1], 70)


def test_the_built_in_limits_are_shown_with_their_source(page_with):
    text = page_with().text
    assert text.count('<th scope="row">') == 19 + 2 + 2  # U, ψ and condensate
    assert "ČSN 73 0540-2:2011 + Z1:2012" in text
    assert "1 September 2025" in text
    assert REQUIRED not in text


@pytest.mark.parametrize(("temperature", "said"), [(24, "e₁ = 0.80"), (4, "no limit of U applies")])
def test_the_page_says_when_the_table_is_scaled(page_with, temperature, said):
    assert said in page_with(conditions={"prevailing_temperature": temperature}).text  # 16 / (24 - 4)


def test_a_typed_limit_decides_the_verdict_and_an_emptied_one_is_built_in_again(page_with):
    page = page_with()
    page.post("copy_built_in_rules")
    reply = page.post(typed={REQUIRED: "0,2", "rules.name": "Grant", "rules.surface_factor": "monthly"})
    assert page.rules == GRANT | {"surface_factor": "monthly"}
    assert assess(store.document_of(page.project)).assemblies[0].verdict == "fail"  # U = 0.240
    assert 'class="verdict fail"' in reply.text
    assert "was 0.30" in reply.text
    assert "laxer than the required" in reply.text  # the recommended 0.25
    reply = page.post(typed={REQUIRED: ""})
    assert "limits" not in page.rules
    assert "laxer than" not in reply.text


@pytest.mark.parametrize("text", ["0", "21", "-1", "abc", "nan"])
def test_a_bad_limit_is_refused(page_with, text):
    page = page_with(rules=GRANT)
    assert fault(page.post(typed={REQUIRED: text}), REQUIRED)
    assert page.rules == GRANT


def test_every_limit_that_a_set_can_state_has_an_input_and_is_counted(page_with):
    page = page_with(rules={"name": "All"})
    reply = page.post(typed={f"rules.{path}": str(invented(path)) for path in LIMITS})
    assert reply.status_code == 200
    assert [path for path in LIMITS if f'name="rules.{path}"' not in reply.text] == []
    edition = store.document_of(page.project).edition
    assert {path: edition.value_at(path) for path in LIMITS} == {path: invented(path) for path in LIMITS}
    assert f"Changed limits: {19 * 4 + 6 + 7 + 3 + 3 + 3 + 5}<" in reply.text
    assert reply.text.count("<small>was ") == len(LIMITS)


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("psi.window.required", "-0.1"),
        ("condensate.other.percent", "51"),
        ("floors.warm", "0"),
        ("steep_over_degrees", "90"),
        ("prevailing.least", "4"),
        ("level_names.passive", "x" * 25),
        ("level_names.passive", "U_{x}"),
        ("surface_factor", "yearly"),
    ],
)
def test_a_further_limit_out_of_range_is_refused(page_with, path, text):
    page = page_with(rules=GRANT)
    assert fault(page.post(typed={f"rules.{path}": text}), f"rules.{path}")
    assert page.rules == GRANT


@pytest.mark.parametrize(
    ("typed", "warning"),
    [
        ({"psi.window.recommended": "0.11"}, "A recommended value is laxer"),
        ({"psi.construction.passive": "0.11"}, "The passive-house value is laxer"),
        ({"psi.window.recommended": "0.11", "level_names.recommended": "target"}, "The level “target” is laxer"),
        ({"floors.very_warm": "5.6"}, "classes of floors are out of order"),
    ],
)
def test_limits_out_of_order_are_saved_with_a_warning(page_with, typed, warning):
    page = page_with(rules={"name": "Grant"})
    assert "⚠" not in page.text
    reply = page.post(typed={f"rules.{path}": text for path, text in typed.items()})
    assert (reply.status_code, reply.text.count("⚠")) == (200, 1)
    assert warning in reply.text


def test_the_page_follows_the_typed_names_temperatures_and_slope_at_once(page_with):
    typed = {"level_names.required": "<b>basic", "level_names.recommended": "target"}
    typed |= {"prevailing.coolest": "17,5", "steep_over_degrees": "60"}
    text = page_with(rules=GRANT).post(typed={f"rules.{path}": each for path, each in typed.items()}).text
    assert "<b>basic" not in text
    for said in ("“<b>basic” decides", ">target, heavy<", 'aria-label="target, light', "17.5 to 22 °C", "over 60°"):
        assert said in unescape(text)


def test_the_history_names_each_change(page_with):
    page = page_with(rules=GRANT)
    typed = {"limits.door.recommended_light": "1", "psi.window.passive": "0.02", "floors.warm": "5"}
    for path, text in (typed | {"level_names.passive": "top", "surface_factor": "monthly"}).items():
        page.post(typed={f"rules.{path}": text})
    page.post(typed={"rules.name": "Ours"})
    page.post(typed={"rules.surface_factor": "design_day"})
    history = page.history
    for line in (
        "Recommended, light (Door): – → 1 W/(m²·K)",
        "ψ of a wall to a window or door, top: – → 0.02 W/(m·K)",
        "Contact temperature drop of a warm floor: – → 5 °C",
        "Name of the passive-house level: – → top",
        "is checked: In the worst month",
        "is checked: On the design day",
    ):
        assert line in history


def test_one_edition_needs_no_choice(page_with):
    assert 'name="edition"' not in page_with().text + page_with(rules=GRANT).text


def test_a_project_chooses_its_edition_and_the_page_follows(page_with, later):
    page = page_with()
    assert "its limits are not built in" not in page.text
    text = page.post(typed={"edition": "invented:2099"}).text
    assert page.rules == later.key
    for said in ("checked against XYZ 1:2099", "17 to 23 °C", ">target, heavy<", "In the worst month"):
        assert said in text
    assert "replaced" not in text
    assert "Edition: XYZ 1:2099" in page.history
    page.post(typed={"edition": FIRST_EDITION})
    assert page.rules is None


def test_a_set_chooses_its_base_and_goes_back_to_it(page_with, later, owner):
    page = page_with(rules=GRANT)
    reply = page.post(typed={"edition": "invented:2099"})
    assert page.rules == GRANT | {"based_on": later.key}
    assert '<option value="monthly" selected>' in reply.text
    page.post(typed={"rules.surface_factor": "design_day"})
    assert page.rules["surface_factor"] == "design_day"
    page.post(typed={"rules.surface_factor": "monthly"})
    assert "surface_factor" not in page.rules
    page.post("use_built_in_rules")
    assert (page.rules, kept_data(owner)) == (later.key, [GRANT | {"based_on": later.key}])
    page.post("copy_built_in_rules")
    assert page.rules["based_on"] == later.key


@pytest.mark.parametrize(
    "typed",
    [
        {REQUIRED: "0.21"},
        {REQUIRED: ""},
        {"rules.floors.warm": "5"},
        {"rules.level_names.required": "basic"},
        {"rules.surface_factor": "monthly"},
        {"edition": "invented:2099"},
    ],
)
def test_changing_someones_limit_marks_the_set_until_it_is_undone(page_with, later, typed):
    page = page_with(rules=SIGNED)
    assert "Jana Nová</strong>, and changed since" in page.post(typed=typed).text
    assert (page.rules["entered_by"], page.rules["amended"]) == ("Jana Nová", True)
    store.undo(page.project)
    assert page.rules == SIGNED


def test_a_new_name_the_same_number_or_another_set_is_no_amendment(page_with, owner):
    page = page_with(rules=SIGNED)
    page.post(typed={"rules.name": "Ours", REQUIRED: "0,20", "rules.surface_factor": "design_day"})
    page.post(typed={"rules.amended": "on", "rules.entered_by": "Someone else"})
    assert page.rules == SIGNED | {"name": "Ours"}
    page.post("use_kept_rules", set=owner.rule_sets.create(data=SIGNED | STRICTER).pk)
    assert page.rules == SIGNED | STRICTER


def test_the_library_a_link_and_every_copy_follow_the_projects_set(page_with, owner_client, stranger_client):
    page = page_with(rules=SIGNED | {"limits": {"external_wall": {"required": 0.011}}})
    link = Link.objects.create(project=page.project)
    assert "required value 0.011" in owner_client.get(reverse("projects:library", args=[page.project.pk])).text
    assert "0.011" in owner_client.get(reverse("projects:variants", args=[page.project.pk])).text
    assert (
        "Grant (limits entered by Jana Nová)" in stranger_client.get(reverse("projects:shared", args=[link.token])).text
    )
    owner_client.post(reverse("projects:duplicate", args=[page.project.pk]))
    stranger_client.post(reverse("projects:shared_copy", args=[link.token]))
    assert [store.settings_part(each).data["rules"] for each in Project.objects.all()] == [page.rules] * 3


def test_a_limit_typed_after_another_tab_left_the_set_is_not_dropped_in_silence(page_with):
    page = page_with(rules=GRANT)
    page.post("use_built_in_rules")
    assert "What you typed was not saved" in page.post(typed={REQUIRED: "0.15"}).text


def test_the_page_says_which_column_a_window_takes(page_with):
    warning = "takes the value for a light construction"
    assert warning in page_with(rules={"limits": {"window": {"recommended_heavy": 0.85}}}).text
    assert warning not in page_with(rules=GRANT).text
