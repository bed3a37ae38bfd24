from collections.abc import Iterator

from django.utils.translation import gettext

from envelope.accounts.holdings import File, Holding, listing
from envelope.accounts.models import User
from materials.models import Material, Penalty, Upload


def _files(user: User) -> Iterator[File]:
    for name, model in (("materials.json", Material), ("penalties.json", Penalty)):
        typed = [field.name for field in model._meta.fields if field.editable and not field.primary_key]
        yield from listing(name, model.objects.filter(owner=user).order_by("pk").values("key", *typed))


def _consequences(user: User) -> Iterator[str]:
    if count := Material.objects.owned_by(user).count() + Penalty.objects.owned_by(user).count():
        yield gettext("Your own materials and bridge penalties (%(count)s) are deleted.") % {"count": count}


# An upload is the user's own file on its way in, and is gone within hours.
HOLDING = Holding((Material, Penalty, Upload), _files, _consequences)
