"""Live rounds: a teacher's room, the question that is asked in it, and answers that belong to nobody."""

import secrets
from datetime import timedelta
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from classroom.models.courses import CODE_LETTERS, Course, new_token

ROOM_CODE_LENGTH = 6
ROOM_LASTS = timedelta(hours=4)  # after the teacher's last action in it
VOTE_LENGTH = 40


def new_room_code() -> str:
    return "".join(secrets.choice(CODE_LETTERS) for _letter in range(ROOM_CODE_LENGTH))


class Rooms(models.Manager["Room"]):
    def in_session(self) -> models.QuerySet["Room"]:
        return self.filter(used_at__gt=timezone.now() - ROOM_LASTS)


class Room(models.Model):
    """What phones join. A teacher has one, so the phones follow from round to round and from assembly to assembly."""

    host = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    course = models.ForeignKey(Course, models.SET_NULL, null=True, blank=True, related_name="rooms")
    code = models.CharField(max_length=ROOM_CODE_LENGTH, unique=True, default=new_room_code)
    token = models.CharField(max_length=32, unique=True, default=new_token)
    used_at = models.DateTimeField(default=timezone.now)

    objects = Rooms()

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return reverse("classroom:phone", args=[self.token])


class Round(models.Model):
    """The room's present question. The next one replaces it."""

    class State(models.TextChoices):
        OPEN = "open"
        CLOSED = "closed"  # the screen shows the spread
        REVEALED = "revealed"

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    room = models.OneToOneField(Room, models.CASCADE, related_name="round")
    state = models.CharField(max_length=8, choices=State, default=State.OPEN)
    lesson = models.CharField(max_length=16)  # a digest of what was on the screen
    question = models.JSONField()  # {task, key}, or the teacher's own {text, choices}
    right = models.CharField(max_length=VOTE_LENGTH, blank=True)  # of their own choices, picked at the reveal

    def __str__(self) -> str:
        return f"{self.room}: {self.state}"


class Vote(models.Model):
    """It has no user, address or time, and `phone` differs from round to round."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="votes")
    phone = models.CharField(max_length=32)
    answer = models.CharField(max_length=VOTE_LENGTH)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["round", "phone"], name="one_vote_per_phone")]

    def __str__(self) -> str:
        return self.answer
