import { add, type LayoutUnit, saturate, subtract } from '../../geometry/layout-unit.js';
import type { GapRule } from '../fragment.js';
import { contentCornerOf, type Gap, type GapSegment, rulesIn, type Stretch } from '../gap-rules.js';
import type { PhysicalConverter } from '../writing-modes/to-physical.js';
import type { FlexLine } from './collect-lines.js';
import type { FlexArrangement } from './flex-layout.js';

// https://drafts.csswg.org/css-gaps-1/#gap-decorations

const sizeOf = ({ start, end }: Stretch): LayoutUnit => subtract(end, start);

const gapsBetween = (stretches: readonly Stretch[]): Stretch[] =>
  stretches.slice(1).map(({ start }, index) => ({ start: stretches[index].end, end: start }));

function itemsAlong({ items }: FlexLine): Stretch[] {
  return items
    .map(({ mainOffset, mainSize, mainMargins }) => ({
      start: mainOffset,
      end: saturate(mainOffset + mainSize + mainMargins),
    }))
    .sort((a, b) => a.start - b.start);
}

/** What is left of a stretch between the gaps that meet it. */
function brokenAt(whole: Stretch, crossings: readonly Stretch[]): GapSegment[] {
  const segments: GapSegment[] = [];
  let start = whole.start;
  let before: LayoutUnit = 0;
  for (const crossing of crossings.toSorted((a, b) => a.start - b.start)) {
    if (crossing.start > start) segments.push({ start, end: crossing.start, crossings: [before, sizeOf(crossing)] });
    if (crossing.end > start) [start, before] = [crossing.end, sizeOf(crossing)];
  }
  return [...segments, { start, end: whole.end, crossings: [before, 0] }];
}

export function rulesOfFlex({ container, lines, blockSize }: FlexArrangement, converter: PhysicalConverter): GapRule[] {
  const { style, geometry, isColumn, contentInline } = container;
  const [ofItems, ofLines] = isColumn ? (['rowRule', 'columnRule'] as const) : (['columnRule', 'rowRule'] as const);
  const across = lines.map(({ crossOffset, crossSize }) => ({ start: crossOffset, end: add(crossOffset, crossSize) }));
  const items = lines.map(itemsAlong);
  const lineGaps = gapsBetween(across);
  const crossingAt = (index: number): LayoutUnit => (lineGaps[index] ? sizeOf(lineGaps[index]) : 0);
  const itemGaps = items.flatMap((line, index) =>
    gapsBetween(line).map((gap): Gap => ({
      across: gap,
      segments: [{ ...across[index], crossings: [crossingAt(index - 1), crossingAt(index)] }],
    })),
  );
  const mainSize = isColumn ? subtract(blockSize, geometry.edges.blockInsets) : contentInline!;
  const whole = items
    .flat()
    .reduce((all, item) => ({ start: Math.min(all.start, item.start), end: Math.max(all.end, item.end) }), {
      start: 0,
      end: mainSize,
    });
  const breaks = style[`${ofLines}Break`] === 'intersection';
  const betweenLines = lineGaps.map((gap, index): Gap => ({
    across: gap,
    segments: brokenAt(whole, breaks ? items.slice(index, index + 2).flatMap(gapsBetween) : []),
  }));
  const origin = contentCornerOf(geometry);
  return [
    ...rulesIn(itemGaps, ofItems, style, origin, converter),
    ...rulesIn(betweenLines, ofLines, style, origin, converter),
  ];
}
