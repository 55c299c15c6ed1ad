import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { bottomOf, type Edges, mapEdges, type Rect, rightOf } from '../../geometry/rect.js';
import { withOverrides } from '../../style/cascade/style-object.js';
import type { ComputedStyle, StyleOverrides } from '../../style/computed-style.js';
import type { AnchorQuery, ItemAlignment, LengthOrAuto, PositionArea, TryOption } from '../../style/values.js';
import type { LogicalEdges, LogicalRect } from './logical.js';
import { toLogicalEdges } from './to-logical.js';
import { PhysicalConverter } from './to-physical.js';
import { OPPOSITE, type PhysicalSide, type WritingMode } from './writing-mode.js';

// The physical sides that anchor positioning names, turned by a fallback's flips and into the containing block's terms.
// https://drafts.csswg.org/css-anchor-position-1/

/** Which side takes what was said of each. */
export type Flips = Edges<PhysicalSide>;

const UNFLIPPED: Flips = { top: 'top', right: 'right', bottom: 'bottom', left: 'left' };
const ALL_SIDES = Object.keys(UNFLIPPED) as PhysicalSide[];
const INSET_OR_MARGIN = /^(?:margin)?(top|right|bottom|left)$/i;

const isAcross = (side: PhysicalSide): boolean => side === 'left' || side === 'right';
const marginOf = (side: PhysicalSide) => `margin${side[0].toUpperCase()}${side.slice(1)}` as 'marginTop';
/** The side at which a writing mode starts, along the axis of another side. */
const startAlong = (side: PhysicalSide, mode: WritingMode): PhysicalSide =>
  mode.startsAt(side) ? side : OPPOSITE[side];

export function flipsOf(tactics: TryOption['tactics'] = [], { sides }: WritingMode): Flips {
  const mirror = (side: PhysicalSide): Partial<Flips> => ({ [side]: OPPOSITE[side], [OPPOSITE[side]]: side });
  const swaps = {
    'flip-block': mirror(sides.blockStart),
    'flip-inline': mirror(sides.inlineStart),
    'flip-x': mirror('left'),
    'flip-y': mirror('top'),
    'flip-start': {
      [sides.blockStart]: sides.inlineStart,
      [sides.inlineStart]: sides.blockStart,
      [sides.blockEnd]: sides.inlineEnd,
      [sides.inlineEnd]: sides.blockEnd,
    },
  };
  return tactics.reduce((flips, tactic) => mapEdges(flips, (side) => swaps[tactic][side] ?? side), UNFLIPPED);
}

function flippedEdges<Value>(edges: Edges<Value>, flips: Flips): Edges<Value> {
  return { ...UNFLIPPED, ...Object.fromEntries(ALL_SIDES.map((side) => [flips[side], edges[side]])) } as Edges<Value>;
}

const MIRRORED_ALIGNMENTS: Partial<Record<string, ItemAlignment>> = {
  start: 'end',
  end: 'start',
  'self-start': 'self-end',
  'self-end': 'self-start',
  'flex-start': 'flex-end',
  'flex-end': 'flex-start',
  left: 'right',
  right: 'left',
};

/** https://drafts.csswg.org/css-anchor-position-1/#swap-due-to-a-try-tactic */
export function flippedStyle(style: ComputedStyle, flips: Flips, mode: WritingMode): ComputedStyle {
  if (flips === UNFLIPPED) return style;
  const overrides: StyleOverrides = { ...flippedEdges<LengthOrAuto>(style, flips) };
  for (const side of ALL_SIDES) overrides[marginOf(flips[side])] = style[marginOf(side)];
  if (isAcross(flips.top))
    Object.assign(overrides, {
      width: style.height,
      height: style.width,
      minWidth: style.minHeight,
      minHeight: style.minWidth,
      maxWidth: style.maxHeight,
      maxHeight: style.maxWidth,
    });
  for (const [start, alignment] of [
    [mode.sides.inlineStart, style.justifySelf],
    [mode.sides.blockStart, style.alignSelf],
  ] as const) {
    const side = flips[start];
    const keyword = (!mode.startsAt(side) && MIRRORED_ALIGNMENTS[alignment.keyword]) || alignment.keyword;
    overrides[isAcross(side) === mode.isVertical ? 'alignSelf' : 'justifySelf'] = { ...alignment, keyword };
  }
  return withOverrides(style, overrides);
}

