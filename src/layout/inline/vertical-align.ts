// https://www.w3.org/TR/CSS22/visudet.html#line-height
import {
  divide,
  fromPixels,
  fromPixelsRound,
  type LayoutUnit,
  MIN_UNIT,
  ONE_PIXEL,
  saturate,
  toPixels,
} from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { normalLineHeight } from '../../text/font-metrics.js';
import type { Font } from '../../text/font.js';
import type { Box } from '../boxes/box.js';
import { toUnits } from '../sizing/edges.js';

export function lineHeightOf({ lineHeight, fontSize }: ComputedStyle, font: Font): LayoutUnit {
  if (lineHeight === 'normal') return fromPixels(normalLineHeight(font.metrics));
  if (typeof lineHeight === 'number') return fromPixelsRound(lineHeight);
  // Chromium keeps the multiple as a single-precision percentage, which decides what 12px × 4/3 comes to.
  const percent = Math.fround(Math.fround(lineHeight.multiple) * 100);
  return fromPixels(Math.fround(toPixels(fromPixelsRound(fontSize)) * percent) / 100);
}

/** How far a font reaches over the dominant baseline. */
export function ascentOf({ metrics: { ascent, descent } }: Font, isCentral: boolean): LayoutUnit {
  return fromPixels(isCentral ? Math.ceil((ascent + descent) / 2) : ascent);
}

/** From its ascent to its descent. */
export function fontExtentOf({ metrics: { ascent, descent } }: Font): LayoutUnit {
  return fromPixels(ascent + descent);
}

/** The leading is split over and under the font, and the half over it is rounded down to a pixel. */
export function ascentWithLeading(font: Font, lineHeight: LayoutUnit, isCentral: boolean): LayoutUnit {
  return saturate(
    ascentOf(font, isCentral) + fromPixels(Math.floor(toPixels(saturate(lineHeight - fontExtentOf(font))) / 2)),
  );
}

/** Not minus infinity, so that the fields stay small integers. */
const NO_EXTENT = MIN_UNIT;

/** The root of a line, an inline box on it or an atomic inline, as far as it takes part in vertical alignment. */
export class AlignedBox {
  /** Over and under its baseline, descendants included. */
  ascent = NO_EXTENT;
  descent = NO_EXTENT;
  /** From its parent's baseline down to its own; for `top` and `bottom`, from that of the box they refer to. */
  shift = 0;
  hasStartEdge = false;
  hasEndEdge = false;
  /** Whether anything of it is on the line. */
  hasPieces = false;
  /** While the line is built: whether it has a fragment yet, and its leaf nearest to line-right. */
  isBegun = false;
  lastLeaf: object | undefined = undefined;
  /** Whether the line's dominant baseline is the central one. */
  readonly isCentral: boolean;
  private reference: AlignedBox | undefined;
  private waiting: AlignedBox[] | undefined = undefined;

  constructor(
    readonly box: Box,
    readonly style: ComputedStyle,
    readonly font: Font,
    readonly parent: AlignedBox | undefined,
  ) {
    this.reference = parent;
    this.isCentral = parent?.isCentral ?? box.logical.hasCentralBaseline;
  }

  get isEmpty(): boolean {
    return this.ascent === NO_EXTENT;
  }

  /** From the line's baseline, once every box is closed. */
  get baseline(): LayoutUnit {
    return saturate(this.shift + (this.reference?.baseline ?? 0));
  }

  include(ascent: LayoutUnit, descent: LayoutUnit): void {
    this.ascent = Math.max(this.ascent, ascent);
    this.descent = Math.max(this.descent, descent);
  }

  includeFont(font: Font = this.font, style: ComputedStyle = this.style): void {
    const lineHeight = lineHeightOf(style, font);
    const ascent = ascentWithLeading(font, lineHeight, this.isCentral);
    this.include(ascent, saturate(lineHeight - ascent));
  }

  /** Aligns it within its parent. All its children have been closed. */
  close(): void {
    this.alignWaiting();
    const { parent } = this;
    if (!parent) return;
    if (this.isAlignedToLine) {
      let host = parent;
      while (host.parent && !host.isAlignedToLine) host = host.parent;
      this.reference = host;
      (host.waiting ??= []).push(this);
      return;
    }
    this.shift = this.shiftWithin(parent);
    if (!this.isEmpty) parent.include(saturate(this.ascent - this.shift), saturate(this.descent + this.shift));
  }

  private get isAlignedToLine(): boolean {
    return this.style.verticalAlign === 'top' || this.style.verticalAlign === 'bottom';
  }

  private shiftWithin(parent: AlignedBox): LayoutUnit {
    const { verticalAlign } = this.style;
    if (verticalAlign === 'baseline') return 0;
    if (typeof verticalAlign !== 'string')
      return saturate(-toUnits(verticalAlign, lineHeightOf(this.style, this.font)));
    const [ascent, descent] = this.isEmpty ? [0, 0] : [this.ascent, this.descent];

    const parentSize = fromPixelsRound(parent.style.fontSize);
    switch (verticalAlign) {
      case 'sub':
        return saturate(divide(parentSize, 5) + ONE_PIXEL);
      case 'super':
        return saturate(-divide(parentSize, 3) - ONE_PIXEL);
      case 'text-top':
        return saturate(ascent - ascentOf(parent.font, this.isCentral));
      case 'text-bottom':
        return saturate(fontExtentOf(parent.font) - ascentOf(parent.font, this.isCentral) - descent);
      case 'middle':
        return saturate(saturate((ascent - descent) / 2) - fromPixelsRound(parent.font.metrics.xHeight / 2));
      default:
        return saturate((ascent - descent) / 2);
    }
  }

  /** Boxes at the top or bottom make the line taller only where they are taller than all the rest. */
  private alignWaiting(): void {
    const waiting = this.waiting?.filter((child) => !child.isEmpty);
    if (!waiting?.length) return;
    if (this.isEmpty) this.include(0, 0);
    const { ascent, descent } = this;
    for (const child of waiting) {
      const blockSize = child.ascent + child.descent;
      if (blockSize <= this.ascent + this.descent) continue;
      [this.ascent, this.descent] =
        child.style.verticalAlign === 'top'
          ? [ascent, saturate(blockSize - ascent)]
          : [saturate(blockSize - descent), descent];
    }
    for (const child of waiting) {
      child.shift = child.style.verticalAlign === 'top' ? child.ascent - this.ascent : this.descent - child.descent;
    }
  }
}
