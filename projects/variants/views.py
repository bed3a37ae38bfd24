from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from envelope.engine import assess
from envelope.engine.document import Assembly
from envelope.web.language import voice
from projects import store
from projects.access import assembly_part, editable_project, readable_project
from projects.contents import contents_of
from projects.fields import CachedFields
from projects.models import Part, Project
from projects.quick_edits import copy_of, refusal_as_message
from projects.sidebar import sidebar
from projects.variants.comparison import compare
from projects.variants.selection import LETTERS, MOST, address, chosen_parts, compared_document


@require_safe
def variants(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    contents = contents_of(project)
    chosen = chosen_parts(request, contents)
    context = sidebar(project, contents.settings, contents)
    if chosen:
        context |= {
            "comparison": compare(assess(compared_document(contents, chosen), CachedFields()).assemblies, voice()),
            "chosen": chosen,
            "offered": [(str(entry.part.pk), entry.title) for entry in contents.assemblies],
            "chosen_keys": [str(part.pk) for part in chosen],
            "slots": list(zip(LETTERS, [*chosen, None], strict=False)),
            "actions": [_actions(project, chosen, part) for part in chosen],
            "pdf_url": address("reports:variants", project, chosen),
        }
    return render(request, "projects/variants/page.html", context)


@require_POST
def duplicate(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    """The copy joins the comparison. In a full one it takes the last place that is not its original's."""
    project = editable_project(request, project_id)
    part = assembly_part(project, part_id)
    chosen = chosen_parts(request, contents_of(project))
    with refusal_as_message(request):
        copied = copy_of(Assembly.model_validate(part.data), store.assembly_parts(project))
        copy = store.add_assembly(project, copied, after=part, action="duplicate")
        if len(chosen) == MOST:
            chosen.pop(-2 if chosen[-1] == part else -1)
        chosen.append(copy)
        message = gettext("The copy is variant %(letter)s. Edit it to see what changes.")
        messages.success(request, message % {"letter": LETTERS[len(chosen) - 1]})
    return redirect(address("projects:variants", project, chosen))


def _actions(project: Project, chosen: list[Part], part: Part) -> dict[str, str]:
    return {
        "letter": LETTERS[chosen.index(part)],
        "edit": part.get_absolute_url(),
        "duplicate": address("projects:duplicate_variant", project, chosen, part.pk),
        "put_first": address("projects:variants", project, [part, *(each for each in chosen if each != part)]),
    }
