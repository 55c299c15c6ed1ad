// https://drafts.csswg.org/css-align-3/#baseline-rules
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { LayoutResult } from '../space.js';
import type { LogicalStyle } from './to-logical.js';
import { WritingMode } from './writing-mode.js';

export type LogicalAxis = 'inline' | 'block';

/** Of a box without one, from its block start in `mode`. */
export function synthesizedBaseline(
  size: LayoutUnit,
  container: LogicalStyle,
  mode = container.writingMode,
): LayoutUnit {
  if (container.hasCentralBaseline) return saturate(size / 2);
  return mode.hasFlippedLines ? 0 : size;
}

/** The mode whose block axis is the one that an item is aligned along. */
function baselineModeOf(container: WritingMode, item: WritingMode, axis: LogicalAxis): WritingMode {
  if (item.isOrthogonalTo(container) === (axis === 'inline')) return item;
  if (axis === 'block') return container;
  if (container.isVertical) return WritingMode.HORIZONTAL;
  return WritingMode.named(container.isRtl ? 'vertical-rl' : 'vertical-lr');
}

/** Whether an item's first baseline is the one nearer to the container's start in this axis. */
export function hasFirstBaselineAtStart(container: WritingMode, item: WritingMode, axis: LogicalAxis): boolean {
  return container.startsAt(baselineModeOf(container, item, axis).sides.blockStart);
}

/** Whether the item has lines that cross this axis of its container. */
export function hasBaselineAcross(result: LayoutResult, container: WritingMode, axis: LogicalAxis): boolean {
  const crosses = result.edges.writingMode.isOrthogonalTo(container) === (axis === 'inline');
  return crosses && (result.own ?? result).firstBaseline !== undefined;
}

/** From the item's margin edge at the container's start in this axis. */
export function itemBaseline(
  result: LayoutResult,
  container: LogicalStyle,
  axis: LogicalAxis,
  isFirst: boolean,
): LayoutUnit {
  const own = result.own ?? result;
  const mode = baselineModeOf(container.writingMode, own.edges.writingMode, axis);
  const size = axis === 'block' ? result.blockSize : result.inlineSize;
  const real = mode === own.edges.writingMode ? (isFirst ? own.firstBaseline : own.lastBaseline) : undefined;
  const baseline = real ?? synthesizedBaseline(size, container, mode);
  const margin = axis === 'block' ? result.margin.blockStart : result.margin.inlineStart;
  return saturate(margin + (container.writingMode.startsAt(mode.sides.blockStart) ? baseline : size - baseline));
}
