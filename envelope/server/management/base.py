from django.core.management import BaseCommand

BAD_INPUT = 2  # the exit status, as argparse gives for a bad option


class PlainCommand(BaseCommand):
    """A command whose help lists only its own options."""

    suppressed_base_arguments = {
        "--force-color",
        "--no-color",
        "--pythonpath",
        "--settings",
        "--traceback",
        "--verbosity",
        "--version",
    }
    requires_system_checks = ()  # They import every view, which takes seconds.
