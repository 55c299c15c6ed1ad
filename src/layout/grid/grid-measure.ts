// https://drafts.csswg.org/css-grid-1/#intrinsic-sizes
import { type LayoutUnit, MAX_UNIT } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { type BlockFrame, measuringSpaceWithin } from '../sizing/frame.js';
import type { SizeRange } from '../space.js';
import { blockRoomOf, roomWithin } from './axis.js';
import { Grid, inFlowChildrenOf } from './grid.js';

export function measureGrid(box: Box, frame: BlockFrame, context: LayoutContext): SizeRange {
  const { minWidth, maxWidth, contain } = box.style;
  const sizer = context.sizer(box, measuringSpaceWithin(frame));
  const [min, max] = [sizer.definiteInline(minWidth) ?? 0, sizer.definiteInline(maxWidth) ?? MAX_UNIT];
  const room = roomWithin(undefined, min, max, sizer.edges.inlineInsets);
  const grid = new Grid(box, contain.inlineSize ? [] : inFlowChildrenOf(box), room, blockRoomOf(frame), context);
  const widthIn = (available: LayoutUnit): LayoutUnit => {
    grid.sizeColumns(available);
    if (grid.columnsFollowRows) {
      grid.sizeRows(frame.contentBlock);
      grid.sizeColumns(available);
      grid.rows.reset(frame.contentBlock);
    }
    return grid.columns.totalSize;
  };
  const minContent = widthIn(0);
  return { min: minContent, max: Math.max(minContent, widthIn(Infinity)) };
}
