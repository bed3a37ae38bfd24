"""The example house: a masonry family house in Brno with a timber-framed wing and a flat-roofed one."""

from django.utils.translation import gettext

from envelope.engine.document import Assembly, Project, Settings, Site
from envelope.engine.document.project import Identification
from projects.examples.builder import build_ups

# Marked as on Czech drawings: S for walls and roofs, P for floors.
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
    marked = (
        assembly.model_copy(update={"name": f"{mark} {assembly.name}"})
        for mark, assembly in zip(MARKS.values(), build_ups(MARKS), strict=True)
    )
    return Project.of(settings, tuple(marked))


def example_wall() -> tuple[Assembly, Settings]:
    """The house's first assembly, with the settings that decide its result."""
    [wall] = build_ups([next(iter(MARKS))])
    return wall, Settings(site=SITE)
