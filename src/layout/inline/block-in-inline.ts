// https://www.w3.org/TR/CSS22/visuren.html#anonymous-block-level
import { placeBlockChild } from '../block/block-child.js';
import type { BlockFlow } from '../block/block-flow.js';
import type { Box } from '../boxes/box.js';
import type { InlineSlice, Placed } from '../fragment.js';
import { inlineBoxFragment } from './inline-box-fragment.js';

const AROUND_BLOCK: InlineSlice = { hasLeftEdge: false, hasRightEdge: false, aroundBlock: true };

/** A block within the `open` inline boxes is a line of its own, inside a fragment of each of them. */
export function placeBlockInInline(flow: BlockFlow, block: Box, open: readonly Box[]): void {
  const { builder, box } = flow;
  const { result, x, y } = placeBlockChild(flow, block);
  const { inlineSize: width, blockSize: height } = result;
  let placed: Placed = { x: 0, y: 0, fragment: result.fragment };
  let [left, top] = [x, y];
  for (const inline of open.toReversed()) {
    const offset = builder.relativeOffsetOf(inline.style);
    placed = {
      ...offset,
      fragment: inlineBoxFragment(inline, inline.style, width, height, undefined, AROUND_BLOCK, [placed]),
    };
    [left, top] = [left + offset.x, top + offset.y];
  }
  const font = flow.context.fonts.stackOf(box.style).primary;
  builder.addFragment(
    { kind: 'line', width, height, baseline: result.firstBaseline ?? 0, style: box.style, font, children: [placed] },
    x,
    y,
  );
  builder.adopt(result, left, top);
}
