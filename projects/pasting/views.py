"""The page that previews pasted layers and puts them into an assembly."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from envelope import drawing, wording
from envelope.accounts.identity import current_user
from envelope.engine.document import Assembly, InvalidProjectError, Settings, limits, validate
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.web.live.stored import StaleEditError
from projects import store
from projects.access import assembly_part, editable_project
from projects.contents import summarise
from projects.editor.following import follow
from projects.fields import assess_cached
from projects.identifiers import with_ids
from projects.models import Part
from projects.pasting.matching import match
from projects.pasting.reading import Reading, read_layers
from projects.sidebar import sidebar


@page_with_form
def paste(request: HttpRequest, project_id: UUID, part_id: int) -> HttpResponse:
    """A POST previews, and with `apply` it saves. Whatever stops it, the text comes back with the reason."""
    project = editable_project(request, project_id)
    part, form = assembly_part(project, part_id), request.POST
    settings = Settings.model_validate(store.settings_part(project).data)
    text = form.get("text", "")
    reading = read_layers(text, form.get("unit", "")) if text.strip() else Reading()
    matches = [match(row, current_user(request), form.dict()) for row in reading.rows]
    if "flip" in form:
        matches.reverse()
    layers = [layer for each in matches if (layer := each.layer)]
    context: Data = {"part": part, "form": form, "reading": reading, "matches": matches, "faults": reading.faults}
    if layers and len(layers) == len(matches):
        try:
            assembly = _with_layers(part, layers, settings, replace=form.get("mode") == "replace")
            context |= _preview(assembly, settings)
            if "apply" in form:
                if form.get("revision") != str(part.revision):
                    raise StaleEditError
                store.commit(project, [store.Change(part, assembly)], "paste")
                return redirect(part)
        except InvalidProjectError as error:
            context["faults"] = [fault.message(voice()) for fault in error.faults]
        except StaleEditError:
            context["faults"] = [gettext("The assembly has changed meanwhile. Check the preview and confirm again.")]
    if request.headers.get("HX-Request"):
        return render(request, "projects/pasting/preview.html", context)
    title = wording.assembly_title(Assembly.model_validate(part.data), voice(), settings.edition)
    return render(request, "projects/pasting/page.html", {"title": title, **context, **sidebar(project, settings)})


def _with_layers(part: Part, pasted: list[Data], settings: Settings, *, replace: bool) -> Assembly:
    layers = pasted if replace else [*part.data.get("layers", []), *pasted]
    if len(layers) > limits.LAYERS:
        raise InvalidProjectError.because("An assembly can have at most %(limit)s layers.", limit=limits.LAYERS)
    after = with_ids(validate(Assembly, part.data | {"layers": layers}))
    return follow(Assembly.model_validate(part.data), after, settings.edition)


def _preview(assembly: Assembly, settings: Settings) -> Data:
    speaker = voice()
    result = assess_cached(assembly, settings)
    papers = {"wide": drawing.WIDE, "narrow": drawing.NARROW}
    return {
        "summary": summarise(result),
        "level_line": wording.level_line(result, speaker),
        "remarks": [finding.say(speaker) for finding in result.findings],
        "sections": {
            key: SafeString(drawing.section_svg(result, speaker, prefix=key, interactive=False, paper=paper))
            for key, paper in papers.items()
        },
    }
