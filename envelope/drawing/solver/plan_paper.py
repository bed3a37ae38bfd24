"""A plan on paper: its scale, outlines, rooms and dimensions."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Scale
from envelope.drawing.canvas.labels import LINE_HEIGHT, LabelRows, shortened, spread, text_width
from envelope.drawing.canvas.palette import stroke
from envelope.drawing.canvas.paper import Paper
from envelope.drawing.canvas.svg import Box
from envelope.drawing.heat import words
from envelope.drawing.solver.plan import Plan
from envelope.engine.solver import Floats, Mask
from envelope.voice import Voice, gettext_noop

_STRIP = 22  # around the plan, for the rooms' names
_CHAIN_WIDTH = 56
_THINNEST = 44
_OFF_CENTRE = 0.18  # of a room's name, since the middle is where a bridge has its coldest point
_AXES = "xyz"
_SIZE = gettext_noop("%(width)s × %(height)s mm")
_SLICE = gettext_noop("slice at %(axis)s = %(at)s mm")
_STRETCHED = gettext_noop("the thin side is enlarged")
_USUAL_ROOMS = {"inside": gettext_noop("inside"), "outside": gettext_noop("outside")}


class PlanSheet:
    def __init__(self, plan: Plan, voice: Voice, paper: Paper) -> None:
        self.plan, self.voice, self.paper = plan, voice, paper
        xs, ys = plan.lines
        self._size_mm = wide, tall = float(xs[-1] - xs[0]), float(ys[-1] - ys[0])
        room = paper.width - 2 * _STRIP - _CHAIN_WIDTH
        per_mm = min(room / wide, paper.tallest_plan / tall)
        self._is_stretched = min(wide, tall) * per_mm < _THINNEST
        width, height = max(wide * per_mm, _THINNEST), max(tall * per_mm, _THINNEST)
        left = _STRIP + min((room + _CHAIN_WIDTH - width) / 2, room - width)
        self.box = box = Box(left, _STRIP, left + width, _STRIP + height)
        self.bounds = Box(0, 0, box.right + _STRIP, box.bottom + _STRIP)
        self.x = Scale(xs[0], xs[-1], box.left, box.right)
        self.y = Scale(ys[0], ys[-1], *((box.top, box.bottom) if plan.is_turned else (box.bottom, box.top)))
        self._xs, self._ys = self.on_paper(xs, ys)

    def on_paper(self, xs: Floats, ys: Floats) -> tuple[Floats, Floats]:
        across, up = (np.interp(mm, scale[:2], scale[2:]) for mm, scale in ((xs, self.x), (ys, self.y)))
        return across, up

    def is_solid(self, x: float, y: float) -> bool:
        row = np.sum(self._ys < y if self.plan.is_turned else self._ys > y)
        return bool(self.plan.solid[np.sum(self._xs < x), row])

    def area(self, cells: Mask) -> str:
        """Path data for the cells. A column that repeats the one before it only widens its rectangles."""
        inner = cells[1:-1, 1:-1]
        changes = [0, *np.flatnonzero(np.diff(inner, axis=0).any(axis=1)) + 1, len(inner)]
        return "".join(
            f"M{self._xs[first]:.2f},{start:.2f}H{self._xs[last]:.2f}V{end:.2f}H{self._xs[first]:.2f}z"
            for first, last in pairwise(changes)
            for start, end in _runs(inner[first], self._ys)
        )

    def outlines(self) -> str:
        """Path data for every face of a block of material."""
        upright, level = self._faces(np.where(self.plan.solid, self.plan.owners, -1))
        return "".join(
            [
                *(
                    f"M{x:.1f},{a:.1f}V{b:.1f}"
                    for x, on in zip(self._xs, upright, strict=True)
                    for a, b in _runs(on, self._ys)
                ),
                *(
                    f"M{a:.1f},{y:.1f}H{b:.1f}"
                    for y, on in zip(self._ys, level, strict=True)
                    for a, b in _runs(on, self._xs)
                ),
            ]
        )

    def largest_box(self, cells: Mask) -> Box | None:
        """Of the cells' rectangles, about the one with the most room for a word."""
        inner = cells[1:-1, 1:-1]
        boxes = []
        for column in np.flatnonzero(inner.any(axis=1) & np.r_[True, np.diff(inner, axis=0).any(axis=1)]):
            for start, end in _runs(inner[column], np.arange(len(self._ys))):
                covered = np.r_[False, inner[:, int(start) : int(end)].all(axis=1), False]
                first = np.flatnonzero(~covered[: column + 1])[-1]
                last = column + np.flatnonzero(~covered[column + 1 :])[0]
                top, bottom = sorted(self._ys[[int(start), int(end)]].tolist())
                boxes.append(Box(self._xs.item(first), top, self._xs.item(last), bottom))
        return max(boxes, key=lambda box: min(box.width / 3, box.height), default=None)

    def rooms(self, names: Mapping[str, str] | None) -> Iterator[tuple[str, Box]]:
        """Each room's name and temperature with the space taken: in the room if it fits, or else beside the plan."""
        for room in self.plan.model.rooms:
            name = (names or {}).get(room.key) or (
                self.voice.gettext(_USUAL_ROOMS[room.key]) if room.key in _USUAL_ROOMS else room.key
            )
            label = f"{shortened(name, 150)} {words.celsius(room.temperature, self.voice)}"
            cells, half = self.plan.room(room.key), text_width(label) / 2 + 2
            within = self.largest_box(cells)
            if within and within.width > 2 * half and within.height > _STRIP:
                (x, y), is_upright = within.centre, False
            elif within and within.height > 2 * half and within.width > _STRIP:
                (x, y), is_upright = within.centre, True
            elif beside := self._beside(cells):
                x, y, is_upright = beside
            else:
                continue
            if is_upright:
                y = max(y, half)
                text = svg.text(0, 4, label, "text", bold=True)
                turn = f'transform="translate({x:.1f} {y:.1f}) rotate(-90)"'
                yield svg.group("room", [text], turn), Box(x - 7, y - half, x + 7, y + half)
            else:
                x = min(max(x, half), self.paper.width - half)
                yield (
                    svg.group("room", [svg.text(x, y + 4, label, "text", bold=True)]),
                    Box(x - half, y - 7, x + half, y + 7),
                )

    def dimensions(self) -> tuple[str, float]:
        """Chains below and to the right with a caption, and where that ends."""
        box, (xs, ys) = self.box, self.plan.lines
        across = self._chain(0)
        line = box.bottom + _STRIP + 6
        figures = [((self.x(a) + self.x(b)) / 2, self._length(a, b)) for a, b in pairwise(xs[across])]
        rows = LabelRows(figures, 0, self.paper.width)
        parts = [svg.dimension_line(self._xs[across].tolist(), line), rows.draw("across", line, above=False)]

        edges = sorted(ys[self._chain(1)].tolist(), reverse=not self.plan.is_turned)
        x = box.right + _STRIP + 6
        turned = svg.dimension_line([self.y(edge) for edge in edges], x)
        parts.append(svg.group("turned", [turned], 'transform="matrix(0 1 1 0 0 0)"'))
        wanted = [(self.y(a) + self.y(b)) / 2 for a, b in pairwise(edges)]
        centres = spread(wanted, [LINE_HEIGHT - 1] * len(wanted), 0, box.bottom + _STRIP)
        for (a, b), middle, y in zip(pairwise(edges), wanted, centres, strict=True):
            parts.append(svg.text(x + 15, y + 4, self._length(a, b), anchor="start"))
            if abs(y - middle) > 1.5:
                parts.append(svg.path(svg.trace([(x + 5, middle), (x + 13, y)]), stroke("muted", 0.6)))
        bottom = line + rows.height + LINE_HEIGHT
        parts.append(svg.text(self.paper.width / 2, bottom, self.caption))
        return svg.group("dimensions", parts), bottom + 5

    @property
    def caption(self) -> str:
        width, height = (words.millimetres(each, self.voice) for each in self._size_mm)
        notes = [self.voice.say(_SIZE, width=width, height=height)]
        if cut := self.plan.cut:
            notes.append(self.voice.say(_SLICE, axis=_AXES[cut[0]], at=words.millimetres(cut[1], self.voice)))
        if self.plan.is_close_up:
            notes.append(self.voice.gettext("close-up"))
        if self._is_stretched:
            notes.append(self.voice.gettext(_STRETCHED))
        return " · ".join(notes)

    def _length(self, start: float, end: float) -> str:
        return words.millimetres(round(abs(float(end - start)), 4), self.voice)

    @staticmethod
    def _faces(owners: np.ndarray) -> tuple[Mask, Mask]:
        """For each line of either axis, the cells along it where the owner changes. The frame closes every block."""
        framed = np.pad(owners[1:-1, 1:-1].astype(int) + 1, 1)
        return np.diff(framed, axis=0)[:, 1:-1] != 0, (np.diff(framed, axis=1)[1:-1] != 0).T

    def _chain(self, side: int) -> Sequence[int]:
        """The lines to dimension: all faces if their figures fit, or else the silhouette's, or else the ends."""
        lines, solid = self.plan.lines[side], self.plan.solid
        for owners in (np.where(solid, self.plan.owners, -1), solid - 1):
            chosen = sorted({0, *np.flatnonzero(self._faces(owners)[side].any(axis=1)).tolist(), len(lines) - 1})
            if side == 0:
                needed = sum(text_width(self._length(*ends)) + 7 for ends in pairwise(lines[chosen]))
            else:
                needed = (LINE_HEIGHT - 1) * (len(chosen) - 1)
            if needed <= (self.box.width, self.box.height)[side] + 2 * _STRIP:
                return chosen
        return [0, len(lines) - 1]

    def _beside(self, cells: Mask) -> tuple[float, float, bool] | None:
        """By the longest stretch of the frame that the room reaches, level ones first: x, y and whether upright."""
        spots = []
        for edge, inner in ((0, 1), (-1, -2)):
            y = self._ys[edge] + (_STRIP / 2 if self._ys[edge] > self.box.centre[1] else -_STRIP / 2)
            x = self._xs[edge] + (_STRIP / 2 if edge else -_STRIP / 2)
            for depth, weight in ((edge, 1), (inner, 0.9)):
                spots += [
                    (3 * weight * abs(b - a), a + (b - a) * _OFF_CENTRE, y, False)
                    for a, b in _runs(cells[1:-1, depth], self._xs)
                ]
                spots += [
                    (2 * weight * abs(b - a), x, (a + b) / 2, True) for a, b in _runs(cells[depth, 1:-1], self._ys)
                ]
        return max(spots)[1:] if spots else None


def _runs(flags: Mask, lines: np.ndarray) -> list[list[float]]:
    """From which line to which each unbroken row of cells reaches."""
    ends: list[list[float]] = lines[np.flatnonzero(np.diff(flags, prepend=False, append=False))].reshape(-1, 2).tolist()
    return ends
