"""Assemblies to ask advice about: the library's, each spoilt in several ways, and seeded random ones of each kind."""

from random import Random

from envelope.engine.document import Assembly
from materials.models import Material
from projects.examples.builder import build_ups, recipes
from tests.builders import air, assembly, foil, framed, solid

KEEPS = ("keep_facade", "keep_inside", "keep_thickness")
_THIN_INSULATION_MM = 60


def library_cases():
    """As they are, with thin insulation, and without their inner foils."""
    for key, built in zip(recipes(), build_ups(recipes()), strict=True):
        data = built.as_data()
        thin = [
            layer | {"thickness_mm": _THIN_INSULATION_MM} if _insulates(layer) else layer for layer in data["layers"]
        ]
        bare = [layer for layer in data["layers"][:-2] if _category(layer) != "membrane"] + data["layers"][-2:]
        yield key, built
        for name, layers in {"thin": thin, "no foil": bare}.items():
            if layers != data["layers"]:
                yield f"{key}, {name}", Assembly.model_validate(data | {"layers": layers})


def random_cases(count, seed):
    chance = Random(seed)
    maker = _Maker(chance)
    kinds = (maker.timber_roof, maker.timber_wall, maker.masonry_wall, maker.lined_wall, maker.concrete_roof)
    for number in range(count):
        kind = kinds[number % len(kinds)]
        keys = {key: True for key in (*KEEPS, "no_condensation") if chance.random() < 0.15}
        yield f"{kind.__name__} {number}", Assembly.model_validate(kind() | keys)


def _category(layer):
    return layer.get("material", layer.get("parts", [{}])[-1].get("material", {})).get("category", "")


def _insulates(layer):
    return _category(layer).startswith("insulation") and layer.get("thickness_mm", 0) > _THIN_INSULATION_MM


class _Maker:
    def __init__(self, chance):
        self.pick = lambda *choices: chance.choice(choices)
        self.entries = {entry.key: entry for entry in Material.objects.all()}

    def material(self, *keys):
        return self.entries[self.pick(*keys)].as_document().as_data()

    def layer(self, *keys, mm=()):
        entry = self.entries[self.pick(*keys)]
        return solid(self.pick(*mm) if mm else entry.usual_thickness_mm, entry.as_document().as_data())

    def lining(self):
        return [
            self.layer("gypsum-plasterboard"),
            *self.pick([], [air(40)]),
            *self.pick([], *([foil(sd)] for sd in (2, 20, 180, 1500))),
        ]

    def frame(self):
        filling = self.material("mineral-wool-between-rafters", "isocell-blown-cellulose", "flexible-wood-fibre-batt")
        return framed(self.pick(100, 160, 240, 300), (60, self.material("softwood-across-the-grain")), (565, filling))

    def masonry(self):
        return self.layer("solid-brick-masonry-1800", "ytong-klasik-aerated-concrete", "reinforced-concrete-2400")

    def waterproofing(self):
        return self.layer("plasticised-pvc-roofing-membrane", "sbs-modified-bitumen-sheet", "epdm-membrane")

    def etics(self, *boards):
        render = self.layer("thin-coat-silicate-render", "thin-coat-acrylic-render")
        return [self.layer(*boards, mm=(40, 60, 120)), self.layer("etics-adhesive-and-base-coat"), render]

    def timber_roof(self):
        deck = self.layer("softwood-across-the-grain", "oriented-strand-board")
        above = self.pick([], [], [self.layer("eps-150", "foil-faced-pir-board", mm=(40, 100))])
        return assembly(*self.lining(), self.frame(), deck, *above, self.waterproofing(), element="roof")

    def timber_wall(self):
        sheathing = self.layer("oriented-strand-board", "plywood-500", "fibreboard-mdf-600")
        outside = self.pick(
            self.etics("polystyrene-eps-70-f", "steico-protect-h-render-board", "foil-faced-pir-board"),
            [air(40, self.pick(0, 20_000)), self.layer("softwood-across-the-grain", "steel")],
            [self.layer("lime-cement-plaster")],
        )
        return assembly(*self.lining(), self.frame(), sheathing, *outside)

    def masonry_wall(self):
        outside = self.pick([self.layer("lime-cement-plaster")], self.etics("eps-70", "stone-wool-facade-board"))
        return assembly(self.layer("lime-plaster"), self.masonry(), *outside)

    def lined_wall(self):
        bonded = [self.layer("lime-plaster"), self.layer("multipor-mineral-board", "eps-70", mm=(60, 160))]
        inside = self.pick(bonded, [*self.lining(), self.layer("knauf-insulation-mpn", mm=(60, 160))])
        return assembly(*inside, self.masonry(), self.layer("lime-cement-plaster"))

    def concrete_roof(self):
        barrier = self.pick([], [self.layer("polyethylene-film-ldpe", "oxidised-bitumen-sheet-ipa")])
        boards = [self.layer("eps-100", "eps-150", "stone-wool-flat-roof-board", mm=(40, 160)) for _ in range(2)]
        return assembly(self.layer("reinforced-concrete-2400"), *barrier, *boards, self.waterproofing(), element="roof")
