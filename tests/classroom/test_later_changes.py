"""A teacher's later change must not break earlier work, and no student meets a dead end."""

import csv
import io
import json
from collections import Counter
from datetime import timedelta
from importlib import import_module
from random import Random

import pytest
from django.apps import apps
from django.urls import reverse
from django.utils import timezone

from classroom.authoring.document import AssignmentDocument, save
from classroom.courses import recovery
from classroom.dealing.variants import NoVariantError, deal
from classroom.gradebook.table import course_table
from classroom.marking.working import solve
from classroom.models import Assignment, Submission, Work
from classroom.tasks.document import Task
from classroom.works import work_for
from envelope.web.live.protocol import Stamp
from tests.builders import BRICK, EPS, assembly, solid
from tests.classroom.answering.lessons import RIGHT, SLIPPED, change, hand_in, in_days, opened
from tests.classroom.design import tasks as designs
from tests.classroom.gradebook.marked_work import INVERTED, handed_in
from tests.conftest import signed_in
from tests.editing import edit, wall

SOLUTION = "Worked solution"
THICKNESSES = [160, 180, 200, 220, 240]


@pytest.fixture
def varied(course):
    variation = {"what": "thickness", "layer": "eps", "values": THICKNESSES}
    task = Task.model_validate({"title": "Varied", "assembly": wall(), "variations": [variation]})
    return course.assignments.create(data=task.as_data(), published=True)


def thickness(work):
    return work.task.assembly.layers[1].thickness_mm


def fresh(row):
    return type(row).objects.get(pk=row.pk)


def as_teacher(assignment, **changes):
    assignment = fresh(assignment)
    document = AssignmentDocument.model_validate(AssignmentDocument.of(assignment).model_dump() | changes)
    save(assignment, document, Stamp("", 0, assignment.revision, ()))


def extend(assignment, member, days=2):
    as_teacher(assignment, extensions=[{"id": f"m{member.pk}", "member": member.pk, "deadline": in_days(days)}])


def go_on(client, work):
    return client.post(reverse("classroom:go_on", args=[work.pk]), follow=True)


def look(client, work):
    return client.post(reverse("classroom:show_solution", args=[work.pk]), follow=True)


def test_no_variant_repeats_until_all_are_dealt_and_the_teacher_is_told(varied, enrol, teacher_client):
    spread = reverse("classroom:spread", args=[varied.pk])
    dealt = [thickness(work_for(varied, member=enrol(f"s{number}"))) for number in range(5)]
    assert sorted(dealt) == THICKNESSES
    assert "fewer variants" not in teacher_client.get(spread).text
    dealt += [thickness(work_for(varied, member=enrol(f"t{number}"))) for number in range(5)]
    assert set(Counter(dealt).values()) == {2}
    assert "fewer variants (5) than students (10)" in teacher_client.get(spread).text
    assert sorted(thickness(work_for(varied, number=number)) for number in range(1, 6)) == THICKNESSES


def test_marks_keep_their_share_when_the_points_change(assignment, student, classmate, teacher_client):
    work, on_paper = handed_in(assignment, student, INVERTED), work_for(assignment, member=classmate)
    Work.objects.filter(pk=on_paper.pk).update(override=7.77)
    edit(teacher_client, assignment, {"points": "5"})
    assert (fresh(work).points, *work.submissions.values_list("points", "out_of")) == (4.5, (4.5, 5))
    for points in ("0.1", "1", "10"):  # as when it is typed
        edit(teacher_client, fresh(assignment), {"points": points})
    assert (fresh(work).points, fresh(on_paper).points) == (9, 7.77)


