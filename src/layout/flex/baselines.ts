// The baselines that items align by, and those that the container has by them.
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { FlexLine } from './collect-lines.js';
import type { FlexContainer } from './flex-container.js';
import type { FlexItem } from './flex-item.js';

type Side = 'startGroup' | 'endGroup';

export function baselineGroupOf(container: FlexContainer, item: FlexItem): Side | undefined {
  if (item.alignment !== 'baseline' && item.alignment !== 'last baseline') return undefined;
  return (item.alignment === 'baseline') === container.isWrapReversed ? 'endGroup' : 'startGroup';
}

/** From the item's starting margin edge. Across a column, the left border edge stands in for a baseline. */
export function baselineOf(container: FlexContainer, item: FlexItem): LayoutUnit {
  const { fragment, firstBaseline, lastBaseline, blockSize, inlineSize } = item.result!;
  const { margin } = fragment;
  if (container.isColumn) return container.style.direction === 'rtl' ? margin.right + inlineSize : margin.left;
  return margin.top + ((item.alignment === 'baseline' ? firstBaseline : lastBaseline) ?? blockSize);
}

/** From the start of the line. */
export function sharedBaselineOf(line: FlexLine, side: Side): LayoutUnit | undefined {
  return side === 'startGroup' ? line.startGroup?.before : line.endGroup && line.crossSize - line.endGroup.after;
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
    if (shared !== undefined) return container.frame.edges.insets.blockStart + line.crossOffset + shared;
  }
  const { blockOffset, result } = line.items[isFirst === container.isReversed ? line.items.length - 1 : 0];
  const own = isFirst ? result!.firstBaseline : result!.lastBaseline;
  return blockOffset + (own ?? result!.blockSize);
}
