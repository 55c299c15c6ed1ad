// https://www.w3.org/TR/css-backgrounds-3/#borders
import { cornersOf, type Edges, insetRect, isEmpty, type Point, type Rect, rectFromEdges } from '../geometry/rect.js';
import { innerEdgeOf, insetRoundedRect, type RoundedRect } from '../geometry/rounded-rect.js';
import { polygon, roundedRectPath, type Segment } from '../geometry/shape.js';
import { type BorderStyle, type ComputedStyle, resolveColor, type StyleColor } from '../style/computed-style.js';
import { dashedLine, dashedLoop } from './dashes.js';
import { clip, type DisplayItem, fill, type Rgba } from './display-list.js';
import { shade } from './shading.js';

export type Side = keyof Edges;
/** Clockwise. Side `i` runs from corner `i`, counted from the top left, to the next. */
export const SIDES: readonly Side[] = ['top', 'right', 'bottom', 'left'];

export interface BorderSide {
  /** In pixels. */
  readonly width: number;
  readonly style: BorderStyle;
  readonly color: Rgba;
}

/** Part of a border's thickness in one colour, between two shares of it counted from the outside. */
export interface Band {
  readonly from: number;
  readonly to: number;
  readonly color: Rgba;
}

/** What Chromium shades in place of `currentcolor`. */
const DEFAULT_RELIEF: Rgba = { r: 238, g: 238, b: 238, a: 1 };
const RELIEF_STYLES = new Set<BorderStyle>(['inset', 'outset', 'groove', 'ridge']);
const CAPITALISED = { top: 'Top', right: 'Right', bottom: 'Bottom', left: 'Left' } as const;

export function mapSides<Value>(valueOf: (side: Side) => Value): Edges<Value> {
  return { top: valueOf('top'), right: valueOf('right'), bottom: valueOf('bottom'), left: valueOf('left') };
}

export function borderSideOf(computed: ComputedStyle, side: Side, width: number): BorderSide {
  const style = computed[`border${CAPITALISED[side]}Style`];
  const color: StyleColor = computed[`border${CAPITALISED[side]}Color`];
  const isDefaultRelief = color === 'currentcolor' && RELIEF_STYLES.has(style) && !computed.display.includes('table');
  return { width, style, color: isDefaultRelief ? DEFAULT_RELIEF : resolveColor(color, computed.color) };
}

export function borderSidesOf(style: ComputedStyle, widths: Edges): Edges<BorderSide> {
  return mapSides((side) => borderSideOf(style, side, widths[side]));
}

const shows = ({ width, style, color }: BorderSide): boolean =>
  width > 0 && color.a > 0 && style !== 'none' && style !== 'hidden';
const isDashed = ({ style }: BorderSide): boolean => style === 'dashed' || style === 'dotted';
const sameColor = (a: Rgba, b: Rgba): boolean => a.r === b.r && a.g === b.g && a.b === b.b && a.a === b.a;

export function bandsOf({ style, width, color }: BorderSide, side: Side): Band[] {
  const isTopLeft = side === 'top' || side === 'left';
  if (style === 'double' && width >= 3)
    return [
      { from: 0, to: 1 / 3, color },
      { from: 2 / 3, to: 1, color },
    ];
  if (style === 'inset' || style === 'outset')
    return [{ from: 0, to: 1, color: shade(color, isTopLeft === (style === 'inset')) }];
  if ((style !== 'groove' && style !== 'ridge') || width <= 1) return [{ from: 0, to: 1, color }];
  const isOuterDark = isTopLeft === (style === 'groove');
  return [
    { from: 0, to: 1 / 2, color: shade(color, isOuterDark) },
    { from: 1 / 2, to: 1, color: shade(color, !isOuterDark) },
  ];
}

/** In whole pixels from the outside. Of two halves, the upper or left one gets the odd pixel. */
export function depthOf(share: number, width: number, side: Side): number {
  if (share === 1) return width;
  return share === 1 / 2 && (side === 'bottom' || side === 'right') ? Math.floor(width / 2) : Math.round(share * width);
}

