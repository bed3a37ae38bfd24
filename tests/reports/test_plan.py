"""The designer's choice of chapters, and their own words."""

import pytest

from envelope.engine import load
from reports.content import plan
from tests.builders import project
from tests.reports.samples import BARE_WALL, COLD_SLAB, WALL, parts_of, words_of

PARTS = {**WALL, "id": "w"}, {**BARE_WALL, "id": "b"}


def planned(**keys):
    return project(*PARTS, details=[{**COLD_SLAB, "id": "d"}], report=keys)


def headings(document, style="full"):
    parts = parts_of(document, style)
    return [each.text_content() for part in parts for each in part.find_class("chapter")]


def test_chapters_follow_the_plan_and_those_it_does_not_name_come_last():
    document = planned(order=["detail:d", "assembly:gone", "assembly:Bare wall", "detail:d", "whole_envelope"])
    assert plan.in_order(load(document)) == ["detail:d", "assembly:b", "assembly:w"]
    assert headings(document) == ["1. Holý <beton>", "2. Bare wall", "3. Štítová zeď"]


def test_a_chapter_left_out_leaves_no_gap_in_the_numbers_and_keeps_its_row():
    document = planned(left_out=["assembly:Štítová zeď", "methods", "assembly:gone"])
    assert plan.left_out(load(document)) == {"assembly:w", "methods"}
    assert headings(document) == ["1. Bare wall", "2. Holý <beton>"]
    words = words_of(document, "full")
    assert "Štítová zeď 0.240 0.30" in words
    assert "Steady heat flow by ISO 6946" not in words


def test_no_chapter_refers_to_the_months_of_one_that_is_left_out():
    assert "are as in chapter 1" in words_of(planned(), "full")
    words = words_of(planned(left_out=["assembly:w"]), "full")
    assert "are as in chapter" not in words
    assert "Source of the months" in words


def test_marks_stand_in_for_numbers_in_the_brief():
    document = project({**WALL, "mark": "S1"}, {**BARE_WALL, "mark": "S2"})
    assert headings(document, "brief") == ["S1 Štítová zeď", "S2 Bare wall"]


@pytest.mark.parametrize("style", ["brief", "full", "client"])
def test_own_words_are_printed_and_a_conclusion_stands_beside_the_calculated_one(style):
    texts = {"introduction": "For the **permit** <img src=x>", "conclusion": "Everything passes."}
    document = project({**BARE_WALL, "note": "- rendered\n- painted"}, report=texts)
    parts = parts_of(document, style)
    assert [each.text for part in parts for each in part.xpath("//div[@class='prose']//strong")] == ["permit"]
    assert not any(part.xpath("//img") for part in parts)
    words = words_of(document, style)
    assert "For the permit <img src=x>" in words
    assert "rendered painted" in words
    assert "Everything passes. By calculation: ✗ The project has checks that fail." in words
