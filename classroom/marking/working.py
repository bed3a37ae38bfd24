"""The calculation step by step, with the engine's functions, from the true values or from a student's own."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from classroom.marking.mistakes import NO_SLIP, Slip
from classroom.marking.own_profile import face_temperatures, wet_layers, with_drops
from classroom.marking.own_thickness import sized_layer, thickness_needed
from classroom.marking.tolerance import accepts
from classroom.tasks.document import StepKind, Task
from envelope.engine import AssemblyResult
from envelope.engine.assembly.assess import assess_assembly
from envelope.engine.heat.check import check_between
from envelope.engine.heat.framing import fokin_mean, iso_mean
from envelope.engine.heat.layers import LayerResult, PartResult, assess_layers, conductivity_steps
from envelope.engine.heat.taper import assess_taper
from envelope.engine.heat.transmittance import (
    Stack,
    Surfaces,
    Transmittance,
    assess_surfaces,
    assess_transmittance,
)
from envelope.engine.moisture.design_day import assess_design_day
from envelope.engine.moisture.surface import assess_surface

NOWHERE = "nowhere"
_SMALLEST, _LARGEST = 1e-9, 1e7  # nothing can be calculated from a number beyond these
_ROUNDING_R = 0.01  # m²·K/W that a sum of rounded resistances can be off


@dataclass(frozen=True)
class Answer:
    step: StepKind
    value: float | str
    also: tuple[float | str, ...] = ()  # just as right


def layer_key(name: str, layer: LayerResult, position: int = 0) -> str:
    return f"{name}-{layer.index + 1}" + (f"-{position + 1}" if len(layer.parts) > 1 else "")


def solve(task: Task) -> tuple[AssemblyResult, dict[str, Answer]]:
    """The true answers to the ticked steps."""
    result = assess_assembly(task.assembly, task.settings)
    return result, work_through(task, result, {})


def work_through(
    task: Task, result: AssemblyResult, own: Mapping[str, float], slip: Slip = NO_SLIP
) -> dict[str, Answer]:
    """What each ticked step comes to if the earlier ones are as in `own`. A step that has no answer is left out."""
    working = _Working(task, result, own, slip)
    with np.errstate(all="raise", under="ignore"), suppress(ArithmeticError):
        working.run()
    return working.answers if task.kind == "calculate" else {}


class _Working:
    def __init__(self, task: Task, result: AssemblyResult, own: Mapping[str, float], slip: Slip) -> None:
        self.task, self.result, self.own, self.slip = task, result, own, slip
        self.assembly = task.assembly.model_copy(update={"heat_flow": slip.heat_flow or result.surfaces.heat_flow})
        self.answers: dict[str, Answer] = {}
        # Where some λ must be worked out, copying the others earns nothing.
        self.every_conductivity = not any(_is_raised(part) for layer in result.layers for part in layer.parts)

    def run(self) -> None:
        if self.result.opening:
            self._verdict(self._step("u", "u", self.result.opening.u))
            return
        stated = assess_layers(self.assembly, self.slip.heat_flow or self.result.surfaces.heat_flow)
        layers = [self._layer(layer) for layer in stated]
        faces = self._surfaces(layers)
        found = assess_transmittance(self.assembly, layers, faces)
        if found is None:
            return
        closed = found.closed
        thinnest = self._bounds(closed)
        r_total = found.r_total + closed.share * (self._areas(closed, thinnest) - closed.r_total)
        r_total = self._step("r_total", "r_total", r_total)
        delta_u = 0.0 if self.slip.code == "no_delta_u" else found.delta_u
        u = self._step("u", "u", 1 / r_total + delta_u)
        limit = self._verdict(u)
        is_plain = len(found.stacks) == 1 and not (closed.framing or closed.taper)
        with suppress(ArithmeticError):
            r_main = 1 / (u - delta_u) if self.slip.flux_from_u and u > delta_u else r_total
            self._profile(replace(closed, r_main=r_main) if is_plain else closed, faces)
        r_thinnest = 1 / (found.u_thinnest - found.delta_u) + closed.share * (thinnest - closed.r_thinnest)
        self._surface_factor(replace(found, u_thinnest=1 / r_thinnest + delta_u if closed.taper else u), faces)
        # What the student lost or gained in RT and in U stays so at any thickness, but their rounding of U does not.
        meant = (each for each in (delta_u, 0.0) if accepts(self.task, "u", u, 1 / r_total + each))
        u_shift = next(meant, u - 1 / r_total) - found.delta_u
        self._thickness(layers, replace(faces, rse=faces.rse + r_total - found.r_total), limit, u_shift)

    def _thickness(self, layers: Sequence[LayerResult], faces: Surfaces, limit: float | None, u_shift: float) -> None:
        if "thickness" not in self.task.steps or (layer := sized_layer(self.result)) is None:
            return
        # The true value is never dealt on the edge of a step, but a student's own may lie there.
        offsets = (0, -_ROUNDING_R, _ROUNDING_R) if self.own and not self.slip.code else (0,)
        level = self.task.thickness_level
        needed, *near = (
            thickness_needed(
                self.result, layers, replace(faces, rse=faces.rse + off), layer.index, level, limit, u_shift
            )
            for off in offsets
        )
        if needed is not None:
            self._answer("thickness", "thickness", float(needed), *(float(mm) for mm in near if mm is not None))

    def _answer(self, key: str, step: StepKind, value: float | str, *also: float | str) -> None:
        if step in self.task.steps:
            self.answers[key] = Answer(step, value, also)

    def _own(self, key: str, value: float, least: float = _SMALLEST) -> float:
        own = self.own.get(key)
        return own if own is not None and least <= own <= _LARGEST else value

    def _step(self, key: str, step: StepKind, value: float, least: float = _SMALLEST) -> float:
        """Note what the step comes to, and go on with what the student made of it."""
        self._answer(key, step, value)
        return self._own(key, value, least)

    def _layer(self, layer: LayerResult) -> LayerResult:
        parts = tuple(self._part(layer, position) for position in range(len(layer.parts)))
        main = next(own for own, stated in zip(parts, layer.parts, strict=True) if stated is layer.main)
        counted = self.slip.counts_from is not None and layer.index >= self.slip.counts_from
        return replace(layer, parts=parts, main=main, excluded=None if counted else layer.excluded)

    def _part(self, layer: LayerResult, position: int) -> PartResult:
        part = layer.parts[position]
        if not (part.steps or part.is_air):
            return part
        resistance, steps = part.resistance, part.steps
        if steps and part.material:
            penalties = () if self.slip.no_penalty else steps.penalties
            plain = self.assembly.textbook or self.slip.no_surcharge
            used = conductivity_steps(part.material, penalties, textbook=plain).used
            if self.every_conductivity or _is_raised(part):
                used = self._step(layer_key("lambda", layer, position), "conductivity", used)
            resistance *= steps.used / used
            if self.slip.code == "millimetres":
                resistance *= 1000
            elif self.slip.code == "no_settlement":
                resistance /= 1 - getattr(layer.layer, "settlement_percent", 0) / 100
            elif self.slip.code == "inverted" and resistance:
                resistance = 1 / resistance
        # Every layer is asked, or the questions would tell which count.
        key = layer_key("r", layer, position)
        self._answer(key, "resistances", *((resistance,) if layer.counted else (0.0, resistance)))
        resistance = self._own(key, resistance, _SMALLEST if layer.layer.kind == "framed" else 0)
        if steps and resistance and layer.thickness_mm:
            steps = replace(steps, used=steps.used * part.resistance / resistance)
        return replace(part, steps=steps, resistance=resistance)

    def _surfaces(self, layers: Sequence[LayerResult]) -> Surfaces:
        faces = assess_surfaces(self.assembly, layers)
        own = {}
        for key, value, slipped in (("rsi", faces.rsi, self.slip.rsi), ("rse", faces.rse, self.slip.rse)):
            # One can know a surface resistance and still leave it out of the sum.
            stated = self._step(key, "surfaces", value if slipped is None else slipped, least=0)
            own[key] = stated if slipped is None else slipped
        return replace(faces, rsi=own["rsi"], rse=own["rse"])

    def _bounds(self, stack: Stack) -> float:
        """RT with any framing combined, at a taper's thinnest point."""
        frame = stack.framing
        if frame is None:
            return stack.r_thinnest
        by_iso = frame.method == "iso"
        upper = self._step("r_upper", "bounds", frame.r_upper if by_iso else frame.fokin_upper)
        lower = self._step("r_lower", "bounds", frame.r_lower if by_iso else frame.fokin_lower)
        return iso_mean(upper, lower) if by_iso else frame.r_surfaces + fokin_mean(upper, lower)

    def _areas(self, stack: Stack, thinnest: float) -> float:
        """RT over the whole area."""
        frame = stack.framing
        taper = assess_taper(
            stack.layers, lambda added: thinnest + (frame.mean(added) - frame.r_total if frame else added)
        )
        if taper is None:
            return thinnest
        numbered = enumerate(taper.areas, 1)
        areas = (replace(area, u=self._step(f"area-{number}", "tapered_areas", area.u)) for number, area in numbered)
        return replace(taper, areas=tuple(areas)).r_total

    def _verdict(self, u: float) -> float | None:
        """Returns the required U."""
        limits = self.result.limits
        if limits is None:
            return None
        required = self._step("limit", "verdict", limits.required)
        self._answer("verdict", "verdict", check_between(u, u, replace(limits, required=required)).value)
        return required

    def _profile(self, stack: Stack, faces: Surfaces) -> None:
        if not {"temperatures", "condensation"} & set(self.task.steps):
            return
        conditions = self.result.conditions
        day = assess_design_day(stack, faces.rsi, conditions)
        temperatures = face_temperatures(self.result.layers, stack, day)
        last = stack.layers[-1].index + 1
        own: list[float] = []
        for face, value in enumerate(temperatures):
            key = f"theta-{face}"
            if face > last:
                self._answer(key, "temperatures", conditions.outdoor_temperature, value)
            else:
                # Each may also have been reached from the one before.
                chained = [own[-1] + value - temperatures[face - 1]] if own else []
                self._answer(key, "temperatures", value, *chained)
            own.append(self._own(key, value, -_LARGEST))
        if day.condensation is None or "condensation" not in self.result.applicable_checks:
            return
        if own != temperatures and (redone := with_drops(stack, own, conditions)):
            day = assess_design_day(*redone, conditions)
        wet = [str(layer.index + 1) for layer in wet_layers(stack, day)]
        self._answer("condenses", "condensation", "yes" if wet else "no")
        self._answer("where", "condensation", *(wet or [NOWHERE]))

    def _surface_factor(self, found: Transmittance, faces: Surfaces) -> None:
        if self.result.conditions.loses_heat:
            surface = assess_surface(found, faces.rsi, self.result.conditions, None, by_months=False)
            self._answer("f_rsi", "f_rsi", surface.f_rsi)


def _is_raised(part: PartResult) -> bool:
    return bool(part.steps and (part.steps.declared or part.steps.penalties))
