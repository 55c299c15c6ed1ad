// The way into layout: all that is physical in a style or a picture is turned here, and nowhere else.
import type { NaturalSize } from '../../base/resources.js';
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Edges, Point, Rect } from '../../geometry/rect.js';
import type {
  BorderStyle,
  ComputedStyle,
  LengthOrAuto,
  LengthPercentage,
  MaxSize,
  Overflow,
  Size,
} from '../../style/computed-style.js';
import { type LogicalEdges, type LogicalOffset, logicalRect, type LogicalRect } from './logical.js';
import { WritingMode } from './writing-mode.js';

export function toLogicalEdges<Value>(edges: Edges<Value>, { sides }: WritingMode): LogicalEdges<Value> {
  return {
    inlineStart: edges[sides.inlineStart],
    inlineEnd: edges[sides.inlineEnd],
    blockStart: edges[sides.blockStart],
    blockEnd: edges[sides.blockEnd],
    lineLeft: edges[sides.lineLeft],
    lineRight: edges[sides.lineRight],
    lineOver: edges[sides.lineOver],
    lineUnder: edges[sides.lineUnder],
  };
}

/** From the same origin: an axis that runs backward gets negative offsets. */
export function toLogicalRect({ x, y, width, height }: Rect<LayoutUnit>, mode: WritingMode): LogicalRect {
  if (!mode.isVertical) return logicalRect(mode.hasFlippedInlines ? saturate(0 - x - width) : x, y, width, height);
  return logicalRect(
    mode.hasFlippedInlines ? saturate(0 - y - height) : y,
    mode.hasFlippedBlocks ? saturate(0 - x - width) : x,
    height,
    width,
  );
}

export function toLogicalOffset({ x, y }: Point<LayoutUnit>, mode: WritingMode): LogicalOffset {
  return toLogicalRect({ x, y, width: 0, height: 0 }, mode);
}

/** The values for the inline and the block axis, from those for the horizontal and the vertical one. */
export function toLogicalPair<Value>(x: Value, y: Value, mode: WritingMode): [inline: Value, block: Value] {
  return mode.isVertical ? [y, x] : [x, y];
}

/** Inline over block, from width over height. */
export function toLogicalRatio(ratio: number, mode: WritingMode): number {
  return mode.isVertical ? 1 / ratio : ratio;
}

/** In CSS pixels. */
export function toLogicalNaturalSize(
  { width, height }: Pick<NaturalSize, 'width' | 'height'>,
  mode: WritingMode,
): [inline: number | undefined, block: number | undefined] {
  return toLogicalPair(width, height, mode);
}

const NO_LENGTHS = toLogicalEdges({ top: 0, right: 0, bottom: 0, left: 0 }, WritingMode.HORIZONTAL);
const AUTO_INSETS = toLogicalEdges<LengthOrAuto>(
  { top: 'auto', right: 'auto', bottom: 'auto', left: 'auto' },
  WritingMode.HORIZONTAL,
);

function sidesIn<Value>(mode: WritingMode, top: Value, right: Value, bottom: Value, left: Value): LogicalEdges<Value> {
  return toLogicalEdges({ top, right, bottom, left }, mode);
}

function lengthsIn<Value>(
  mode: WritingMode,
  top: Value,
  right: Value,
  bottom: Value,
  left: Value,
): LogicalEdges<Value | number> {
  return top || right || bottom || left ? sidesIn(mode, top, right, bottom, left) : NO_LENGTHS;
}

const ownViews = new WeakMap<ComputedStyle, LogicalStyle>();

/** The properties of a style that name a physical side or axis, as they look in one writing mode. */
export class LogicalStyle {
  readonly inlineSize: Size;
  readonly blockSize: Size;
  readonly minInlineSize: Size;
  readonly minBlockSize: Size;
  readonly maxInlineSize: MaxSize;
  readonly maxBlockSize: MaxSize;
  readonly margin: LogicalEdges<LengthOrAuto>;
  readonly padding: LogicalEdges<LengthPercentage>;
  readonly borderWidth: LogicalEdges<number>;
  readonly inset: LogicalEdges<LengthOrAuto>;
  private otherViews: Map<WritingMode, LogicalStyle> | undefined = undefined;
  private borderStyles: LogicalEdges<BorderStyle> | undefined = undefined;

