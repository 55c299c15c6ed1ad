// https://drafts.csswg.org/css-position-3/#def-cb
import { getOrMake } from '../../base/maps.js';
import { bottomOf, EMPTY_RECT, type Rect, rectFromEdges, rightOf, spanning } from '../../geometry/rect.js';
import type { Box } from '../boxes/box.js';
import type { Placed } from '../fragment.js';
import { edgesOf } from '../sizing/edges.js';

/** What an inline box covers on each line that holds it. */
type LineSpans = Map<Box, { first: Rect; last: Rect; firstLine: Placed; lastLine: Placed }>;

const spansByLines = new WeakMap<readonly Placed[], LineSpans>();

function findSpans(lines: readonly Placed[]): LineSpans {
  const spans: LineSpans = new Map();
  const visit = ({ x, y, fragment }: Placed, left: number, top: number, line: Placed): void => {
    if (fragment.kind !== 'line' && !(fragment.kind === 'box' && fragment.box.kind === 'inline')) return;
    for (const child of fragment.children) visit(child, left + x, top + y, line);
    if (fragment.kind === 'line' || !fragment.box.containsAbsolute) return;
    const rect = { x: left + x, y: top + y, width: fragment.width, height: fragment.height };
    const span = spans.get(fragment.box);
    if (!span) return void spans.set(fragment.box, { first: rect, last: rect, firstLine: line, lastLine: line });
    if (span.firstLine === line) span.first = spanning(span.first, rect);
    if (span.lastLine === line) span.last = spanning(span.last, rect);
    // A line without height does not end the box.
    else if (line.fragment.kind === 'line' && line.fragment.height > 0) [span.last, span.lastLine] = [rect, line];
  };
  for (const line of lines) visit(line, 0, 0, line);
  return spans;
}

/** From the start corner of the inline's first line to the end corner of its last, inside the borders. */
export function inlineContainingBlock(inline: Box, lines: readonly Placed[]): Rect {
  const span = getOrMake(spansByLines, lines, findSpans).get(inline);
  if (!span) return EMPTY_RECT;
  const { first, last } = span;
  const { border } = edgesOf(inline, undefined);
  const [top, bottom] = [first.y + border.top, bottomOf(last) - border.bottom];
  if (inline.style.direction === 'ltr')
    return rectFromEdges(first.x + border.left, top, rightOf(last) - border.right, bottom);
  const right = rightOf(first) - border.right;
  return rectFromEdges(Math.min(right, last.x + border.left), top, right, bottom);
}
