"""Learning platforms such as Moodle: registrations, people, courses, activities, and the marks sent to them."""

from datetime import timedelta
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from classroom.models.courses import Course, Member, new_token
from envelope.engine.document import limits

LTI_ID_LENGTH = 255  # the standard's limit for what a platform calls its people, courses and links
LTI_ADDRESS_LENGTH = 1000
LAUNCH_LIFE = timedelta(minutes=30)


class LtiHost(models.Model):
    """The server calls no other host. Only an administrator adds one."""

    origin = models.CharField(_("address"), max_length=LTI_ID_LENGTH, unique=True)  # scheme://name[:port]

    class Meta:
        ordering = ["origin"]
        verbose_name = _("approved LTI host")
        verbose_name_plural = _("approved LTI hosts")

    def __str__(self) -> str:
        return self.origin


class LtiPlatform(models.Model):
    """A registration. Its addresses, key and people are its own, so a second of the same issuer gains nothing."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.SET_NULL,
        null=True,  # the site's own
        editable=False,
        related_name="lti_platforms",
        verbose_name=_("registered by"),
    )
    issuer = models.CharField(max_length=LTI_ID_LENGTH)
    client_id = models.CharField(max_length=LTI_ID_LENGTH, blank=True)  # known only once the platform has our addresses
    keyset_url = models.CharField(max_length=LTI_ADDRESS_LENGTH)
    token_url = models.CharField(max_length=LTI_ADDRESS_LENGTH)
    auth_url = models.CharField(max_length=LTI_ADDRESS_LENGTH)
    private_key = models.TextField(editable=False)
    public_key = models.TextField(editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["created_at"]
        verbose_name = _("LTI registration")
        verbose_name_plural = _("LTI registrations")

    def __str__(self) -> str:
        return self.issuer


class LtiLaunch(models.Model):
    """One launch, from its login request to its last page. Its id is the request's `state`."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    platform = models.ForeignKey(LtiPlatform, models.CASCADE, related_name="launches")
    nonce = models.CharField(max_length=32, default=new_token)  # emptied by the one launch that brings it
    browser = models.CharField(max_length=32, default=new_token)  # a cookie's value
    frame = models.CharField(max_length=64, blank=True, db_index=True)  # a digest of the secret of the opening frame
    message = models.JSONField(default=dict)  # once its signature is checked
    account = models.BigIntegerField(null=True, blank=True)  # the id of whom it has let in; it does so only once
    answer = models.TextField(blank=True)  # the signed reply to a deep-linking request
    started_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return str(self.pk)

    def get_absolute_url(self) -> str:
        return reverse("classroom:lti_enter", args=[self.pk])


class LtiIdentity(models.Model):
    """The account that a person's launches open."""

    platform = models.ForeignKey(LtiPlatform, models.CASCADE, related_name="identities")
    subject = models.CharField(max_length=LTI_ID_LENGTH)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="lti_identities")
    name = models.CharField(max_length=limits.NAME_LENGTH, blank=True)  # as the platform gave it
    tied_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["tied_at"]
        constraints = [
            models.UniqueConstraint(fields=["platform", "subject"], name="one_account_per_lti_subject"),
            models.UniqueConstraint(fields=["platform", "user"], name="one_lti_subject_per_account"),
        ]

    def __str__(self) -> str:
        return self.name or self.subject


class LtiCourse(models.Model):
    """A platform's course, tied to one of ours."""

    platform = models.ForeignKey(LtiPlatform, models.CASCADE, related_name="courses")
    deployment = models.CharField(max_length=LTI_ID_LENGTH)
    context = models.CharField(max_length=LTI_ID_LENGTH)
    title = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    course = models.ForeignKey(Course, models.CASCADE, related_name="lti_courses")
    line_items = models.CharField(max_length=LTI_ADDRESS_LENGTH, blank=True)  # where its gradebook lists our columns
    listed_at = models.DateTimeField(null=True, blank=True)  # when that list was last asked for
    active_at = models.DateTimeField(default=timezone.now)
    check_at = models.DateTimeField(default=timezone.now, db_index=True)  # when its marks are next compared

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["platform", "deployment", "context"], name="one_tie_per_context")
        ]

    def __str__(self) -> str:
        return self.title or self.context


class LtiSeat(models.Model):
    """A person's place in the course. It outlasts their account, or a new login would bring new attempts."""

    tie = models.ForeignKey(LtiCourse, models.CASCADE, related_name="seats")
    digest = models.CharField(max_length=64, db_index=True)  # of the person and our course
    subject = models.CharField(max_length=LTI_ID_LENGTH, blank=True)  # emptied when the account is deleted
    member = models.ForeignKey(Member, models.SET_NULL, null=True, blank=True, related_name="lti_seats")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["tie", "digest"], name="one_lti_seat")]

    def __str__(self) -> str:
        return f"{self.tie}: {self.member}"


class LtiLink(models.Model):
    """An activity in the platform's course. It names an assignment or a timed test by its id."""

    tie = models.ForeignKey(LtiCourse, models.CASCADE, related_name="links")
    resource_link = models.CharField(max_length=LTI_ID_LENGTH)
    title = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    asked = models.UUIDField(null=True, blank=True)  # by the activity itself; in a copied course that is last year's
    target = models.UUIDField(null=True, blank=True)  # what it opens
    line_item = models.CharField(max_length=LTI_ADDRESS_LENGTH, blank=True)  # its column in the gradebook

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["tie", "resource_link"], name="one_lti_link")]

    def __str__(self) -> str:
        return self.title or self.resource_link


class LtiScore(models.Model):
    """The latest mark that was sent, or is being sent, for one student to one column."""

    link = models.ForeignKey(LtiLink, models.CASCADE, related_name="scores")
    seat = models.ForeignKey(LtiSeat, models.CASCADE, related_name="scores")
    mark = models.JSONField()
    sent_at = models.DateTimeField(null=True, blank=True)  # None until the platform has taken it
    tries = models.PositiveIntegerField(default=0)
    due_at = models.DateTimeField(default=timezone.now)
    failure = models.CharField(max_length=16, blank=True)
    detail = models.CharField(max_length=LTI_ID_LENGTH, blank=True)  # the host or the status that goes with it

    class Meta:
        constraints = [models.UniqueConstraint(fields=["link", "seat"], name="one_lti_score")]

    def __str__(self) -> str:
        return f"{self.link}: {self.seat.member}"
