"""A project's last revision, for other pages."""

from django import template

from envelope.web.live.inputs import Data
from projects.contents import contents_of
from projects.models import Project
from reports.revisions.differences import differences

register = template.Library()


@register.inclusion_tag("reports/revisions/status.html")
def revision_status(project: Project) -> Data:
    """It holds no form, so it may stand in one."""
    last = project.revisions.first()
    return {"project": project, "last": last, "differs": last and bool(differences(contents_of(project), last))}
