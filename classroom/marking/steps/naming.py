"""The keys, marks and titles by which questions name a layer or one of its parts."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.heat import LayerResult
from envelope.voice import Voice
from envelope.wording.layers import layer_title, part_title


def numbered_title(layer: LayerResult, voice: Voice) -> str:
    return f"{layer.index + 1}. {layer_title(layer, voice)}"


def part_mark(layer: LayerResult, position: int) -> str:
    """The layer's number, and a letter if it has several parts: 4b."""
    return f"{layer.index + 1}{chr(ord('a') + position) if len(layer.parts) > 1 else ''}"


def part_key(name: str, layer: LayerResult, position: int) -> str:
    return f"{name}-{layer.index + 1}" + (f"-{position + 1}" if len(layer.parts) > 1 else "")


def labelled_parts(result: AssemblyResult, voice: Voice) -> Iterator[tuple[LayerResult, int, str]]:
    for layer in result.layers:
        for position in range(len(layer.parts)):
            if len(layer.parts) > 1:
                yield layer, position, f"{part_mark(layer, position)}. {part_title(layer, position, voice)}"
            else:
                yield layer, position, numbered_title(layer, voice)
