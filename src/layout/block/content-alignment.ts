// Moves the whole content of a block container: `align-content`, a cell's `vertical-align`, a control's centring.
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { translateRect } from '../../geometry/rect.js';
import { alignedOffset, anchorOf, BLOCK_AXIS } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import { movedDown } from '../fragment-builder.js';
import { type Frame, usedBlockSize } from '../sizing/frame.js';
import type { LayoutResult } from '../space.js';

export function contentShiftOf(
  box: Box,
  frame: Frame,
  freeSpace: LayoutUnit,
  firstBaseline: LayoutUnit | undefined,
): LayoutUnit {
  const { alignContent, verticalAlign } = box.style;
  // A cell without a line stands on the end of its content.
  if (frame.cellBaseline !== undefined)
    return Math.max(
      0,
      frame.cellBaseline - (firstBaseline ?? frame.blockSize! - freeSpace - frame.edges.insets.blockEnd),
    );
  if (alignContent.keyword !== 'normal') {
    return alignedOffset(freeSpace, anchorOf(alignContent.keyword, BLOCK_AXIS), alignContent.overflow !== 'unsafe');
  }
  if (box.isTableCell && verticalAlign === 'middle') return alignedOffset(freeSpace, 0.5, true);
  if (box.isTableCell) return alignedOffset(freeSpace, verticalAlign === 'bottom' ? 1 : 0, true);
  return box.control?.centersContent ? alignedOffset(freeSpace, 0.5, box.control.centersContent === 'safe') : 0;
}

/** A stretched item or cell keeps the lines that it was measured with. */
export function resizeBlock(box: Box, frame: Frame, earlier: LayoutResult): LayoutResult | undefined {
  const wasUnshifted = earlier.blockSize === earlier.intrinsicBlockSize && !box.control && !box.isScrollContainer;
  if (!box.isFlowRoot || earlier.dependsOnBlockSize || !wasUnshifted || box.style.contain.blockSize) return undefined;
  const blockSize = usedBlockSize(frame, earlier.intrinsicBlockSize);
  const shift = contentShiftOf(box, frame, blockSize - earlier.intrinsicBlockSize, earlier.firstBaseline);
  const { fragment } = earlier;
  if (shift === 0)
    return blockSize === earlier.blockSize
      ? earlier
      : { ...earlier, blockSize, fragment: { ...fragment, height: blockSize } };
  const moved = (baseline: LayoutUnit | undefined): LayoutUnit | undefined =>
    baseline === undefined ? undefined : baseline + shift;
  return {
    ...earlier,
    blockSize,
    fragment: {
      ...fragment,
      height: blockSize,
      children: movedDown(fragment.children, shift),
      hoisted: movedDown(fragment.hoisted, shift),
      inflowBounds: fragment.inflowBounds && translateRect(fragment.inflowBounds, 0, shift),
    },
    firstBaseline: moved(earlier.firstBaseline),
    lastBaseline: moved(earlier.lastBaseline),
    inlineBlockBaseline: moved(earlier.inlineBlockBaseline),
    outOfFlow: movedDown(earlier.outOfFlow, shift),
    // A shifted result must not be shifted again.
    dependsOnBlockSize: true,
  };
}
