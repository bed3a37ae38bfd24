"""The JSON form of an assembly's result. These keys are public."""

from typing import Any

from envelope.engine.assembly.result import PUBLIC_FIGURES, AssemblyResult
from envelope.engine.bridges import BridgeResult
from envelope.voice import Voice

_THICKNESS_KEYS = ("layer", "required", "recommended", "passive")
_MONTHLY_KEYS = ("accumulated", "max_accumulated", "limit", "dries_out", "drying_reserve")
_DYNAMIC_KEYS = ("periodic_transmittance", "decrement_factor", "time_shift_h", "heat_capacity_inside")

_NOT_ENTERED = {"conductivity": None, "resistance": None}


def assembly_data(result: AssemblyResult, voice: Voice) -> dict[str, Any]:
    return {
        **_pick(result, *PUBLIC_FIGURES),
        **(dict.fromkeys(("rsi", "rse", "weight")) if result.opening else {}),
        "layers": [
            _pick(layer, "conductivity", "resistance", "counted") | (_NOT_ENTERED if layer.is_unknown else {})
            for layer in result.layers
        ],
        "thickness_for": result.thickness_for and _pick(result.thickness_for, *_THICKNESS_KEYS),
        "temperatures": _plain(result.temperatures),
        "condensation": result.condensation and _pick(result.condensation, "rate", "zones_mm"),
        "monthly": result.monthly and _pick(result.monthly, *_MONTHLY_KEYS),
        "dynamic": result.dynamic and _pick(result.dynamic, *_DYNAMIC_KEYS),
        "floor_class": result.contact and result.contact.floor_class,
        "floor_need": result.floor_need and result.floor_need._asdict(),
        "ground": result.ground and _pick(result.ground, "u"),
        "field": result.field and _pick(result.field, "u_base", "f_rsi"),
        "bridges": [_bridge(each) for each in result.bridges],
        "checks": _pick(result.checks, *result.checks.names),
        "findings": [{"code": finding.code, "message": finding.say(voice)} for finding in result.findings],
    }


def _bridge(bridge: BridgeResult) -> dict[str, object]:
    return {
        "layer": bridge.layer.index,
        **_pick(bridge, "kind", "percent", "counted_by"),
        "psi" if bridge.kind == "profile" else "chi": bridge.transmittance if bridge.solution else None,
        "f_rsi": bridge.f_rsi,
    }


def _pick(source: object, *keys: str) -> dict[str, object]:
    return {key: _plain(getattr(source, key)) for key in keys}


def _plain(value: object) -> object:
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return str(value) if isinstance(value, str) else value
