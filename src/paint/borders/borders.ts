// https://www.w3.org/TR/css-backgrounds-3/#borders
import {
  cornersOf,
  type Edges,
  insetRect,
  isEmpty,
  type Point,
  type Rect,
  rectFromEdges,
} from '../../geometry/rect.js';
import { innerEdgeOf, insetRoundedRect, type RoundedRect } from '../../geometry/rounded-rect.js';
import { polygon, type Ring, roundedRectPath, type Segment } from '../../geometry/shape.js';
import { clip, type DisplayItem, fill, type Rgba } from '../display-list.js';
import { bandsOf, type BorderSide, depthOf, mapSides, type Side, SIDES } from './border-sides.js';
import { dashedLine, dashedLoop } from './dashes.js';

type Sides = Edges<BorderSide>;
/** Whether the side being painted covers the whole corner that it shares with this one, and not half. */
type TakesCorner = (other: Side) => boolean;

/** In widths of the thickest side: enough to cover the ring at any corner. The ring's clip trims it. */
const DASH_PEN = 2.2;

const shows = ({ width, style, color }: BorderSide): boolean =>
  width > 0 && color.a > 0 && style !== 'none' && style !== 'hidden';
const isDashed = ({ style }: BorderSide): boolean => style === 'dashed' || style === 'dotted';
const sameColor = (a: Rgba, b: Rgba): boolean => a.r === b.r && a.g === b.g && a.b === b.b && a.a === b.a;

function looksAlike(sides: Sides, a: Side, b: Side): boolean {
  if (isDashed(sides[a]) || isDashed(sides[b]))
    return sides[a].style === sides[b].style && sameColor(sides[a].color, sides[b].color);
  const [first, second] = [bandsOf(sides[a], a), bandsOf(sides[b], b)];
  return (
    first.length === second.length &&
    first.every((band, i) => band.to === second[i].to && sameColor(band.color, second[i].color))
  );
}

export function paintBorder(outer: RoundedRect, sides: Sides): DisplayItem[] {
  const present = SIDES.filter((side) => sides[side].width > 0);
  if (isEmpty(outer) || !present.some((side) => shows(sides[side]))) return [];
  const [first] = present;
  const isUniform = present.every((side) => side === first || (shows(sides[side]) && looksAlike(sides, side, first)));
  const isLoop = isUniform && (!isDashed(sides[first]) || present.every((side) => curvesInside(outer, sides, side)));
  return isLoop ? paintLoop(outer, sides, first) : paintSideBySide(outer, sides);
}

/** As in Chromium, dashes follow a curve only where the inner edge has one. */
function curvesInside(outer: RoundedRect, sides: Sides, side: Side): boolean {
  const { radii } = innerEdgeOf(outer, insetsAt(1, sides));
  const start = SIDES.indexOf(side);
  return radii !== undefined && (radii[start].x > 0 || radii[(start + 1) % 4].x > 0);
}

/** Sides that look alike are painted together, and those that hide the most come last. */
function paintSideBySide(outer: RoundedRect, sides: Sides): DisplayItem[] {
  const items: DisplayItem[] = [];
  const pending = new Set(
    (['top', 'bottom', 'right', 'left'] as const)
      .filter((side) => shows(sides[side]))
      .sort((a, b) => paintRank(sides[a]) - paintRank(sides[b])),
  );
  for (const side of pending) {
    const alike = [...pending].filter((other) => looksAlike(sides, side, other));
    for (const other of alike) pending.delete(other);
    // A side takes a whole corner that an opaque one will cover: two soft diagonals would let the background through.
    const takesCorner: TakesCorner = (other) =>
      sides[other].width === 0 ||
      (alike.includes(other) && isDashed(sides[other])) ||
      (pending.has(other) && coversItsArea(sides[other]));
    items.push(...paintAlikeSides(outer, sides, alike, takesCorner));
  }
  return items;
}

function paintAlikeSides(outer: RoundedRect, sides: Sides, alike: Side[], takesCorner: TakesCorner): DisplayItem[] {
  if (isDashed(sides[alike[0]]) && !alike.some((side) => curvesInside(outer, sides, side))) {
    const lines = alike.map((side) => paintDashedSide(outer, sides, side, takesCorner));
    return outer.radii ? [clip(outer, lines)] : lines;
  }
  if (!outer.radii) return paintStraightSides(outer, sides, alike, takesCorner);
  const wedges = alike.flatMap((side) => wedgeOf(outer, sides, side));
  return [clip({ path: wedges }, paintLoop(outer, sides, alike[0]))];
}

function coversItsArea(side: BorderSide): boolean {
  return side.color.a === 1 && !isDashed(side) && side.style !== 'double';
}

/** Solid sides rank highest, then others without gaps; within each kind, the more opaque. */
function paintRank(side: BorderSide): number {
  if (side.style === 'solid') return 4 + side.color.a;
  return (coversItsArea(side) ? 2 : 0) + side.color.a;
}

