// The baselines that items align by, and those that the container has by them.
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { hasFirstBaselineAtStart, itemBaseline, synthesizedBaseline } from '../writing-modes/baselines.js';
import type { FlexLine } from './collect-lines.js';
import type { FlexContainer } from './flex-container.js';
import type { FlexItem } from './flex-item.js';

type Side = 'startGroup' | 'endGroup';

export function baselineGroupOf(container: FlexContainer, item: FlexItem): Side | undefined {
  if (item.alignment !== 'baseline' && item.alignment !== 'last baseline') return undefined;
  const isFirstAtStart = hasFirstBaselineAtStart(container.box.writingMode, item.box.writingMode, container.crossAxis);
  const isAtStart = (item.alignment === 'baseline') === isFirstAtStart;
  return isAtStart === container.isWrapReversed ? 'endGroup' : 'startGroup';
}

/** From the item's margin edge at the start of the cross axis. */
export function baselineOf(container: FlexContainer, item: FlexItem): LayoutUnit {
  return itemBaseline(item.result!, container.box.logical, container.crossAxis, item.alignment === 'baseline');
}

/** From the start of the line. */
export function sharedBaselineOf(line: FlexLine, side: Side): LayoutUnit | undefined {
  return side === 'startGroup'
    ? line.startGroup?.before
    : line.endGroup && saturate(line.crossSize - line.endGroup.after);
}

/** From its border edge. https://drafts.csswg.org/css-flexbox-1/#flex-baselines */
export function containerBaseline(
  container: FlexContainer,
  lines: readonly FlexLine[],
  which: 'firstBaseline' | 'lastBaseline',
): LayoutUnit | undefined {
  if (lines.length === 0) return undefined;
  const isFirst = which === 'firstBaseline';
  const line = lines[isFirst ? 0 : lines.length - 1];
  if (!container.isColumn) {
    const start = sharedBaselineOf(line, 'startGroup');
    const end = sharedBaselineOf(line, 'endGroup');
    const shared = isFirst ? (start ?? end) : (end ?? start);
    if (shared !== undefined) return saturate(container.geometry.edges.insets.blockStart + line.crossOffset + shared);
  }
  const { blockOffset, result } = line.items[isFirst === container.isReversed ? line.items.length - 1 : 0];
  const own = isFirst ? result!.firstBaseline : result!.lastBaseline;
  return saturate(blockOffset + (own ?? synthesizedBaseline(result!.blockSize, container.box.logical)));
}
