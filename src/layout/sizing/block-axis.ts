import { type LayoutUnit, MAX_UNIT, saturate, unboxed } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { clampSize, type ConstraintSpace } from '../space.js';
import type { FragmentGeometry } from './geometry.js';
import { isContentKeyword } from './lengths.js';
import { replacedSize } from './replaced-size.js';
import type { Sizer } from './sizer.js';

// What can be said of a box's block size before its content is laid out. https://drafts.csswg.org/css-sizing-3/

/** https://drafts.csswg.org/css-tables-3/#row-layout: such a box adds nothing to the block size of its row. */
function scrollsWithinCell({ logical, isTableCell }: Box, space: ConstraintSpace): boolean {
  if (!space.isRestrictedCell || isTableCell || typeof logical.blockSize !== 'object') return false;
  return logical.overflowBlock === 'auto' || logical.overflowBlock === 'scroll';
}

/** A weak stretch in the block axis only informs the content's inline sizes. The ratio then settles the block size. */
function yieldsToRatio({ ratio, space, box }: Sizer): boolean {
  return ratio !== undefined && space.autoBlock === 'weak-stretch' && box.logical.blockSize === 'auto';
}

/** Without an inline size, only the block axis of the geometry means anything. */
export function geometryAt(sizer: Sizer, inlineSize: LayoutUnit | undefined): FragmentGeometry {
  const { box, space, edges, ratio } = sizer;
  const { blockSize: preferred, minBlockSize, maxBlockSize } = box.logical;
  const isOwn = space.fixedBlock === undefined && !space.isBlockIndefinite;
  // Under an aspect ratio, the content keywords mean the size that it gives.
  const content = ratio && !box.replaced && inlineSize !== undefined ? ratio.blockFor(inlineSize) : undefined;
  const awaitsContent = isOwn && !box.replaced && content === undefined;
  const limits = isOwn ? sizer.blockLimits(content) : { min: edges.blockInsets, max: MAX_UNIT };

  let size = box.replaced && space.fixedBlock === undefined ? replacedSize(sizer).blockSize : sizer.preferredBlock();
  if (inlineSize !== undefined && !box.replaced && yieldsToRatio(sizer)) size = undefined;
  let growthLimit = awaitsContent && isContentKeyword(minBlockSize) ? MAX_UNIT : 0;
  if (size === undefined && isOwn) {
    if (ratio && inlineSize !== undefined) {
      size = ratio.blockFor(inlineSize);
      if (minBlockSize === 'auto' && typeof preferred !== 'object' && !box.isScrollContainer) growthLimit = limits.max;
    } else if (scrollsWithinCell(box, space)) {
      size = limits.min;
    } else if (box.fillsViewport && preferred === 'auto') {
      size = sizer.definiteBlock('stretch');
      growthLimit = limits.max;
    }
  }

  const blockSize = size === undefined || box.kind === 'table' ? size : clampSize(size, limits);
  const contentBlock =
    blockSize === undefined || space.isBlockIndefinite ? undefined : saturate(blockSize - edges.blockInsets);
  return {
    edges,
    blockSize,
    contentBlock,
    percentBlock: contentBlock ?? (box.passesPercentages ? space.percentBlock : undefined),
    minBlock: limits.min,
    maxBlock: limits.max,
    growthLimit,
    shrinksToContent: awaitsContent && isContentKeyword(maxBlockSize),
    subgrid: space.subgrid,
    inlineSize: unboxed(inlineSize ?? 0),
    contentInline: Math.max(0, saturate((inlineSize ?? 0) - edges.inlineInsets)),
    isBlockFixed: space.fixedBlock !== undefined,
    cellBaseline: space.cellBaseline,
    isRestrictedCell: space.isRestrictedCell === true && box.isTableCell,
  };
}