def test_whoever_has_seen_the_solution_goes_on_with_new_numbers(varied, student, student_client, teacher_client):
    url = opened(student_client, varied)
    hand_in(student_client, url, {"u": "0.5"})
    student_client.post(f"{url}draft/", {"u": "0.4"})
    before = varied.works.get()
    change(varied, deadline=in_days(-1))
    assert SOLUTION in look(student_client, before).text
    extend(varied, student)
    hand_in(student_client, url, {"u": "0.3"}, attempt=2)
    assert before.submissions.count() == 1
    page = go_on(student_client, before).text
    go_on(student_client, before)
    after = fresh(before)
    assert (len(after.former), after.draft) == (1, {})
    assert thickness(after) != thickness(before)
    assert (SOLUTION in page, "with your earlier numbers" in page) == (False, True)
    # A tab that still shows the former numbers.
    assert "new numbers" in hand_in(student_client, url, {"u": "0.3", "numbers": "0"}, attempt=2).text
    assert (fresh(before).draft, before.submissions.count()) == ({}, 1)
    hand_in(student_client, url, {"u": "0.5", "numbers": "1"}, attempt=2)
    assert before.submissions.count() == 2
    assert "These were the earlier ones" in teacher_client.get(reverse("classroom:review", args=[before.pk])).text


def test_whoever_has_not_looked_keeps_their_numbers(varied, student, student_client):
    url = opened(student_client, varied)
    change(varied, deadline=in_days(-1))
    assert SOLUTION not in hand_in(student_client, url, {"u": "0.5"}).text  # a moment too late
    extend(varied, student)
    assert SOLUTION not in look(student_client, varied.works.get()).text  # from the page before the extension
    hand_in(student_client, url, {"u": "0.5"})
    assert (Submission.objects.count(), varied.works.get().former) == (1, [])


def test_without_other_numbers_the_solution_ends_the_work(assignment, student, student_client):
    change(assignment, deadline=in_days(-1))
    url = opened(student_client, assignment)
    look(student_client, assignment.works.get())
    extend(assignment, student)
    assert "no other numbers" in go_on(student_client, assignment.works.get()).text
    hand_in(student_client, url, RIGHT)
    assert not Submission.objects.exists()


def test_a_release_ends_earlier_extensions_but_not_a_later_one(assignment, student, student_client):
    url = opened(student_client, assignment)
    change(assignment, deadline=in_days(1))
    extend(assignment, student)
    as_teacher(assignment, released=True)
    assert "The solution is out" in student_client.post(f"{url}draft/").json()["closed"]
    extend(assignment, student, days=3)
    as_teacher(assignment, points=20)
    assert SOLUTION not in hand_in(student_client, url, SLIPPED).text
    assert assignment.works.get().points == 18


def test_an_extension_after_the_release_holds_without_a_deadline_and_against_practice(
    assignment, student, student_client, client
):
    url = opened(student_client, assignment)
    as_teacher(assignment, deadline=in_days(-1), released=True, practice_token="practise")
    practice = client.post(reverse("classroom:practice", args=["practise"])).url
    assert SOLUTION in client.get(practice).text
    extend(assignment, student)
    assert SOLUTION not in client.get(practice).text
    as_teacher(assignment, deadline=None)
    assert SOLUTION not in look(student_client, assignment.works.get(member=student)).text
    hand_in(student_client, url, SLIPPED)
    assert assignment.works.get(member=student).points == 9


def test_work_is_not_missing_while_an_extension_holds(course, assignment, student):
    def state():
        return course_table(course).rows[0].marks[0].state

    as_teacher(assignment, deadline=in_days(-1))
    extend(assignment, student)
    assert state() == "waiting"
    as_teacher(assignment, released=True)
    assert state() == "missing"
    extend(assignment, student, days=3)
    assert state() == "waiting"


def test_new_numbers_have_other_answers():
    """Beyond a ventilated cavity, a thickness changes nothing."""
    cladding = [{"kind": "air", "thickness_mm": 40, "openings_mm2": 5000}, solid(20, BRICK, id="cladding")]
    variation = {"what": "thickness", "layer": "cladding", "values": [20, 30, 40]}
    task = Task.model_validate({"assembly": assembly(solid(200, EPS), *cladding), "variations": [variation]})
    with pytest.raises(NoVariantError):
        deal(task, seen=[deal(task)])


