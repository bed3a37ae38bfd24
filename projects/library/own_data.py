from collections.abc import Iterator

from django.utils.translation import gettext

from envelope.accounts.holdings import File, Holding
from envelope.accounts.models import User
from envelope.engine.document import Project, Settings, dump
from projects.library.models import KeptBuildUp, kept_by


def _files(user: User) -> Iterator[File]:
    for kept in kept_by(user):
        folders = ("build-ups", "deleted") if kept.deleted else ("build-ups",)
        yield (*folders, f"{str(kept) or kept.pk}.envelope.json"), dump(Project.of(Settings(), (kept.document,)))


def _consequences(user: User) -> Iterator[str]:
    if count := kept_by(user).filter(deleted=False).count():
        yield gettext("The build-ups in your library (%(count)s) are deleted.") % {"count": count}


HOLDING = Holding((KeptBuildUp,), _files, _consequences)
