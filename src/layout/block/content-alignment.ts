// Moves the whole content of a block container: `align-content`, a cell's `vertical-align`, a control's centring.
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { alignedOffset, anchorOf, blockAxis } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import { type FragmentGeometry, usedBlockSize } from '../sizing/geometry.js';
import type { LayoutResult } from '../space.js';
import { movedInBlock, toPhysicalSize } from '../writing-modes/to-physical.js';

export function contentShiftOf(
  box: Box,
  geometry: FragmentGeometry,
  freeSpace: LayoutUnit,
  firstBaseline: LayoutUnit | undefined,
): LayoutUnit {
  const { alignContent, verticalAlign } = box.style;
  // A cell without a line stands on the end of its content.
  if (geometry.cellBaseline !== undefined)
    return Math.max(
      0,
      saturate(
        geometry.cellBaseline - (firstBaseline ?? geometry.blockSize! - freeSpace - geometry.edges.insets.blockEnd),
      ),
    );
  if (alignContent.keyword !== 'normal') {
    return alignedOffset(
      freeSpace,
      anchorOf(alignContent.keyword, blockAxis(box.writingMode)),
      alignContent.overflow !== 'unsafe',
    );
  }
  if (box.isTableCell && verticalAlign === 'middle') return alignedOffset(freeSpace, 0.5, true);
  if (box.isTableCell) return alignedOffset(freeSpace, verticalAlign === 'bottom' ? 1 : 0, true);
  return box.control?.centersContent ? alignedOffset(freeSpace, 0.5, box.control.centersContent === 'safe') : 0;
}

/** A stretched item or cell keeps the lines that it was measured with. */
export function resizeBlock(box: Box, geometry: FragmentGeometry, earlier: LayoutResult): LayoutResult | undefined {
  const wasUnshifted = earlier.blockSize === earlier.intrinsicBlockSize && !box.control && !box.isScrollContainer;
  if (!box.isFlowRoot || box.hasColumns || earlier.dependsOnBlockSize || !wasUnshifted || box.style.contain.blockSize)
    return undefined;
  const blockSize = usedBlockSize(geometry, earlier.intrinsicBlockSize);
  const shift = contentShiftOf(box, geometry, saturate(blockSize - earlier.intrinsicBlockSize), earlier.firstBaseline);
  if (shift === 0 && blockSize === earlier.blockSize) return earlier;
  const { fragment } = earlier;
  const { writingMode } = box;
  const growth = saturate(blockSize - earlier.blockSize);
  const moved = (baseline: LayoutUnit | undefined): LayoutUnit | undefined =>
    baseline === undefined ? undefined : saturate(baseline + shift);
  return {
    ...earlier,
    geometry,
    blockSize,
    fragment: {
      ...fragment,
      ...toPhysicalSize(earlier.inlineSize, blockSize, writingMode),
      children: movedInBlock(fragment.children, shift, growth, writingMode),
      hoisted: movedInBlock(fragment.hoisted, shift, growth, writingMode),
    },
    firstBaseline: moved(earlier.firstBaseline),
    lastBaseline: moved(earlier.lastBaseline),
    inlineBlockBaseline: moved(earlier.inlineBlockBaseline),
    outOfFlow: movedInBlock(earlier.outOfFlow, shift, growth, writingMode),
    // A shifted result must not be shifted again.
    dependsOnBlockSize: shift !== 0,
  };
}
