// https://drafts.csswg.org/css-flexbox-1/#algo-line-break
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { balancedLineEnds } from './balance-lines.js';
import type { FlexContainer } from './flex-container.js';
import type { FlexItem } from './flex-item.js';

/** Items that share a baseline. The distances are from it to the farthest margin edges. */
interface BaselineGroup {
  before: LayoutUnit;
  after: LayoutUnit;
}

export class FlexLine {
  /** Of the items' margin boxes and the gaps between them, before flexing. */
  readonly hypotheticalSize: LayoutUnit;
  crossSize: LayoutUnit = 0;
  crossOffset: LayoutUnit = 0;
  /** The groups that lie against the line's start and end, in the writing mode's sense. */
  startGroup: BaselineGroup | undefined = undefined;
  endGroup: BaselineGroup | undefined = undefined;

  constructor(
    readonly items: readonly FlexItem[],
    gap: LayoutUnit,
  ) {
    this.hypotheticalSize = saturate(items.reduce((sum, item) => sum + item.outerHypotheticalSize + gap, 0) - gap);
  }
}

export function collectLines(container: FlexContainer, items: readonly FlexItem[]): FlexLine[] {
  const { mainGap, style } = container;
  if (items.length === 0) return [];
  if (!container.wraps) return [new FlexLine(items, mainGap)];
  const room = container.lineLength;
  const sizes = items.map((item) => item.outerHypotheticalSize);
  const ends = style.flexWrapBalance
    ? balancedLineEnds(sizes, mainGap, room, style.flexLineCount)
    : greedyLineEnds(sizes, mainGap, room);
  return ends.map((end, line) => new FlexLine(items.slice(line === 0 ? 0 : ends[line - 1], end), mainGap));
}

function greedyLineEnds(sizes: readonly LayoutUnit[], gap: LayoutUnit, room: LayoutUnit): number[] {
  const ends: number[] = [];
  let used = 0;
  for (let index = 0; index < sizes.length; index++) {
    if (index > 0 && used + sizes[index] > room) {
      ends.push(index);
      used = 0;
    }
    used += sizes[index] + gap;
  }
  ends.push(sizes.length);
  return ends;
}
