"""The worked solution, as a textbook would set it out. Each topic is a module that only reads the result."""

from envelope.engine import AssemblyResult
from envelope.voice import Voice
from envelope.wording.bridges.worked import metal
from envelope.wording.heat.worked import (
    contact,
    corrections,
    ground,
    layers,
    limits,
    opening,
    resistance,
    summer,
    temperatures,
    transmittance,
)
from envelope.wording.moisture.worked import design_day, surface, year
from envelope.wording.worked.blocks import Note, Topic
from envelope.wording.worked.pen import Pen

_IN_ORDER = (
    metal.TOPIC,
    layers.TOPIC,
    resistance.TOPIC,
    opening.TOPIC,
    corrections.TOPIC,
    transmittance.TOPIC,
    limits.TOPIC,
    ground.TOPIC,
    surface.TOPIC,
    temperatures.TOPIC,
    design_day.TOPIC,
    year.TOPIC,
    summer.TOPIC,
    contact.TOPIC,
)


def worked_solution(result: AssemblyResult, voice: Voice) -> tuple[Topic, ...]:
    """A topic with nothing to say is left out, so an assembly without layers has none."""
    if result.lacks_field:
        return (transmittance.TOPIC.topic((Note(finding.say(voice)) for finding in result.reasons("u")), voice),)
    pen = Pen(voice)
    topics = (each.topic(each.write(result, pen), voice) for each in _IN_ORDER)
    return tuple(topic for topic in topics if topic.blocks)
