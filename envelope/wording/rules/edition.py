"""An edition in words: what it and its levels are called, and who set a limit."""

from envelope.engine import AssemblyResult
from envelope.engine.document import Settings
from envelope.engine.rules import Edition, LevelName
from envelope.voice import Term, Voice
from envelope.voice import gettext_noop as _

_USUAL_NAMES: dict[LevelName, str] = {
    "required": _("required"),
    "recommended": _("recommended"),
    "passive": _("passive"),
}
_TITLES: dict[LevelName, str] = {
    "required": _("Required U"),
    "recommended": _("Recommended U"),
    "passive": _("Passive-house U"),
}
_MEETS: dict[LevelName, str] = {
    "required": _("Meets the required value %(limit)s"),
    "recommended": _("Meets the recommended value %(limit)s"),
    "passive": _("Meets the passive-house value %(limit)s"),
}


def rules_name(settings: Settings, voice: Voice) -> str:
    """A standard's designation reads the same in every language."""
    if own := settings.own_rules:
        return own.name or voice.gettext("Own rule set")
    return settings.edition.designation


def rules_line(settings: Settings, voice: Voice) -> str:
    """An own set may be named after a standard, so its name never stands alone."""
    name = rules_name(settings, voice)
    return f"{name} ({entered_by(settings, voice)})" if settings.own_rules else name


def entered_by(settings: Settings, voice: Voice) -> str:
    """Who answers for the limits of an own rule set. It may hold users' text."""
    own = settings.own_rules
    if own is None or not own.entered_by:
        return voice.gettext("limits entered by the user")
    if own.amended:
        return voice.say(_("limits entered by %(who)s, and changed by the user"), who=own.entered_by)
    return voice.say(_("limits entered by %(who)s"), who=own.entered_by)


def own_level_name(edition: Edition, level: LevelName, voice: Voice) -> str | None:
    """None where the edition keeps the customary word."""
    name: str | None = getattr(edition.level_names, level)
    return voice.gettext(name) if isinstance(name, Term) else name


def level_name(edition: Edition, level: LevelName, voice: Voice) -> str:
    return own_level_name(edition, level, voice) or voice.gettext(_USUAL_NAMES[level])


def about_level(edition: Edition, level: LevelName, usual: str, named: str, voice: Voice, **values: object) -> str:
    """One of two marked messages. Czech declines the customary words, but can only quote a `%(name)s` it is given."""
    name = own_level_name(edition, level, voice)
    return voice.say(named if name else usual, name=name, **values)


def limit_title(edition: Edition, level: LevelName, voice: Voice) -> str:
    return about_level(edition, level, _TITLES[level], _("U of the level “%(name)s”"), voice)


def level_reached(edition: Edition, level: LevelName | None, limit: str, voice: Voice) -> str:
    """For U and ψ alike. None stands for no level, with the required value as the `limit`."""
    if level is None:
        usual, named = (
            _("Does not meet the required value %(limit)s"),
            _("Does not meet the level “%(name)s”, %(limit)s"),
        )
        return about_level(edition, "required", usual, named, voice, limit=limit)
    return about_level(edition, level, _MEETS[level], _("Meets the level “%(name)s”, %(limit)s"), voice, limit=limit)


def source_of(edition: Edition, voice: Voice, *paths: str) -> str:
    """Of a limit that follows from the edition's values at these paths."""
    if edition.is_entered(*paths):
        return voice.gettext(_("Limit entered by the user") if edition.by_user else _("Limit of the own rule set"))
    if edition.is_own:
        return voice.say(_("Built-in limit of %(standard)s"), standard=edition.designation)
    return edition.designation


def as_entered(line: str, edition: Edition, voice: Voice) -> str:
    """Someone else's name cannot stand among symbols, and the report's first page gives it."""
    return voice.say(
        _("%(line)s (entered by the user)") if edition.by_user else _("%(line)s (own rule set)"), line=line
    )


def u_limit_paths(result: AssemblyResult, level: LevelName) -> tuple[str, ...]:
    """The edition's values that this limit of U follows from."""
    element, edition, prevailing = result.element, result.edition, result.conditions.prevailing_temperature
    column = {"required": "required", "recommended": f"recommended_{result.weight}", "passive": "passive_max"}[level]
    paths = [f"limits.{element.key}.{column}"]
    if level == "recommended" and element.recommended_light != element.recommended_heavy and not result.opening:
        paths.append("light_under_kg_m2")
    if element.name_en != edition.built_in.elements[element.key].name_en:  # the row now holds for other slopes
        paths.append("steep_over_degrees")
    if len({_factor(each, prevailing) for each in (edition, edition.built_in)}) > 1:
        paths.append("prevailing")
    return tuple(paths)


def _factor(edition: Edition, prevailing: float) -> float | None:
    return edition.prevailing.limit_factor(prevailing) if prevailing >= edition.prevailing.least else None


def is_entered(result: AssemblyResult, level: LevelName) -> bool:
    return result.edition.is_own and result.edition.is_entered(*u_limit_paths(result, level))


def limit_source(result: AssemblyResult, level: LevelName, voice: Voice) -> str:
    return source_of(result.edition, voice, *u_limit_paths(result, level))


def condensate_paths(result: AssemblyResult) -> tuple[str, ...]:
    """The edition's values that the limit on the water held follows from. Empty where none is held or allowed."""
    kind = result.assembly.condensate_class
    if kind == "none" or not (result.monthly and result.monthly.wettest):
        return ()
    return f"condensate.{kind}", "condensate.light_up_to_kg_m3"
