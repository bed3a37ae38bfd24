from typing import Any

from django.core.management.base import BaseCommand

from materials.loading import load_catalogue


class Command(BaseCommand):
    help = "Add and upgrade the built-in materials and penalties. An administrator's edits and deletions stay."

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        changes = load_catalogue()
        if verbosity:
            self.stdout.write(
                f"Catalogue: {changes['added']} added, {changes['updated']} updated, {changes['removed']} removed."
            )