  private constructor(
    private readonly style: ComputedStyle,
    readonly writingMode: WritingMode,
  ) {
    const { isVertical } = writingMode;
    this.inlineSize = isVertical ? style.height : style.width;
    this.blockSize = isVertical ? style.width : style.height;
    this.minInlineSize = isVertical ? style.minHeight : style.minWidth;
    this.minBlockSize = isVertical ? style.minWidth : style.minHeight;
    this.maxInlineSize = isVertical ? style.maxHeight : style.maxWidth;
    this.maxBlockSize = isVertical ? style.maxWidth : style.maxHeight;
    this.margin = lengthsIn(writingMode, style.marginTop, style.marginRight, style.marginBottom, style.marginLeft);
    this.padding = lengthsIn(writingMode, style.paddingTop, style.paddingRight, style.paddingBottom, style.paddingLeft);
    const { borderTopWidth, borderRightWidth, borderBottomWidth, borderLeftWidth } = style;
    this.borderWidth = lengthsIn(writingMode, borderTopWidth, borderRightWidth, borderBottomWidth, borderLeftWidth);
    this.inset = style.position === 'static' ? AUTO_INSETS : toLogicalEdges<LengthOrAuto>(style, writingMode);
  }

  /** In the style's own writing mode. */
  static of(style: ComputedStyle): LogicalStyle {
    let view = ownViews.get(style);
    if (!view) ownViews.set(style, (view = new LogicalStyle(style, WritingMode.of(style))));
    return view;
  }

  /** As a container in this writing mode sees it. */
  in(mode: WritingMode): LogicalStyle {
    if (mode === this.writingMode) return this;
    let view = (this.otherViews ??= new Map()).get(mode);
    if (!view) this.otherViews.set(mode, (view = new LogicalStyle(this.style, mode)));
    return view;
  }

  get borderStyle(): LogicalEdges<BorderStyle> {
    const { borderTopStyle, borderRightStyle, borderBottomStyle, borderLeftStyle } = this.style;
    return (this.borderStyles ??= sidesIn(
      this.writingMode,
      borderTopStyle,
      borderRightStyle,
      borderBottomStyle,
      borderLeftStyle,
    ));
  }

  get overflowBlock(): Overflow {
    return this.writingMode.isVertical ? this.style.overflowX : this.style.overflowY;
  }

  get overflowInline(): Overflow {
    return this.writingMode.isVertical ? this.style.overflowY : this.style.overflowX;
  }

  get containIntrinsicInlineSize(): number | 'none' {
    return this.writingMode.isVertical ? this.style.containIntrinsicHeight : this.style.containIntrinsicWidth;
  }

  get containIntrinsicBlockSize(): number | 'none' {
    return this.writingMode.isVertical ? this.style.containIntrinsicWidth : this.style.containIntrinsicHeight;
  }

  /** Whether the margin is one of the user agent's that quirks mode drops at the edge of the body or a cell. */
  get hasQuirkyMarginStart(): boolean {
    return this.style.hasQuirkyMarginTop;
  }

  get hasQuirkyMarginEnd(): boolean {
    return this.style.hasQuirkyMarginBottom;
  }

  /** Whether the block size or one of its limits refers to the containing block. */
  get hasRelativeBlockSize(): boolean {
    return isRelativeSize(this.blockSize) || isRelativeSize(this.minBlockSize) || isRelativeSize(this.maxBlockSize);
  }

  /** Whether text is aligned by its middle. https://drafts.csswg.org/css-writing-modes-4/#text-baselines */
  get hasCentralBaseline(): boolean {
    const { isVertical, name } = this.writingMode;
    return isVertical && name.startsWith('vertical') && this.style.textOrientation !== 'sideways';
  }
}

export function isRelativeSize(size: Size | MaxSize): boolean {
  return typeof size === 'object' || size === 'stretch';
}
