// https://drafts.csswg.org/css-grid-1/#algo-grid-sizing
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { Direction } from '../sizing/edges.js';
import type { Sizer } from '../sizing/sizer.js';
import type { LayoutResult } from '../space.js';
import { placeItems } from './auto-placement.js';
import type { Room } from './axis.js';
import { columnBaselineOf, rowBaselineOf, SharedBaselines } from './baselines.js';
import { BlockContribution, InlineContribution } from './contributions.js';
import { ExplicitGrid } from './explicit-grid.js';
import { GridAxis } from './grid-axis.js';
import { GridItem } from './grid-item.js';

export function inFlowChildrenOf(box: Box): Box[] {
  return (box.children as readonly Box[]).filter((child) => child.placement !== 'out-of-flow');
}

/** Items placed among tracks, which can then be sized, more than once. */
export class Grid {
  readonly columns: GridAxis;
  readonly rows: GridAxis;
  readonly items: readonly GridItem[];
  readonly direction: Direction;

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
    return this.items.some((item) => item.widthFollowsHeight && this.columns.isContentSized(item.columns));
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
      .filter((item) => columns.isContentSized(item.columns))
      .map(
        (item) =>
          new InlineContribution(columns.tracksOf(item.columns), columns.gap, sizerOf(item), baselines.shimOf(item)),
      );
    columns.size(contributions, available, inlineRoom.min);
  }

  sizeRows(available: LayoutUnit | undefined): void {
    const { columns, rows, context } = this;
    rows.reset(available);
    const baselines = this.rowBaselines();
    const contributions = this.items
      .filter((item) => rows.isContentSized(item.rows))
      .map((item) => {
        const sizer = context.sizer(item.box, item.spaceIn(columns.areaSize(item.columns), undefined));
        return new BlockContribution(rows.tracksOf(item.rows), rows.gap, sizer, baselines.shimOf(item), context);
      });
    rows.size(contributions, available ?? Infinity, this.blockRoom.min);
  }

  /** In its area, as far as the tracks are sized. */
  layoutItem(item: GridItem): LayoutResult {
    return this.context.layout(
      item.box,
      item.spaceIn(this.columns.areaSize(item.columns), this.rows.areaSize(item.rows)),
    );
  }

  rowBaselines(): SharedBaselines {
    return new SharedBaselines(this.items, this.rows, (item) => rowBaselineOf(item, this.layoutItem(item), this.rows));
  }
}
