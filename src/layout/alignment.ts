// https://drafts.csswg.org/css-align-3/
import { type LayoutUnit, saturate } from '../geometry/layout-unit.js';
import type { ContentAlignment, ItemAlignment } from '../style/computed-style.js';
import type { LengthOrAuto } from '../style/values.js';
import type { Anchor } from './space.js';
import type { WritingMode } from './writing-modes/writing-mode.js';

/** Which way an axis runs, as against the directions that alignment keywords name. */
export interface AxisSense {
  /** Whether `left` is the axis's end. Undefined in a vertical block axis, where `left` and `right` mean `start`. */
  readonly leftIsEnd: boolean | undefined;
  /** Whether the box's own start is the container's end. */
  readonly isSelfReversed: boolean;
}

export function inlineAxis(container: WritingMode, item: WritingMode = container): AxisSense {
  return { leftIsEnd: container.isRtl, isSelfReversed: !item.startsAt(container.sides.inlineStart) };
}

export function blockAxis(container: WritingMode, item: WritingMode = container): AxisSense {
  return {
    leftIsEnd: container.isVertical ? container.hasFlippedBlocks : undefined,
    isSelfReversed: !item.startsAt(container.sides.blockStart),
  };
}

/** The share of the free space that goes before the box, outside flex layout. Distributions give their fallback. */
export function anchorOf(keyword: ItemAlignment | ContentAlignment | 'auto', axis: AxisSense): Anchor {
  switch (keyword) {
    case 'center':
    case 'space-around':
    case 'space-evenly':
      return 0.5;
    case 'end':
    case 'flex-end':
    case 'last baseline':
      return 1;
    case 'self-start':
      return axis.isSelfReversed ? 1 : 0;
    case 'self-end':
      return axis.isSelfReversed ? 0 : 1;
    case 'left':
      return axis.leftIsEnd ? 1 : 0;
    case 'right':
      return axis.leftIsEnd === false ? 1 : 0;
    default:
      return 0;
  }
}

/** `auto` margins take the free space before any alignment does. Undefined where there is none. */
export function autoMarginAnchor(start: LengthOrAuto, end: LengthOrAuto): Anchor | undefined {
  if (start === 'auto') return end === 'auto' ? 0.5 : 1;
  return end === 'auto' ? 0 : undefined;
}

/** A safe alignment never moves a box past the start edge. */
export function alignedOffset(freeSpace: LayoutUnit, anchor: number, isSafe: boolean): LayoutUnit {
  return isSafe && freeSpace < 0 ? 0 : saturate(freeSpace * anchor);
}
