// https://www.w3.org/TR/CSS22/visuren.html#anonymous-block-level
import { placeBlockChild } from '../block/block-child.js';
import type { BlockFlow } from '../block/block-flow.js';
import type { Box } from '../boxes/box.js';
import type { Placed } from '../fragment.js';
import { addOffsets, alongLine, type LogicalOffset } from '../writing-modes/logical.js';
import { PhysicalConverter } from '../writing-modes/to-physical.js';
import { inlineBoxFragment, inlineSlice, lineFragment } from './line-fragments.js';

/** A block within the `open` inline boxes is a line of its own, inside a fragment of each of them. */
export function placeBlockInInline(flow: BlockFlow, block: Box, open: readonly Box[]): void {
  const { builder, box } = flow;
  const { writingMode } = box;
  const converter = PhysicalConverter.atOrigin(writingMode.lineRelative);
  const slice = { ...inlineSlice(writingMode, false, false), aroundBlock: true };
  const placedBlock = placeBlockChild(flow, block);
  if (!placedBlock) return;
  const { result } = placedBlock;
  let placed: Placed = converter.place(result.fragment, 0, 0);
  let position: LogicalOffset = placedBlock;
  for (const inline of open.toReversed()) {
    const offset = builder.relativeOffsetOf(inline);
    const { inlineOffset, blockOffset } = alongLine(offset, writingMode);
    const around = inlineBoxFragment(inline, inline.style, result, writingMode, undefined, slice, [placed]);
    placed = converter.place(around, inlineOffset, blockOffset);
    position = addOffsets(position, offset);
  }
  const font = flow.context.fonts.stackOf(box.style).primary;
  const line = lineFragment(
    writingMode,
    box.style,
    font,
    result.inlineSize,
    result.blockSize,
    result.firstBaseline ?? 0,
    [placed],
  );
  builder.addFragment(line, placedBlock.inlineOffset, placedBlock.blockOffset);
  builder.adopt(result, position.inlineOffset, position.blockOffset);
}
