// https://drafts.csswg.org/css-flexbox-1/#cross-sizing
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { baselineGroupOf, baselineOf } from './baselines.js';
import type { FlexLine } from './collect-lines.js';
import type { FlexContainer } from './flex-container.js';
import type { FlexItem } from './flex-item.js';

export function outerCrossSizeOf(container: FlexContainer, item: FlexItem): LayoutUnit {
  return saturate((container.isColumn ? item.result!.inlineSize : item.result!.blockSize) + item.crossMargins);
}

/** https://drafts.csswg.org/css-flexbox-1/#algo-cross-line */
export function sizeLineAcross(container: FlexContainer, line: FlexLine): void {
  const { context, isColumn } = container;
  for (const item of line.items) {
    const side = baselineGroupOf(container, item);
    if (isColumn && item.mainIsBlock && !side) {
      // An inline size takes no layout, and a single line has the size of its container.
      const size = container.wraps ? context.sizer(item.box, item.flexedSpace()).inlineSize() : 0;
      line.crossSize = Math.max(line.crossSize, saturate(size + item.crossMargins));
      continue;
    }
    item.result = context.layout(item.box, item.flexedSpace());
    let size: LayoutUnit = outerCrossSizeOf(container, item);
    if (side) {
      const before = baselineOf(container, item);
      const group = (line[side] ??= { before, after: saturate(size - before) });
      group.before = Math.max(group.before, before);
      group.after = Math.max(group.after, saturate(size - before));
      size = saturate(group.before + group.after);
    }
    line.crossSize = Math.max(line.crossSize, size);
  }
}

export function totalCrossSize(container: FlexContainer, lines: readonly FlexLine[]): LayoutUnit {
  return saturate(
    lines.reduce((sum, line) => sum + line.crossSize, Math.max(0, lines.length - 1) * container.crossGap),
  );
}

/** A single line takes the container's size, even if that is less. https://drafts.csswg.org/css-flexbox-1/#algo-line-stretch */
export function stretchLines(container: FlexContainer, lines: readonly FlexLine[], crossSize: LayoutUnit): void {
  const { keyword } = container.style.alignContent;
  let freeSpace = crossSize - totalCrossSize(container, lines);
  if (container.wraps && (freeSpace <= 0 || (keyword !== 'normal' && keyword !== 'stretch'))) return;
  lines.forEach((line, index) => {
    const share = Math.round(freeSpace / (lines.length - index));
    line.crossSize = saturate(line.crossSize + share);
    freeSpace -= share;
  });
}

/** https://drafts.csswg.org/css-flexbox-1/#algo-stretch */
export function stretchItems(container: FlexContainer, line: FlexLine): void {
  for (const item of line.items) {
    const { minBlockSize, maxBlockSize } = item.logical;
    const followsLine = item.fillsLine || minBlockSize === 'stretch' || maxBlockSize === 'stretch';
    const wasStretched =
      !item.sizer.isOrthogonal &&
      item.sizer.space.autoBlock === 'stretch' &&
      item.sizer.space.availableBlock === line.crossSize;
    if (!item.result || (followsLine && !wasStretched))
      item.result = container.context.layout(item.box, item.flexedSpace(line.crossSize));
  }
}
