"""A project is judged by the assignment's limits and site, so that a student's own cannot tick an item."""

from typing import TypeVar

from django.utils.translation import gettext

from classroom.tasks.document import Task
from envelope import wording
from envelope.engine.document import Settings
from envelope.jobs.queue import key_of
from envelope.web.language import voice

SettingsT = TypeVar("SettingsT", bound=Settings)


def judged(project: SettingsT, task: Task) -> SettingsT:
    return project.model_copy(update={"rules": task.settings.rules, "site": task.settings.site or project.site})


def basis_of(task: Task) -> str:
    """It changes when a project must be judged anew."""
    return key_of(task.settings.model_dump_json(include={"rules", "site"}))


def substitutions(project: Settings, task: Task) -> list[str]:
    """Why the verdicts here may differ from those in the student's editor and report."""
    found = []
    if project.rules != task.settings.rules:
        message = gettext(
            "The project and its report use other limits (%(own)s). Here it is judged by the assignment’s: %(set)s."
        )
        own, required = (wording.rules_name(each, voice()) for each in (project, task.settings))
        found.append(message % {"own": own, "set": required})
    if (site := task.settings.site) and not (project.site and project.site.zone_and_altitude == site.zone_and_altitude):
        message = gettext("The project and its report do not have the assignment’s site. Here it stands at: %(site)s.")
        found.append(message % {"site": site_name(task.settings)})
    return found


def site_name(settings: Settings) -> str:
    """With all that decides its weather. Empty where there is no site."""
    if settings.site is None:
        return ""
    zone, altitude = settings.site.zone_and_altitude
    weather = gettext("zone %(zone)s, %(altitude)s m") % {"zone": zone, "altitude": voice().plain(altitude)}
    return ", ".join(filter(None, [settings.site.name, weather]))
