"""Why a model cannot be solved."""

from envelope.voice import ENGLISH, Voice, gettext_noop

MESSAGES = {
    "no_room": gettext_noop("The detail has no room. Add a block of indoor air and one of outdoor air."),
    "no_material": gettext_noop("The detail has no material, or rooms cover all of it."),
    "no_size": gettext_noop("Block %(block)s has no size: it must end beyond its start on every axis."),
    "mixed_axes": gettext_noop("Block %(block)s does not fit the others: give all blocks two axes, or all three."),
    "no_filling": gettext_noop("Block %(block)s needs either a room or a material with a conductivity above zero."),
    "unknown_room": gettext_noop("Block %(block)s belongs to the room “%(room)s”, which the detail does not have."),
    "bad_room": gettext_noop(
        "The room “%(room)s” needs a name of its own, a temperature and a surface resistance of zero or more."
    ),
    "idle_room": gettext_noop("The room “%(room)s” touches no material."),
    "island": gettext_noop("Block %(block)s floats: neither it nor any material joined to it touches a room."),
    "probe_outside": gettext_noop("Probe %(probe)s lies outside the material."),
    "too_many_nodes": gettext_noop(
        "The detail needs at least %(nodes)s nodes, and the limit is %(limit)s. Use fewer blocks, or align their edges."
    ),
    "unsolvable": gettext_noop(
        "The field cannot be solved: its sizes or conductivities differ too widely. Leave out the thinnest blocks."
    ),
}


class FieldError(ValueError):
    """`code` is a key of `MESSAGES`, and `block` the index of the block at fault, if there is one."""

    def __init__(self, code: str, block: int | None = None, values: dict[str, object] | None = None) -> None:
        super().__init__(code, block, values)
        self.code, self.block, self.values = code, block, values or {}

    def say(self, voice: Voice) -> str:
        return voice.say(MESSAGES[self.code], **self.values)

    def __str__(self) -> str:
        return self.say(ENGLISH)