function looksAlike(sides: Edges<BorderSide>, a: Side, b: Side): boolean {
  if (isDashed(sides[a]) || isDashed(sides[b]))
    return sides[a].style === sides[b].style && sameColor(sides[a].color, sides[b].color);
  const [first, second] = [bandsOf(sides[a], a), bandsOf(sides[b], b)];
  return (
    first.length === second.length &&
    first.every((band, i) => band.to === second[i].to && sameColor(band.color, second[i].color))
  );
}

export function paintBorder(outer: RoundedRect, sides: Edges<BorderSide>): DisplayItem[] {
  const present = SIDES.filter((side) => sides[side].width > 0);
  if (isEmpty(outer) || !present.some((side) => shows(sides[side]))) return [];
  const isUniform = present.every(
    (side) => side === present[0] || (shows(sides[side]) && looksAlike(sides, side, present[0])),
  );
  const inner = innerEdgeOf(outer, insetsAt(1, sides));
  // As in Chromium, dashes follow a curve only where the inner edge has one.
  const curves = (side: Side): boolean => [0, 1].some((end) => inner.radii?.[(SIDES.indexOf(side) + end) % 4].x);
  if (isUniform && (!isDashed(sides[present[0]]) || present.every(curves))) return paintLoop(outer, sides, present[0]);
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
    const takesCorner = (other: Side): boolean =>
      sides[other].width === 0 ||
      (alike.includes(other) && isDashed(sides[other])) ||
      (pending.has(other) && coversItsArea(sides[other]));
    if (outer.radii && isDashed(sides[side]) && !alike.some(curves))
      items.push(
        clip(
          outer,
          alike.map((other) => paintDashedSide(outer, sides, other, takesCorner)),
        ),
      );
    else if (outer.radii)
      items.push(clip({ path: alike.flatMap((other) => wedgeOf(outer, sides, other)) }, paintLoop(outer, sides, side)));
    else if (isDashed(sides[side]))
      items.push(...alike.map((other) => paintDashedSide(outer, sides, other, takesCorner)));
    else items.push(...paintStraightSides(outer, sides, alike, takesCorner));
  }
  return items;
}

function coversItsArea(side: BorderSide): boolean {
  return side.color.a === 1 && !isDashed(side) && side.style !== 'double';
}

function paintRank(side: BorderSide): number {
  return side.color.a + (side.style === 'solid' ? 4 : coversItsArea(side) ? 2 : 0);
}

function insetsAt(share: number, sides: Edges<BorderSide>): Edges {
  return mapSides((side) => depthOf(share, sides[side].width, side));
}

/** All the way round, in the style of one side. */
function paintLoop(outer: RoundedRect, sides: Edges<BorderSide>, side: Side): DisplayItem[] {
  const ring = (from: number, to: number): { outer: RoundedRect; inner: RoundedRect } => ({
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
  const middle = roundedRectPath(
    insetRoundedRect(
      outer,
      mapSides((each) => sides[each].width / 2),
    ),
  );
  const pen = 2.2 * Math.max(...SIDES.map((each) => sides[each].width));
  return [clip(ring(0, 1), [fill(dashedLoop(style, middle, width, pen), color)])];
}

/** The side's part of what lies between two rects: cut on the diagonal at each corner that it does not take. */
function quadOf(outer: Rect, inner: Rect, side: Side, takesCorner: (other: Side) => boolean): Point[] {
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

function paintStraightSides(
  outer: Rect,
  sides: Edges<BorderSide>,
  alike: Side[],
  takesCorner: (other: Side) => boolean,
): DisplayItem[] {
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

function paintDashedSide(
  outer: Rect,
  sides: Edges<BorderSide>,
  side: Side,
  takesCorner: (other: Side) => boolean,
): DisplayItem {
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
function wedgeOf(outer: RoundedRect, sides: Edges<BorderSide>, side: Side): Segment[] {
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
