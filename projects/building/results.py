"""A stored envelope's result, from the fields that are solved already, and what pages show of it."""

from functools import cache

from django.utils.safestring import SafeString

from envelope.drawing.building import classes_svg, shares_svg
from envelope.drawing.canvas.paper import NARROW, WIDE
from envelope.engine import document
from envelope.engine.assembly import assess_assembly
from envelope.engine.building import COUNTS_TWICE, EnvelopeResult, assess_envelope
from envelope.engine.document import WholeEnvelope
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.wording import building as words
from projects.assessing import assess_in
from projects.contents import Contents
from projects.fields import CachedFields

_MOST_LISTED = 50  # of the shares and the savings; the report has them all


def assess_stored(given: WholeEnvelope, source: document.Project, fields: CachedFields) -> EnvelopeResult:
    assembly_at = cache(lambda position: assess_assembly(source.assemblies[position], source, fields))
    detail_at = cache(lambda position: assess_in(source, source.details[position], fields))
    return assess_envelope(given, source, assembly_at, detail_at)


def result_context(result: EnvelopeResult) -> Data:
    speaker = voice()
    counts_twice = [each.say(speaker) for each in result.remarks if each.kind is COUNTS_TWICE]
    return {
        "result": result,
        "u_mean": words.u_mean_text(result, speaker),
        "conclusion": words.conclusion(result, speaker),
        "class_note": words.class_note(result, speaker),
        "reasons": [each.say(speaker) for each in result.reasons],
        "counts_twice": counts_twice,
        "allowance_note": words.allowance_note(result, speaker),
        "remarks": [remark for remark in words.remarks(result, speaker) if remark not in counts_twice],
        "facts": [fact for fact in words.facts(result, speaker) if fact != words.mean_fact(result, speaker)],
        "classes": SafeString(classes_svg(result, speaker)),
        "chart": SafeString("".join(shares_svg(result, speaker, paper) for paper in (WIDE, NARROW))),
        "shares": words.share_rows(result, speaker, _MOST_LISTED),
        "savings": words.saving_rows(result, speaker, _MOST_LISTED),
        "savings_title": words.savings_title(result, speaker),
        "nothing_to_save": words.nothing_to_save(result, speaker),
        "is_cut_short": max(len(result.shares), len(result.savings)) > _MOST_LISTED,
        "most_listed": _MOST_LISTED,
        "no_certificate": speaker.gettext(words.NO_CERTIFICATE),
    }


def summary_context(contents: Contents) -> Data:
    """For a link's reader. Empty where the project has no envelope."""
    return result_context(contents.envelope) if contents.envelope else {}