/** The grid line that an area has on one side: 0 is the containing block's edge, 1 the anchor's, 2 the anchor's far one. */
export type AreaLine = 0 | 1 | 2;

/** https://drafts.csswg.org/css-anchor-position-1/#position-area-syntax */
export function areaLinesOf(
  area: PositionArea,
  flips: Flips,
  container: WritingMode,
  own: WritingMode,
): LogicalEdges<AreaLine> {
  const lines: Record<PhysicalSide, AreaLine> = { top: 0, right: 0, bottom: 0, left: 0 };
  const axisOf = (keyword: string): PhysicalSide | undefined => {
    const { sides } = keyword.includes('self') ? own : container;
    if (/left|right|x-/.test(keyword)) return 'left';
    if (/top|bottom|y-/.test(keyword)) return 'top';
    return keyword.includes('block') ? sides.blockStart : keyword.includes('inline') ? sides.inlineStart : undefined;
  };
  const keywords = area.length === 1 && !axisOf(area[0]) ? [area[0], area[0]] : area;
  keywords.forEach((keyword, index) => {
    const mode = keyword.includes('self') ? own : container;
    const other = axisOf(keywords[1 - index] ?? '');
    const { sides } = keywords.some((each) => each.includes('self')) ? own : container;
    const axis =
      axisOf(keyword) ??
      (other ? (isAcross(other) ? 'top' : 'left') : sides[index === 0 ? 'blockStart' : 'inlineStart']);
    const start = startAlong(axis, mode);
    const side =
      ALL_SIDES.find((each) => keyword.endsWith(each)) ?? (keyword.endsWith('start') ? start : OPPOSITE[start]);
    if (keyword === 'center') lines[side] = lines[OPPOSITE[side]] = 1;
    else if (keyword !== 'span-all') lines[OPPOSITE[side]] = keyword.startsWith('span') ? 1 : 2;
  });
  return toLogicalEdges(flippedEdges(lines, flips), container);
}

/** What an anchor function is resolved in. */
export interface AnchorFrame {
  readonly flips: Flips;
  readonly container: WritingMode;
  readonly own: WritingMode;
  readonly area: LogicalRect;
}

function sizeOfAnchor(
  dimension: AnchorQuery['side'],
  field: string,
  anchor: Rect<LayoutUnit>,
  { flips, container, own }: AnchorFrame,
): LayoutUnit {
  const name = String(dimension ?? field);
  const isVertical = (name.startsWith('self') ? own : container).isVertical;
  const isWidth = /block|inline/.test(name) ? name.endsWith('inline') !== isVertical : /width|left|right/i.test(name);
  return isWidth !== isAcross(flips.top) ? anchor.width : anchor.height;
}

/** How far a place on the anchor is from its edge on the side of `inset`, as a share of its size. */
function shareOf(place: AnchorQuery['side'], inset: PhysicalSide, { container, own }: AnchorFrame): number | undefined {
  if (place === 'inside' || place === inset) return 0;
  if (place === 'outside' || place === OPPOSITE[inset]) return 1;
  if (typeof place === 'string' && place in UNFLIPPED) return undefined;
  const fromStart = typeof place === 'number' ? place / 100 : place === 'center' ? 0.5 : Number(place!.endsWith('end'));
  return (String(place).startsWith('self') ? own : container).startsAt(inset) ? fromStart : 1 - fromStart;
}

/** Undefined where the function does not belong in the property `field`, or names a side of the other axis. */
export function resolveAnchorQuery(
  { kind, side }: AnchorQuery,
  field: string,
  anchor: Rect<LayoutUnit>,
  frame: AnchorFrame,
): LayoutUnit | undefined {
  if (kind === 'anchor-size')
    return INSET_OR_MARGIN.test(field) || /^(?:min|max)?(?:width|height)$/i.test(field)
      ? sizeOfAnchor(side, field, anchor, frame)
      : undefined;
  const share = field in UNFLIPPED ? shareOf(side, field as PhysicalSide, frame) : undefined;
  if (share === undefined) return undefined;
  const inset = frame.flips[field as PhysicalSide];
  const area = PhysicalConverter.atOrigin(frame.container).rect(frame.area);
  const gaps = {
    top: anchor.y - area.y,
    right: rightOf(area) - rightOf(anchor),
    bottom: bottomOf(area) - bottomOf(anchor),
    left: anchor.x - area.x,
  };
  return saturate(gaps[inset] + share * (isAcross(inset) ? anchor.width : anchor.height));
}
