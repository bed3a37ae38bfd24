"""Assemblies with a round U, and envelopes made of them."""

from tests.builders import assembly, project, resistance


def plain(name, u, element="external_wall", **keys):
    """U is exactly `u`, plus any `delta_u` given."""
    return assembly(resistance(1 / u), **{"name": name, "element": element, "rsi": 0, "rse": 0, "delta_u": 0, **keys})


def opening(name, u, element="window"):
    return {"name": name, "element": element, "opening": {"u": u}}


def surface(name, area, **keys):
    return {"assembly": name, "area_m2": area, **keys}


def slab_detail(**keys):
    """1 m of a slab with R = 2 between fixed temperatures, so L = 0.5 and ψ = 0.5 − 0.2 = 0.3."""
    spans = {"in": [-10, 0], "out": [200, 210]}
    return {
        "name": "Edge",
        "rooms": {
            "in": {"temperature": 20, "surface_resistance": 0},
            "out": {"temperature": 0, "surface_resistance": 0},
        },
        "blocks": [
            {"x_mm": [0, 200], "y_mm": [0, 1000], "material": {"conductivity": 0.1}},
            *({"x_mm": span, "y_mm": [0, 1000], "room": room} for room, span in spans.items()),
        ],
        "flanking": [{"u": 0.2, "length_mm": 1000}],
        **keys,
    }


def house(**keys):
    """HT = 100·0.3 + 20·1.0 + 0.02·120 = 52.4, and Uem,R = 0.7·((30 + 30)/120 + 0.02) = 0.364."""
    whole = {"building": "new", "surfaces": [surface("Wall", 100), surface("Window", 20)]}
    return project(plain("Wall", 0.3), opening("Window", 1.0), **{"whole_envelope": whole, **keys})
