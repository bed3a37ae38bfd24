"""Whatever the classroom stores is either copied with a course or left behind, and someone has decided which."""

import pytest
from django.apps import apps
from django.db.models import DateField

from classroom.year.copy_rules import COPIED, LEFT_BEHIND

each_rule = pytest.mark.parametrize("rule", COPIED, ids=lambda rule: rule.model.__name__)


def test_every_model_is_copied_or_left_behind():
    named = [*(rule.model for rule in COPIED), *LEFT_BEHIND]
    stored = apps.get_app_config("classroom").get_models(include_auto_created=True)
    assert sorted(model.__name__ for model in named) == sorted(model.__name__ for model in stored)


@each_rule
def test_every_field_is_copied_shifted_or_left(rule):
    fields = [field.name for field in rule.model._meta.fields if field.is_relation or not field.primary_key]
    assert sorted(f"{rule.copied} {rule.shifted} {rule.left}".split()) == sorted(fields)


@each_rule
def test_a_copied_field_is_no_date_or_secret_and_points_only_to_earlier_copies(rule):
    earlier = [each.model for each in COPIED[: COPIED.index(rule)]]
    for field in map(rule.model._meta.get_field, rule.copied.split()):
        if field.is_relation:
            assert field.related_model in earlier, field
        else:
            assert not field.unique, field
            assert field.name == "created_at" or not isinstance(field, DateField), field  # that one keeps the order
