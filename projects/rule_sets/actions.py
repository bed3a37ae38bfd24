"""What the buttons of the Limits page do. Each can be repeated after a conflict without harm."""

from django.http import Http404

from envelope.accounts.identity import current_user
from envelope.engine.document import InvalidProjectError, RuleSet, Settings
from envelope.voice import gettext_noop
from envelope.web.live.actions import Action, Edit
from projects.models import KeptRuleSet
from projects.rule_sets.kept_sets import KeptSets
from projects.rule_sets.site_default import current_offer

VIEW_KEYS = ("rescued", "deleted")


def copy_built_in(edit: Edit) -> None:
    if _own(edit) is None:
        edit.data["rules"] = {"name": _kept_sets(edit).free_name(), "based_on": _base_key(edit)}
    _finish(edit, "f-rules.name")


def use_built_in(edit: Edit) -> None:
    _switch(edit, None)


def use_offered(edit: Edit) -> None:
    if (offer := current_offer()) is None:
        raise LookupError("offer")
    if edit.arguments.get("shown", offer.stamp) != offer.stamp:
        raise InvalidProjectError.because(
            gettext_noop("The site’s default has been replaced meanwhile. Check it, and choose again.")
        )
    _switch(edit, offer.rules)


def use_kept(edit: Edit) -> None:
    _switch(edit, _chosen(edit).document)


def keep(edit: Edit) -> None:
    rules, kept_sets = _own_or_gone(edit), _kept_sets(edit)
    if all(kept.document != rules for kept in kept_sets.sets()):
        edit.data["rules"] = kept_sets.add(rules).data
    _finish(edit, "in-force")


def overwrite_kept(edit: Edit) -> None:
    kept = _chosen(edit)
    kept.data = _own_or_gone(edit).as_data() | {"name": str(kept)}
    kept.save()
    _finish(edit, "in-force")


def delete_kept(edit: Edit) -> None:
    kept = _chosen(edit)
    _kept_sets(edit).delete(kept)
    _finish(edit, "undo-delete", deleted=str(kept.pk))


def restore_kept(edit: Edit) -> None:
    _kept_sets(edit).restore(_chosen(edit, deleted=True))
    _finish(edit, "kept-sets")


def _switch(edit: Edit, rules: RuleSet | None) -> None:
    """None goes back to the edition that the project's set is based on."""
    rescued = _kept_sets(edit).rescue(_own(edit), rules)
    edit.data["rules"] = rules.as_data() if rules else _base_key(edit)
    _finish(edit, "in-force", rescued=str(rescued.pk) if rescued else "")


def _base_key(edit: Edit) -> str:
    return Settings.model_validate(edit.data).edition.key


def _finish(edit: Edit, focus: str, **shown: str) -> None:
    edit.focus, edit.view = focus, dict.fromkeys(VIEW_KEYS, "") | shown


def _kept_sets(edit: Edit) -> KeptSets:
    if (user := current_user(edit.request)) is None:
        raise Http404
    return KeptSets(user)


def _chosen(edit: Edit, *, deleted: bool = False) -> KeptRuleSet:
    kept = _kept_sets(edit).find(edit.arguments["set"], deleted=deleted)
    if kept is None:
        raise LookupError("set")
    return kept


def _own(edit: Edit) -> RuleSet | None:
    return Settings.model_validate(edit.data).own_rules


def _own_or_gone(edit: Edit) -> RuleSet:
    rules = _own(edit)
    if rules is None:
        raise LookupError("rules")
    return rules


ACTIONS: dict[str, Action] = {
    "copy_built_in_rules": copy_built_in,
    "use_built_in_rules": use_built_in,
    "use_offered_rules": use_offered,
    "use_kept_rules": use_kept,
    "keep_rules": keep,
    "overwrite_kept_rules": overwrite_kept,
    "delete_kept_rules": delete_kept,
    "restore_kept_rules": restore_kept,
}
