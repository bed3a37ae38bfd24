"""The whole assessment of an eight-layer wall against becalib's U and summer values.

Install the extra `benchmarks`, and run `python -m benchmarks.assessment`.
"""

import sys
from math import isclose

from becalib import Component, MaterialLayer

from benchmarks.timing import fastest, holds
from benchmarks.wall import PROJECT, WALL
from envelope.engine import assess, load

AT_MOST = 15


def main() -> int:
    project = load(PROJECT)
    values = ("conductivity", "density", "specific_heat")
    layers = [
        MaterialLayer(each["material"]["name"], each["thickness_mm"] / 1000, *(each["material"][key] for key in values))
        for each in WALL["layers"]
    ]
    # Both get their layers ready-made, and must agree on the wall.
    [wall] = assess(project).assemblies
    assert wall.monthly
    assert isclose(wall.u_base or 0, Component("Wall", layers, "Ho").thermal_transmittance_component)

    ours, theirs = fastest(lambda: assess(project).as_data(), lambda: Component("Wall", layers, "Ho"), rounds=500)
    met = holds(("Envelope: everything, with the year", ours), ("becalib: U and summer values", theirs), AT_MOST)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