def test_a_mark_typed_before_dealing_again_is_saved(varied, student, teacher_client):
    page = teacher_client.get(reverse("classroom:review", args=[work_for(varied, member=student).pk])).text
    teacher_client.post(reverse("classroom:deal_again", args=[varied.pk]))
    url = reverse("classroom:review_student", args=[varied.pk, student.pk])
    teacher_client.post(url, {"override": "7"})
    assert (f'action="{url}"' in page, varied.works.get().points) == (True, 7)


def test_dealing_again_spares_whatever_was_touched(varied, student, student_client, classmate, enrol, teacher_client):
    student_client.get(opened(student_client, varied))
    work_for(varied, member=classmate)
    marked = work_for(varied, member=enrol("third"))
    Work.objects.filter(pk=marked.pk).update(override=0)
    assert "not opened by the student: 1" in teacher_client.get(reverse("classroom:worksheets", args=[varied.pk])).text
    teacher_client.post(reverse("classroom:deal_again", args=[varied.pk]))
    assert {work.member for work in varied.works.all()} == {student, marked.member}


def test_an_older_tab_changes_only_what_was_typed_into_it(assignment, student, teacher_client):
    work = work_for(assignment, member=student)
    url, tab = (
        reverse("classroom:review", args=[work.pk]),
        {"was_override": "", "was_comment": "", "was_out_of": "10.0"},
    )
    teacher_client.post(url, tab | {"override": "8"})
    teacher_client.post(url, tab | {"override": "", "comment": "Neat"})
    assert (fresh(work).override, fresh(work).comment) == (8, "Neat")
    refused = teacher_client.post(url, tab | {"override": "3"})
    assert ("changed elsewhere meanwhile, to “8”" in refused.text, fresh(work).override) == (True, 8)
    teacher_client.post(url, {field.name: field.value() or "" for field in refused.context["form"]})
    assert (fresh(work).override, fresh(work).comment) == (3, "Neat")


@pytest.mark.parametrize("is_design", [False, True])
@pytest.mark.parametrize(("feedback", "shown"), [("each_attempt", True), ("last_attempt", True), ("released", False)])
def test_a_mark_without_a_submission_shows_on_every_page_or_on_none(
    course, assignment, student, student_client, is_design, feedback, shown
):
    assignment = designs.publish(course) if is_design else assignment
    change(assignment, feedback=feedback)
    Work.objects.filter(pk=work_for(assignment, member=student).pk).update(override=7.25, comment="On paper")
    page = student_client.get(opened(student_client, assignment), follow=True).text
    listing = student_client.get(course.get_absolute_url()).text
    assert {"7.25" in page, "On paper" in page, "7.25" in listing, "with a comment" in listing} == {shown}


def test_the_same_design_twice_costs_one_attempt(course, student_client):
    part = designs.begin(student_client, designs.publish(course))
    designs.hand_in(student_client, part)
    assert "same as last time" in designs.hand_in(student_client, part, attempt=2).text
    assert Submission.objects.count() == 1


def test_a_signed_out_student_is_asked_to_sign_in(assignment, student_client, client):
    for url in (reverse("classroom:start", args=[assignment.pk]), opened(student_client, assignment)):
        assert client.get(url).url == f"{reverse('account_login')}?next={url}"


def test_unpublishing_keeps_what_is_typed_and_says_why(assignment, student_client):
    url = opened(student_client, assignment)
    change(assignment, published=False)
    assert "taken this assignment back" in student_client.post(f"{url}draft/", {"u": "0.2"}).json()["closed"]
    page = student_client.get(url)
    assert (page.status_code, "taken this assignment back" in page.text) == (404, True)
    assert assignment.works.get().draft == {"u": "0.2"}


def test_practice_neither_takes_a_username_nor_is_lost_in_a_reset(course, student, student_client, client):
    design = designs.publish(course)
    change(design, practice_token="practise")
    student_client.post(reverse("classroom:practice", args=["practise"]), follow=True)
    login = {"username": "student", "password": "a new password 1"}
    assert client.post(reverse("classroom:recover", args=[recovery.issue_token(student)]), login).status_code == 302
    practice = design.works.get()
    assert practice.visitor == practice.project.owner == fresh(student).user != student.user


