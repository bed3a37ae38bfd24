"""The office that signs a user's reports, and the revisions that were issued of a project."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext

from envelope.engine import document, load
from envelope.engine.document import limits
from envelope.quota.sizes import CompactEncoder
from projects.models import Project
from reports.options import Letterhead


class Office(models.Model):
    owner = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+")
    office = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    address = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    company_number = models.CharField(max_length=limits.NUMBER_LENGTH, blank=True)
    author = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    authorisation_number = models.CharField(max_length=limits.NUMBER_LENGTH, blank=True)
    logo = models.BinaryField(default=b"")  # a PNG from `office.logos`, never the upload itself

    def __str__(self) -> str:
        return self.office or self.author

    @property
    def letterhead(self) -> Letterhead:
        texts = {name: getattr(self, name) for name in Letterhead.model_fields if name != "logo"}
        return Letterhead(**texts, logo=bytes(self.logo))


def letterhead_of(user_id: int) -> Letterhead:
    office = Office.objects.filter(owner=user_id).first()
    return office.letterhead if office else Letterhead()


class RevisionManager(models.Manager["Revision"]):
    def get_queryset(self) -> models.QuerySet["Revision"]:
        return super().get_queryset().defer("outcomes", "file", "pdf")


class Revision(models.Model):
    """Written once and whole, by `revisions.issuing`, and never changed."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    issued_on = models.DateField()
    reason = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    style = models.CharField(max_length=16)
    language = models.CharField(max_length=8)
    title = models.TextField()  # what its files are named after
    verdict = models.CharField(max_length=16, blank=True)  # on the whole project, as it was printed
    letterhead = models.CharField(max_length=64, blank=True)  # its fingerprint
    size = models.PositiveIntegerField()  # the bytes of its texts and files
    # The large columns come last, since SQLite reads through a row to reach a column.
    outcomes = models.JSONField(encoder=CompactEncoder)  # see `revisions.outcomes`
    file = models.BinaryField()
    pdf = models.BinaryField()

    objects = RevisionManager()

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="one_revision_per_number")]

    def __str__(self) -> str:
        return gettext("Revision %(number)s") % {"number": self.number}

    @property
    def document(self) -> document.Project:
        return load(bytes(self.file))
