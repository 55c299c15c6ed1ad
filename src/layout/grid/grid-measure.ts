// https://drafts.csswg.org/css-grid-1/#intrinsic-sizes
import { type LayoutUnit, MAX_UNIT } from '../../geometry/layout-unit.js';
import { type Box, inFlowChildrenOf } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { type BlockGeometry, measuringSpaceWithin } from '../sizing/geometry.js';
import type { SizeRange } from '../space.js';
import { blockRoomOf, roomWithin } from './axis.js';
import { Grid } from './grid.js';

export function measureGrid(box: Box, geometry: BlockGeometry, context: LayoutContext): SizeRange {
  const { minInlineSize, maxInlineSize } = box.logical;
  const sizer = context.sizer(box, measuringSpaceWithin(geometry));
  const [min, max] = [sizer.definiteInline(minInlineSize) ?? 0, sizer.definiteInline(maxInlineSize) ?? MAX_UNIT];
  const room = roomWithin(undefined, min, max, sizer.edges.inlineInsets);
  const grid = new Grid(
    box,
    box.style.contain.inlineSize ? [] : inFlowChildrenOf(box),
    room,
    blockRoomOf(geometry),
    geometry,
    context,
  );
  const inlineSizeIn = (available: LayoutUnit): LayoutUnit => {
    grid.sizeColumns(available);
    if (grid.columnsFollowRows) {
      grid.sizeRows(geometry.contentBlock);
      grid.sizeColumns(available);
      grid.rows.reset(geometry.contentBlock);
    }
    return grid.columns.totalSize;
  };
  const minContent = inlineSizeIn(0);
  return { min: minContent, max: Math.max(minContent, inlineSizeIn(MAX_UNIT)) };
}
