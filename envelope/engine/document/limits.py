"""What a project file may hold. Forms and importers validate against the same ranges."""

from typing import NamedTuple


class Range(NamedTuple):
    least: float
    most: float


FILE_BYTES = 10 * 1024 * 1024
REPORT_BYTES = 50 * 1024 * 1024
ASSEMBLIES = 500
LAYERS = 60
FRAMED_LAYERS = 6
SLIGHTLY_VENTILATED_LAYERS = 6  # each repeats the whole calculation
PARTS = 8
SECTIONS = 1000
TAPERED_AREAS = 50
PENALTIES = 10
NAME_LENGTH = 200
SOURCE_LENGTH = 500
ID_LENGTH = 64

THICKNESS_MM = Range(0.001, 5000)
CONDUCTIVITY = Range(0.002, 500)
SURCHARGE_PERCENT = Range(0, 100)
DENSITY = Range(0.1, 25_000)
SPECIFIC_HEAT = Range(1, 10_000)
MU = Range(0.01, 100_000_000)
PENALTY_PERCENT = Range(0, 1000)
SETTLEMENT_PERCENT = Range(0, 50)
SD_M = Range(0, 10_000_000)
RESISTANCE = Range(0, 100)
SURFACE_RESISTANCE = Range(0, 5)
DELTA_U = Range(0, 2)
WIDTH_MM = Range(0.01, 100_000)
AREA_M2 = Range(0.001, 1_000_000)
OPENINGS_MM2 = Range(0, 10_000_000)
SLOPE_PERCENT = Range(0, 100)
TEMPERATURE = Range(-60, 60)
HUMIDITY = Range(1, 100)
HUMIDITY_MARGIN = Range(0, 30)
ALTITUDE_M = Range(0, 2000)
