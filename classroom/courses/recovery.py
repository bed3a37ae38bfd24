"""Resetting a student's access.

Anyone can start a course, and its teacher holds the link. So the link never opens the student's account or sets its
password: it moves their place in this one course, with the work done there, to another login.
"""

from datetime import timedelta
from hashlib import sha256

from django.db.models import ForeignObjectRel, Model, Q
from django.utils import timezone

from classroom.models import Member, Work, new_token
from classroom.works import hand_over_practice
from envelope.accounts.models import User
from envelope.quota.models import Usage
from projects.models import Project
from projects.sharing.models import FormerEditor

LIFE_HOURS = 48
_BOOKKEEPING = (Usage, FormerEditor)  # nothing that a user would miss


def issue_token(student: Member) -> str:
    """It replaces any earlier one. Only its hash is kept."""
    token = new_token()
    student.reset_token, student.reset_at = _digest(token), timezone.now()
    student.save(update_fields=["reset_token", "reset_at"])
    return token


def student_with(token: str) -> Member | None:
    """Call it in a transaction: the row stays locked, so that the link works once."""
    since = timezone.now() - timedelta(hours=LIFE_HOURS)
    students = Member.objects.select_for_update().filter(role=Member.Role.STUDENT, removed=False)
    return students.filter(reset_token=_digest(token), reset_at__gt=since).first()


def has_nothing_else(student: Member) -> bool:
    """Whether the login serves this course alone. Every table that points at users is asked, later ones too."""
    user = student.user
    if user.email or user.is_staff or user.is_superuser or not user.is_active:
        return False
    elsewhere: dict[type[Model], Q] = {
        Member: ~Q(pk=student.pk),
        Project: ~Q(work__member=student) & ~Q(work__visitor=user),
        Work: Q(pk=None),  # practice, which moves along
    }
    for relation in User._meta.get_fields(include_hidden=True):
        if isinstance(relation, ForeignObjectRel) and relation.field.model not in _BOOKKEEPING:
            model = relation.field.model
            if model._base_manager.filter(elsewhere.get(model, Q()), **{relation.field.name: user}).exists():
                return False
    return True


def move(student: Member, user: User) -> None:
    """A login that this leaves empty is deleted, which frees its username. Any other stays as it is."""
    former, emptied = student.user, has_nothing_else(student)
    Project.objects.filter(work__member=student, owner=former).update(owner=user)
    student.user, student.reset_token = user, None
    student.save(update_fields=["user", "reset_token"])
    if emptied and former != user:
        Project.objects.filter(work__visitor=former).update(owner=user)
        hand_over_practice(former, user)
        former.delete()


def _digest(token: str) -> str:
    return sha256(token.encode()).hexdigest()