def test_moodle_gets_marks_that_it_accepts(course, assignment, student, teacher_client):
    change(assignment, points=1000)
    handed_in(fresh(assignment), student, INVERTED)
    url = reverse("classroom:marks_csv", args=[course.pk])
    assert f'href="{url}?fitted"' in teacher_client.get(reverse("classroom:marks", args=[course.pk])).text
    header, row = csv.reader(io.StringIO(teacher_client.get(f"{url}?fitted").text))
    assert (header[-1], float(row[-1])) == ("A plain wall (%)", 90)


@pytest.mark.parametrize(
    ("terms", "seen"),
    [
        ({}, False),
        ({"attempts": 1}, True),
        ({"solution": "each_attempt"}, True),
        ({"released": True}, True),
        ({"deadline": in_days(-1)}, True),
        ({"deadline": in_days(-1), "solution": "released"}, False),
    ],
)
def test_an_upgrade_takes_a_solution_that_was_out_for_seen(assignment, student, terms, seen):
    work = handed_in(assignment, student, INVERTED)
    change(assignment, **terms)
    import_module("classroom.migrations.0004_seen_solutions").judge_earlier_work(apps, None)
    assert (fresh(work).solution_seen, fresh(work).opened) == (seen, True)


class Term:
    """A student who copies whatever solution is shown, and a teacher who keeps changing their mind."""

    def __init__(self, assignment, member, random):
        self.assignment, self.member, self.random = assignment, member, random
        self.client = signed_in(member.user)
        self.url = opened(self.client, assignment)
        self.seen, self.handed_in = set(), []

    @property
    def work(self):
        return self.assignment.works.get()

    def note(self, page):
        if SOLUTION in page.text:
            self.seen.add(thickness(self.work))

    def look(self):
        self.note(self.client.get(self.url))
        self.note(look(self.client, self.work))

    def answer(self):
        work, made = self.work, self.work.submissions.count()
        answers = {key: str(each.value) for key, each in solve(work.task)[1].items()}
        answers["u"] = f"{self.random.uniform(0.1, 0.4):.6f}"
        page = hand_in(self.client, self.url, answers, attempt=made + 1)
        if work.submissions.count() > made:
            assert thickness(work) not in self.seen
            self.handed_in.append(answers)
        self.note(page)
        assert answers["u"] in json.dumps([self.work.draft, self.work.former])

    def go_on(self):
        draft = self.work.draft
        self.note(go_on(self.client, self.work))
        assert draft in [self.work.draft, *(each["draft"] for each in self.work.former)]

    def teach(self):
        choice = self.random.choice
        extension = {"id": "m", "member": self.member.pk, "deadline": timezone.now() + timedelta(days=choice([-1, 5]))}
        changes = {
            "points": [0.1, 3, 6.666, 1000],
            "deadline": [None, in_days(-2), in_days(2)],
            "attempts": [1, 3, 10, None, None],
            "released": [True, False, False],
            "solution": list(Assignment.Reveal),
            "extensions": [[], [extension]],
        }
        name = choice(list(changes))
        as_teacher(self.assignment, **{name: choice(changes[name])})

    def set_mark(self):
        Work.objects.update(override=self.random.choice([None, fresh(self.assignment).points]))


@pytest.mark.slow("sweep")
def test_no_order_of_changes_inflates_a_mark_loses_work_or_lets_a_seen_solution_be_answered(varied, student):
    renewals = answers = 0
    for seed in range(6):
        Work.objects.all().delete()
        as_teacher(varied, deadline=None, attempts=None, released=False, extensions=[])
        term = Term(varied, student, random := Random(seed))
        for _step in range(50):
            random.choice([term.look, term.answer, term.answer, term.go_on, term.set_mark, *[term.teach] * 4])()
            work, most = term.work, fresh(varied).points
            assert (work.points or 0) <= most
            assert all(each.points <= each.out_of == most for each in work.submissions.all())
            assert [each.answers for each in work.submissions.all()] == term.handed_in
        renewals, answers = renewals + len(work.former), answers + len(term.handed_in)
    assert renewals > 3
    assert answers > 12