function insetsAt(share: number, sides: Sides): Edges {
  return mapSides((side) => depthOf(share, sides[side].width, side));
}

/** All the way round, in the style of one side. */
function paintLoop(outer: RoundedRect, sides: Sides, side: Side): DisplayItem[] {
  const ring = (from: number, to: number): Ring => ({
    outer: from === 0 ? outer : innerEdgeOf(outer, insetsAt(from, sides)),
    inner: innerEdgeOf(outer, insetsAt(to, sides)),
  });
  const { style, width, color } = sides[side];
  if (style !== 'dashed' && style !== 'dotted') {
    // An outer band runs on under an opaque inner one, so that no seam shows between their curves.
    return bandsOf(sides[side], side).map(({ from, to, color }) =>
      fill(ring(from, coversItsArea(sides[side]) ? 1 : to), color),
    );
  }
  const halfWidths = mapSides((each) => sides[each].width / 2);
  const middle = roundedRectPath(insetRoundedRect(outer, halfWidths));
  const pen = DASH_PEN * Math.max(...SIDES.map((each) => sides[each].width));
  return [clip(ring(0, 1), [fill(dashedLoop(style, middle, width, pen), color)])];
}

/** The side's part of what lies between two rects: cut on the diagonal at each corner that it does not take. */
function quadOf(outer: Rect, inner: Rect, side: Side, takesCorner: TakesCorner): Point[] {
  const i = SIDES.indexOf(side);
  const [outside, inside] = [cornersOf(outer), cornersOf(inner)];
  const innerEnd = (corner: number, neighbour: Side): Point => {
    if (!takesCorner(neighbour)) return inside[corner];
    return i % 2 ? { x: inside[corner].x, y: outside[corner].y } : { x: outside[corner].x, y: inside[corner].y };
  };
  const next = (i + 1) % 4;
  return [outside[i], outside[next], innerEnd(next, SIDES[next]), innerEnd(i, SIDES[(i + 3) % 4])];
}

function asRect([a, b, c, d]: Point[]): Rect | undefined {
  const isUpright = (a.x === d.x && b.x === c.x && a.y === b.y) || (a.y === d.y && b.y === c.y && a.x === b.x);
  return isUpright
    ? rectFromEdges(Math.min(a.x, c.x), Math.min(a.y, c.y), Math.max(a.x, c.x), Math.max(a.y, c.y))
    : undefined;
}

function paintStraightSides(outer: Rect, sides: Sides, alike: Side[], takesCorner: TakesCorner): DisplayItem[] {
  return bandsOf(sides[alike[0]], alike[0]).flatMap(({ from, to, color }) => {
    const [outside, inside] = [from, to].map((share) => insetRect(outer, insetsAt(share, sides)));
    if (color.a < 1)
      return fill({ path: alike.flatMap((side) => polygon(quadOf(outside, inside, side, takesCorner))) }, color);
    const quads = alike.map((side) =>
      quadOf(outside, inside, side, (other) => alike.includes(other) || takesCorner(other)),
    );
    return quads.map((quad) => fill(asRect(quad) ?? { path: polygon(quad) }, color));
  });
}

function paintDashedSide(outer: Rect, sides: Sides, side: Side, takesCorner: TakesCorner): DisplayItem {
  const inner = insetRect(outer, insetsAt(1, sides));
  const { style, color } = sides[side];
  const strip = asRect(quadOf(outer, inner, side, () => true))!;
  const line = fill(
    dashedLine(style === 'dotted' ? 'dotted' : 'dashed', strip, side === 'top' || side === 'bottom'),
    color,
  );
  const quad = quadOf(outer, inner, side, (other) => (color.a === 1 || sides[other].width === 0) && takesCorner(other));
  return clip(asRect(quad) ?? { path: polygon(quad) }, [line]);
}

/** The side's share of a rounded border: each corner is split on the line from its outer through its inner point. */
function wedgeOf(outer: RoundedRect, sides: Sides, side: Side): Segment[] {
  const inner = innerEdgeOf(outer, insetsAt(1, sides));
  const [outside, inside] = [cornersOf(outer), cornersOf(inner)];
  const innerEnd = (corner: number): Point => {
    const [dx, dy] = [inside[corner].x - outside[corner].x, inside[corner].y - outside[corner].y];
    const radius = inner.radii?.[corner];
    if (!radius?.x || (dx === 0 && dy === 0)) return inside[corner];
    // As far as the chord of the inner curve.
    const reach = 1 / (Math.abs(dx) / radius.x + Math.abs(dy) / radius.y);
    return { x: inside[corner].x + dx * reach, y: inside[corner].y + dy * reach };
  };
  const i = SIDES.indexOf(side);
  const next = (i + 1) % 4;
  return polygon([outside[i], outside[next], innerEnd(next), innerEnd(i)]);
}
