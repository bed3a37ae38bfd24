from typing import Any

from django.db import connections
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from envelope.accounts.models import User
from materials.loading import load_catalogue
from materials.models import Material, Penalty, Upload


def hand_over_entries(guest: User, user: User, **kwargs: Any) -> None:
    Material.objects.filter(owner=guest).update(owner=user)
    Penalty.objects.filter(owner=guest).update(owner=user)
    Upload.objects.filter(owner=guest).update(owner=user)


def forget_old_uploads(**kwargs: Any) -> None:
    Upload.objects.filter(expires_at__lt=timezone.now()).delete()


def load_after_migrate(using: str, **kwargs: Any) -> None:
    """Load the catalogue, unless a partial or backward migration has left its tables behind the models."""
    loader = MigrationLoader(connections[using])
    if all(node in loader.applied_migrations for node in loader.graph.leaf_nodes("materials")):
        load_catalogue()
