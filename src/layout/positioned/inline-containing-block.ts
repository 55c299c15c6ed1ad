// https://drafts.csswg.org/css-position-3/#def-cb
import { getOrMake } from '../../base/maps.js';
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { ORIGIN, type Point } from '../../geometry/rect.js';
import type { Box } from '../boxes/box.js';
import { type Placed, placedBounds } from '../fragment.js';
import { edgesOf } from '../sizing/edges.js';
import { blockEndOf, inlineEndOf, logicalRect, type LogicalRect, spanningRect } from '../writing-modes/logical.js';
import { toLogicalRect } from '../writing-modes/to-logical.js';

/** What an inline box covers on each line that holds it. */
type LineSpans = Map<Box, { first: LogicalRect; last: LogicalRect; firstLine: Placed; lastLine: Placed }>;

const spansByLines = new WeakMap<readonly Placed[], LineSpans>();

function hasBlockSize(line: Placed): boolean {
  const { fragment } = line;
  return (
    fragment.kind === 'line' &&
    toLogicalRect(placedBounds({ ...line, fragment }, ORIGIN), fragment.writingMode).blockSize > 0
  );
}

function findSpans(lines: readonly Placed[]): LineSpans {
  const spans: LineSpans = new Map();
  const visit = (placed: Placed, origin: Point<LayoutUnit>, line: Placed): void => {
    const { fragment } = placed;
    if (fragment.kind !== 'line' && !(fragment.kind === 'box' && fragment.box.kind === 'inline')) return;
    const bounds = placedBounds(placed as Placed<typeof fragment>, origin);
    for (const child of fragment.children) visit(child, bounds, line);
    if (fragment.kind === 'line' || !fragment.box.containsAbsolute) return;
    const rect = toLogicalRect(bounds, fragment.box.writingMode);
    const span = spans.get(fragment.box);
    if (!span) return void spans.set(fragment.box, { first: rect, last: rect, firstLine: line, lastLine: line });
    if (span.firstLine === line) span.first = spanningRect(span.first, rect);
    if (span.lastLine === line) span.last = spanningRect(span.last, rect);
    // An empty line does not end the box.
    else if (hasBlockSize(line)) [span.last, span.lastLine] = [rect, line];
  };
  for (const line of lines) visit(line, ORIGIN, line);
  return spans;
}

/** From the start corner of the inline's first line to the end corner of its last, inside the borders. */
export function inlineContainingBlock(inline: Box, lines: readonly Placed[]): LogicalRect {
  const span = getOrMake(spansByLines, lines, findSpans).get(inline);
  if (!span) return logicalRect(0, 0, 0, 0);
  const { first, last } = span;
  const { border } = edgesOf(inline, undefined);
  const inlineOffset = saturate(first.inlineOffset + border.inlineStart);
  const blockOffset = saturate(first.blockOffset + border.blockStart);
  return logicalRect(
    inlineOffset,
    blockOffset,
    Math.max(0, saturate(inlineEndOf(last) - border.inlineEnd - inlineOffset)),
    Math.max(0, saturate(blockEndOf(last) - border.blockEnd - blockOffset)),
  );
}
