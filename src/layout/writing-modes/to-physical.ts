// The way out of layout: logical geometry becomes physical here, and nowhere else.
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { type Edges, NO_EDGES, type Point, type Rect, type Size } from '../../geometry/rect.js';
import type { ComputedStyle, StyleOverrides } from '../../style/computed-style.js';
import type { LengthOrAuto, LengthPercentage } from '../../style/values.js';
import type { Fragment, Placed } from '../fragment.js';
import type { LogicalEdges, LogicalRect } from './logical.js';
import { WritingMode } from './writing-mode.js';

type FlowSides<Value> = Pick<LogicalEdges<Value>, 'inlineStart' | 'inlineEnd' | 'blockStart' | 'blockEnd'>;

export function toPhysicalEdges<Value>(edges: FlowSides<Value>, mode: WritingMode): Edges<Value> {
  const { inlineStart, inlineEnd, blockStart, blockEnd } = edges;
  const [first, last] = mode.hasFlippedInlines ? [inlineEnd, inlineStart] : [inlineStart, inlineEnd];
  if (!mode.isVertical) return { top: blockStart, right: last, bottom: blockEnd, left: first };
  return mode.hasFlippedBlocks
    ? { top: first, right: blockStart, bottom: last, left: blockEnd }
    : { top: first, right: blockEnd, bottom: last, left: blockStart };
}

/** Zero on the sides that a fragment does not have. */
export function slicedEdges(edges: Edges<LayoutUnit> | undefined, has: Edges<boolean>): Edges<LayoutUnit> {
  if (!edges || edges === NO_EDGES) return NO_EDGES;
  const { top, right, bottom, left } = edges;
  return {
    top: has.top ? top : 0,
    right: has.right ? right : 0,
    bottom: has.bottom ? bottom : 0,
    left: has.left ? left : 0,
  };
}

export function widthOf(inlineSize: LayoutUnit, blockSize: LayoutUnit, mode: WritingMode): LayoutUnit {
  return mode.isVertical ? blockSize : inlineSize;
}

export function heightOf(inlineSize: LayoutUnit, blockSize: LayoutUnit, mode: WritingMode): LayoutUnit {
  return mode.isVertical ? inlineSize : blockSize;
}

export function toPhysicalSize(inlineSize: LayoutUnit, blockSize: LayoutUnit, mode: WritingMode): Size<LayoutUnit> {
  return { width: widthOf(inlineSize, blockSize, mode), height: heightOf(inlineSize, blockSize, mode) };
}

const NO_SIZE: Size<LayoutUnit> = { width: 0, height: 0 };

/** Converts what lies within one box. With sizes of zero it undoes `toLogicalRect`. */
export class PhysicalConverter {
  private static readonly sizeless = new Map<WritingMode, PhysicalConverter>();

  constructor(
    readonly mode: WritingMode,
    private readonly inlineSize: LayoutUnit,
    private readonly blockSize: LayoutUnit,
  ) {}

  /** For a box whose size is not known yet: see `placedWithin`. */
  static atOrigin(mode: WritingMode): PhysicalConverter {
    let converter = PhysicalConverter.sizeless.get(mode);
    if (!converter) PhysicalConverter.sizeless.set(mode, (converter = new PhysicalConverter(mode, 0, 0)));
    return converter;
  }

  place<Kind extends Fragment>(fragment: Kind, inlineOffset: LayoutUnit, blockOffset: LayoutUnit): Placed<Kind> {
    const size: Size<LayoutUnit> = fragment.kind === 'placeholder' ? NO_SIZE : fragment;
    return { x: this.x(inlineOffset, blockOffset, size), y: this.y(inlineOffset, blockOffset, size), fragment };
  }

  rect({ inlineOffset, blockOffset, inlineSize, blockSize }: LogicalRect): Rect<LayoutUnit> {
    const size = toPhysicalSize(inlineSize, blockSize, this.mode);
    return { x: this.x(inlineOffset, blockOffset, size), y: this.y(inlineOffset, blockOffset, size), ...size };
  }

  point(inlineOffset: LayoutUnit, blockOffset: LayoutUnit): Point<LayoutUnit> {
    return { x: this.x(inlineOffset, blockOffset, NO_SIZE), y: this.y(inlineOffset, blockOffset, NO_SIZE) };
  }

  private x(inlineOffset: LayoutUnit, blockOffset: LayoutUnit, { width }: Size<LayoutUnit>): LayoutUnit {
    const { mode } = this;
    if (mode.isVertical) return mode.hasFlippedBlocks ? saturate(this.blockSize - blockOffset - width) : blockOffset;
    return mode.hasFlippedInlines ? saturate(this.inlineSize - inlineOffset - width) : inlineOffset;
  }

  private y(inlineOffset: LayoutUnit, blockOffset: LayoutUnit, { height }: Size<LayoutUnit>): LayoutUnit {
    const { mode } = this;
    if (!mode.isVertical) return blockOffset;
    return mode.hasFlippedInlines ? saturate(this.inlineSize - inlineOffset - height) : inlineOffset;
  }
}

/** Where placed things lie once their box has grown by `growth` at its block end, and they have moved by `shift`. */
export function movedInBlock<Item extends Point<LayoutUnit>>(
  items: readonly Item[],
  shift: LayoutUnit,
  growth: LayoutUnit,
  mode: WritingMode,
): readonly Item[] {
  const by = mode.hasFlippedBlocks ? growth - shift : shift;
  if (by === 0 || items.length === 0) return items;
  return items.map((item) =>
    mode.isVertical ? { ...item, x: saturate(item.x + by) } : { ...item, y: saturate(item.y + by) },
  );
}

/** Where things that were placed `atOrigin` lie once their box has its size. */
export function placedWithin(
  items: Placed[],
  inlineSize: LayoutUnit,
  blockSize: LayoutUnit,
  mode: WritingMode,
): Placed[] {
  if (!mode.hasFlippedBlocks && !mode.hasFlippedInlines) return items;
  const origin = new PhysicalConverter(mode, inlineSize, blockSize).point(0, 0);
  return items.map(({ x, y, fragment }) => ({ x: saturate(x + origin.x), y: saturate(y + origin.y), fragment }));
}

/** For a box that layout makes up itself. */
export function inlineSizeOverride(style: ComputedStyle, size: LengthPercentage): StyleOverrides {
  return WritingMode.of(style).isVertical ? { height: size } : { width: size };
}

export function sizeOverrides(inlineSize: number, blockSize: number, { isVertical }: WritingMode): StyleOverrides {
  return isVertical ? { width: blockSize, height: inlineSize } : { width: inlineSize, height: blockSize };
}

export function marginOverrides(margins: FlowSides<LengthOrAuto>, mode: WritingMode): StyleOverrides {
  const { top, right, bottom, left } = toPhysicalEdges(margins, mode);
  return { marginTop: top, marginRight: right, marginBottom: bottom, marginLeft: left };
}
