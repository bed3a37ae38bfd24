from envelope.accounts.holdings import File, Holding, listing
from envelope.accounts.models import User
from projects.exchange.models import MaterialChoice


def _files(user: User) -> list[File]:
    choices = MaterialChoice.objects.filter(owner=user).order_by("name")
    return listing("ifc-choices.json", choices.values("name", "pick", "conductivity"))


HOLDING = Holding((MaterialChoice,), _files)
