"""The example house: a masonry family house in Brno with a timber-framed wing and a flat-roofed one."""

from django.utils.translation import gettext

from envelope.engine.document import Assembly, Detail, Identification, Project, Settings, Site, WholeEnvelope
from projects.examples.builder import build_ups

# Marked as on Czech drawings: S for walls and roofs, P for floors, O for windows and D for doors.
MARKS = {
    "etics-wall": "S1",
    "timber-frame-wall": "S2",
    "pitched-roof": "S3",
    "ventilated-roof": "S4",
    "tapered-flat-roof": "S5",
    "ground-floor": "P1",
}
SITE = Site(town="Brno")


def example_house() -> Project:
    building = Identification(building=gettext("Detached family house, new build"), address=SITE.town)
    settings = Settings(name=gettext("Example house"), identification=building, site=SITE)
    marked = {**dict(zip(MARKS.values(), build_ups(MARKS), strict=True)), **_openings()}
    assemblies = (assembly.model_copy(update={"id": mark, "mark": mark}) for mark, assembly in marked.items())
    junctions = (
        Detail(id="corner", template="corner", wall="S1"),
        Detail(id="reveal", template="reveal", wall="S1", window="O1"),
    )
    return Project.of(settings, tuple(assemblies), junctions).with_envelope(_envelope())


def example_wall() -> tuple[Assembly, Settings]:
    """The house's first assembly, with the settings that decide its result."""
    [wall] = build_ups([next(iter(MARKS))])
    return wall, Settings(site=SITE)


def _openings() -> dict[str, Assembly]:
    """Typical of a new house with triple glazing; neither is a maker's product."""
    window = {"width_mm": 1230, "height_mm": 1480, "frame_mm": 115, "u_frame": 1.0, "u_glass": 0.6, "psi_glass": 0.04}
    return {
        "O1": Assembly.model_validate({"name": gettext("Window"), "element": "window", "opening": window}),
        "D1": Assembly.model_validate({"name": gettext("Front door"), "element": "door", "opening": {"u": 1.1}}),
    }


def _envelope() -> WholeEnvelope:
    """The house is 10 × 8 m under a 35° roof, the flat-roofed wing 8 × 5 m and the timber one 6 × 4 m."""
    surfaces = [
        {"id": "masonry", "assembly": "S1", "area_m2": 158},
        {"assembly": "O1", "area_m2": 25.5, "deducted_from": "masonry"},
        {"assembly": "D1", "area_m2": 2.3, "deducted_from": "masonry"},
        {"id": "timber", "assembly": "S2", "area_m2": 34.7},
        {"assembly": "O1", "area_m2": 7.3, "deducted_from": "timber"},
        {"assembly": "S3", "area_m2": 97.7},
        {"assembly": "S4", "area_m2": 24.4},
        {"assembly": "S5", "area_m2": 40},
        {"assembly": "P1", "area_m2": 144},
    ]
    junctions = [{"detail": "corner", "length_m": 16.8}, {"detail": "reveal", "length_m": 58.7}]
    return WholeEnvelope.model_validate({"drop_assembly_delta_u": True, "surfaces": surfaces, "junctions": junctions})
