// https://drafts.csswg.org/css-grid-1/#algo-grid-sizing
import { type LayoutUnit, MAX_UNIT } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { Direction } from '../sizing/edges.js';
import type { BlockFrame } from '../sizing/frame.js';
import type { Sizer } from '../sizing/sizer.js';
import { placeItems } from './auto-placement.js';
import { columnBaselineOf, rowBaselineOf, SharedBaselines } from './baselines.js';
import { BlockContribution, InlineContribution } from './contributions.js';
import { ExplicitGrid, type Room, type Span } from './explicit-grid.js';
import { GridAxis } from './grid-axis.js';
import { GridItem } from './grid-item.js';

export function roomWithin(size: LayoutUnit | undefined, min: LayoutUnit, max: LayoutUnit, insets: LayoutUnit): Room {
  return {
    size,
    min: Math.max(0, min - insets),
    max: max >= MAX_UNIT ? MAX_UNIT : Math.max(min, max, insets) - insets,
  };
}

export function blockRoomOf({ contentBlock, minBlock, maxBlock, edges }: BlockFrame): Room {
  return roomWithin(contentBlock, minBlock, maxBlock, edges.blockInsets);
}

export function inFlowChildrenOf(box: Box): Box[] {
  return (box.children as readonly Box[]).filter((child) => child.placement !== 'out-of-flow');
}

/** Items placed among tracks, which can then be sized, more than once. */
export class Grid {
  readonly columns: GridAxis;
  readonly rows: GridAxis;
  readonly items: readonly GridItem[];
  private readonly direction: Direction;

  constructor(
    { style }: Box,
    children: readonly Box[],
    private readonly inlineRoom: Room,
    private readonly blockRoom: Room,
    private readonly context: LayoutContext,
  ) {
    this.direction = style.direction;
    const explicit = {
      columns: new ExplicitGrid(style, 'columns', inlineRoom, context.limits),
      rows: new ExplicitGrid(style, 'rows', blockRoom, context.limits),
    };
    const placement = placeItems(children, style, explicit, context.limits);
    const columns = (this.columns = new GridAxis('columns', placement.columns, style));
    const rows = (this.rows = new GridAxis('rows', placement.rows, style));
    this.items = children.map((child, index) => new GridItem(child, columns.spans[index], rows.spans[index], style));
    rows.reset(blockRoom.size);
  }

  /** Whether the columns have to be sized again once the rows are known. */
  get columnsFollowRows(): boolean {
    return this.items.some((item) => item.widthFollowsHeight && isContentSized(this.columns, item.columns));
  }

  /** `available` is infinite under a max-content constraint, and zero under a min-content one. */
  sizeColumns(available: LayoutUnit): void {
    const { columns, rows, context, inlineRoom } = this;
    columns.reset(inlineRoom.size);
    const sizerOf = (item: GridItem): Sizer =>
      context.sizer(item.box, item.spaceIn(undefined, rows.areaSize(item.rows)));
    const baselines = new SharedBaselines(this.items, columns, (item) => {
      const sizer = sizerOf(item);
      return columnBaselineOf(item, sizer.inlineSize(), sizer.edges.margin, this.direction);
    });
    const contributions = this.items
      .filter((item) => isContentSized(columns, item.columns))
      .map(
        (item) =>
          new InlineContribution(columns.tracksOf(item.columns), columns.gap, sizerOf(item), baselines.shimOf(item)),
      );
    columns.size(contributions, available, inlineRoom.min);
  }

  sizeRows(available: LayoutUnit | undefined): void {
    const { columns, rows, context } = this;
    rows.reset(available);
    const baselines = new SharedBaselines(this.items, rows, (item) => {
      const space = item.spaceIn(columns.areaSize(item.columns), rows.areaSize(item.rows));
      return rowBaselineOf(item, context.layout(item.box, space), rows);
    });
    const contributions = this.items
      .filter((item) => isContentSized(rows, item.rows))
      .map((item) => {
        const sizer = context.sizer(item.box, item.spaceIn(columns.areaSize(item.columns), undefined));
        return new BlockContribution(rows.tracksOf(item.rows), rows.gap, sizer, baselines.shimOf(item), context);
      });
    rows.size(contributions, available ?? Infinity, this.blockRoom.min);
  }
}

function isContentSized({ tracks }: GridAxis, { start, end }: Span): boolean {
  for (let index = start; index < end; index++)
    if (tracks[index].hasIntrinsicMin || typeof tracks[index].max === 'string') return true;
  return false;
}
