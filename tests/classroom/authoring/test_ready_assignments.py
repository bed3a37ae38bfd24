from math import ceil

import pytest
from django.urls import reverse
from django.utils import translation

from classroom.answering.pages import solution_of
from classroom.authoring.ready import ready_task, ready_titles
from classroom.dealing.design_search import find_design
from classroom.dealing.variants import deal
from classroom.marking import answer_key, mark, mark_design, questions
from classroom.models import Course
from classroom.tasks.document import STEP_KINDS, Task
from envelope.engine.document import SolidLayer
from envelope.voice import ENGLISH
from envelope.web.language import voice
from tests.editing import wall

CALCULATIONS = ["plain-wall", "declared-conductivity", "timber-frame", "ventilated-roof", "tapered-roof"]
CALCULATIONS += ["heat-flux", "own-choices", "frame-sections", "taper-corners", "window", "small-house"]
pytestmark = pytest.mark.usefixtures("catalogue")


@pytest.mark.parametrize("language", ["cs", "en"])
@pytest.mark.parametrize("key", CALCULATIONS)
def test_each_deals_and_its_printed_key_earns_full_marks(db, key, language):
    with translation.override(language):
        task = ready_task(key)
        variants = [deal(task, seed) for seed in range(4)]
        for variant in variants:
            typed, asked = answer_key(variant, voice()), questions(variant, voice())
            for question in asked:
                if question.choices:
                    values = {label: value for value, label in question.choices}
                    typed[question.key] = values.get(typed[question.key]) or values[typed[question.key].split(" / ")[0]]
            assert {question.step for question in asked} == set(task.steps)
            assert mark(variant, typed).score == 1
    assert len(set(variants)) > 1


def test_together_they_ask_every_step(db):
    assert {step for key in CALCULATIONS for step in ready_task(key).steps} == set(STEP_KINDS)


def test_the_solution_goes_as_far_as_the_steps(db):
    chapters = solution_of(deal(ready_task("plain-wall"), 1), voice())["chapters"]
    assert [each.key for each in chapters] == ["layers", "resistance", "transmittance", "limits", "temperatures"]


def test_the_solution_shows_u_on_both_sides_of_the_thickness_needed():
    # 1/(0.545 + 0.15/0.04) + 0.02, and the same with 0.16, against 0.25.
    task = Task.model_validate({"assembly": wall(), "steps": ["thickness"]})
    figures = [block.result for block in solution_of(task, ENGLISH)["chapters"][-1].blocks if block.kind == "step"]
    assert figures == ["0.25", "0.2528", "0.2400", "160"]


@pytest.mark.parametrize("seed", range(4))
def test_the_design_task_is_met_by_the_thickness_worked_out_on_paper(seed):
    variant = deal(ready_task("design"), seed)
    old, grey, render = variant.assembly.layers, variant.materials[1], variant.materials[5]
    rest = 0.17 + sum(layer.thickness_mm / 1000 / layer.material.conductivity for layer in old) + 0.003 / 0.7
    mm = ceil((1 / (0.25 - 0.02) - rest) * 0.032 * 1.03 * 1000)

    def score(*added):
        layers = (*old, *(SolidLayer(thickness_mm=thickness, material=each) for thickness, each in added))
        return mark_design(variant, variant.assembly.model_copy(update={"layers": layers})).score

    assert score((mm, grey), (3, render)) == 1
    assert score((mm - 1, grey), (3, render)) == score((mm + 1, grey)) == score((160, grey), (3, render)) == 0.75


def test_the_design_task_starts_unsolved_and_can_be_solved(db):
    variant = deal(ready_task("design"), 1)
    assert mark_design(variant, variant.assembly).score == 0
    assert mark_design(variant, find_design(variant)).score == 1


@pytest.mark.parametrize(
    ("key", "varied"),
    [
        ("plain-wall", {"masonry"}),
        ("declared-conductivity", {"insulation_foam"}),
        ("timber-frame", {"framed", "insulation_natural"}),
        ("ventilated-roof", {"board", "insulation_natural"}),
        ("tapered-roof", {"insulation_foam"}),
        ("design", {"masonry"}),
    ],
)
def test_the_places_still_name_the_right_layers_of_the_library(db, key, varied):
    task = ready_task(key)
    layers = [layer for layer in task.assembly.layers if layer.id in {each.layer for each in task.variations}]
    assert {layer.material.category if layer.kind == "solid" else layer.kind for layer in layers} == varied


@pytest.mark.parametrize(("language", "first"), [("cs", "Jednoduchá stěna"), ("en", "A plain wall")])
def test_one_click_makes_a_published_course(owner, owner_client, language, first):
    response = owner_client.post(reverse("classroom:sample_course"), headers={"accept-language": language})
    course = Course.objects.get(members__user=owner, members__role="teacher")
    assert response.url == course.get_absolute_url()
    titles = [str(each) for each in course.assignments.filter(published=True, timed_test=None) if not each.is_semester]
    assert (len(titles), titles[0]) == (13, first)
    assert titles == list(ready_titles().values())


def test_the_sample_course_needs_an_account(db, client):
    assert "/login/" in client.post(reverse("classroom:sample_course")).url
    assert not Course.objects.exists()
