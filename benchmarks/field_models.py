"""The validation cases of ISO 10211 and three framed walls, for the benchmark and the solver's tests."""

from envelope.engine.solver import Block, Model, Room, Span

WOOL, TIMBER, STEEL, PLASTERBOARD, OSB, EPS = 0.034 * 1.07, 0.18, 50, 0.22, 0.13, 0.039 * 1.03

ISO_CASE_1 = Model(
    (
        Block(((-10, 400), (-10, 800)), room="cold"),
        Block(((0, 400), (800, 810)), room="warm"),
        Block(((0, 400), (0, 800)), 1.0),
    ),
    (Room("warm", 20, 0), Room("cold", 0, 0)),
    tuple((x, y) for y in range(700, 0, -100) for x in range(100, 500, 100)),
)

ISO_CASE_2 = Model(
    (
        Block(((0, 500), (-10, 0)), room="inside"),
        Block(((0, 500), (47.5, 57.5)), room="outside"),
        Block(((0, 500), (0, 41.5)), 0.029),
        Block(((0, 500), (41.5, 47.5)), 1.15),
        Block(((0, 15), (36.5, 41.5)), 0.12),
        Block(((0, 500), (0, 1.5)), 230),
        Block(((0, 1.5), (0, 36.5)), 230),
        Block(((0, 15), (35, 36.5)), 230),
    ),
    (Room("inside", 20, 0.11), Room("outside", 0, 0.06)),
    ((0, 47.5), (500, 47.5), (0, 41.5), (15, 41.5), (500, 41.5), (0, 36.5), (15, 36.5), (0, 0), (500, 0)),
)
ISO_CASE_2_PROBES = (7.1, 0.8, 7.9, 6.3, 0.8, 16.4, 16.3, 16.8, 18.3)
ISO_CASE_2_FLOW = 9.5

ISO_CASE_4 = Model(
    (
        Block(((0, 1000), (-10, 0), (0, 1000)), room="outside"),
        Block(((0, 1000), (200, 610), (0, 1000)), room="inside"),
        Block(((0, 1000), (0, 200), (0, 1000)), 0.1),
        Block(((450, 550), (0, 600), (475, 525)), 50),
    ),
    (Room("inside", 1, 0.1), Room("outside", 0, 0.1)),
)


def wall(layers: list[tuple[float, float]], inserts: list[Block], period: tuple[float, ...], rsi: float) -> Model:
    """Layers of (mm, λ) along the first axis, from 1 °C inside to 0 °C outside, repeating along the other axes."""
    face: list[Span] = [(0, width) for width in period]
    blocks, depth = [Block(((-10, 0), *face), room="inside")], 0.0
    for thickness, conductivity in layers:
        blocks.append(Block(((depth, depth + thickness), *face), conductivity))
        depth += thickness
    blocks.append(Block(((depth, depth + 10), *face), room="outside"))
    rooms = Room("inside", 1, rsi), Room("outside", 0, 0.04)
    return Model((*blocks, *inserts), rooms, periodic=tuple(range(1, len(period) + 1)))


def timber_studs(rsi: float) -> Model:
    return wall([(12.5, PLASTERBOARD), (160, WOOL), (15, OSB)], [Block(((12.5, 172.5), (0, 60)), TIMBER)], (625,), rsi)


def steel_studs(rsi: float) -> Model:
    sheets = [((12.5, 13.1), (0, 50)), ((13.1, 161.9), (0, 1)), ((161.9, 162.5), (0, 50))]
    layers: list[tuple[float, float]] = [(12.5, PLASTERBOARD), (150, WOOL), (15, OSB), (40, EPS)]
    return wall(layers, [Block(sheet, STEEL) for sheet in sheets], (600,), rsi)


def crossed_studs(rsi: float) -> Model:
    timbers = [Block(((12.5, 72.5), (0, 625), (0, 60)), TIMBER), Block(((72.5, 232.5), (0, 60), (0, 625)), TIMBER)]
    return wall([(12.5, PLASTERBOARD), (220, WOOL), (15, OSB)], timbers, (625, 625), rsi)
