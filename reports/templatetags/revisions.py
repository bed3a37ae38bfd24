"""A project's last revision, for other pages."""

from django import template

from envelope.web.live.inputs import Data
from projects.contents import contents_of
from projects.models import Project
from reports.revisions.differences import differences, has_other_letterhead

register = template.Library()


@register.inclusion_tag("reports/revisions/status.html")
def revision_status(project: Project) -> Data:
    """It holds no form, so it may stand in one."""
    if not (last := project.revisions.first()):
        return {"project": project}
    contents = contents_of(project)
    differs = has_other_letterhead(contents, last) or bool(differences(contents, last))
    return {"project": project, "last": last, "differs": differs}
