// https://drafts.csswg.org/css-grid-1/#algo-grid-sizing
import { type LayoutUnit, MAX_UNIT } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { ConstraintSpace, LayoutResult } from '../space.js';
import { placeItems } from './auto-placement.js';
import type { Room } from './axis.js';
import { SharedBaselines } from './baselines.js';
import { contributionOf } from './contributions.js';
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

  constructor(
    readonly box: Box,
    children: readonly Box[],
    private readonly inlineRoom: Room,
    private readonly blockRoom: Room,
    private readonly context: LayoutContext,
  ) {
    const { style } = box;
    const explicit = {
      columns: new ExplicitGrid(style, 'columns', inlineRoom, context.limits),
      rows: new ExplicitGrid(style, 'rows', blockRoom, context.limits),
    };
    const placement = placeItems(children, style, explicit, context.limits);
    const columns = (this.columns = new GridAxis('columns', placement.columns, style));
    const rows = (this.rows = new GridAxis('rows', placement.rows, style));
    this.items = children.map((child, index) => new GridItem(child, columns.spans[index], rows.spans[index], box));
    rows.reset(blockRoom.size);
  }

  /** Whether the columns have to be sized again once the rows are known. */
  get columnsFollowRows(): boolean {
    return this.items.some((item) => item.inlineFollowsBlock && this.columns.isContentSized(item.columns));
  }

  /** `available` is infinite under a max-content constraint, and zero under a min-content one. */
  sizeColumns(available: LayoutUnit): void {
    const { columns, rows, context, inlineRoom } = this;
    columns.reset(inlineRoom.size);
    const spaceOf = (item: GridItem): ConstraintSpace => item.spaceIn(undefined, rows.areaSize(item.rows));
    const baselines = new SharedBaselines(this, columns, (item) => context.layout(item.box, spaceOf(item)));
    const contributions = this.items
      .filter((item) => columns.isContentSized(item.columns))
      .map((item) => contributionOf(columns, item, context.sizer(item.box, spaceOf(item)), baselines.shimOf(item)));
    columns.size(contributions, available, inlineRoom.min);
  }

  sizeRows(available: LayoutUnit | undefined): void {
    const { columns, rows, context } = this;
    rows.reset(available);
    const baselines = this.baselinesIn(rows);
    const contributions = this.items
      .filter((item) => rows.isContentSized(item.rows))
      .map((item) => {
        const sizer = context.sizer(item.box, item.spaceIn(columns.areaSize(item.columns), undefined));
        return contributionOf(rows, item, sizer, baselines.shimOf(item));
      });
    rows.size(contributions, available ?? MAX_UNIT, this.blockRoom.min);
  }

  /** In its area, as far as the tracks are sized. */
  layoutItem(item: GridItem): LayoutResult {
    return this.context.layout(
      item.box,
      item.spaceIn(this.columns.areaSize(item.columns), this.rows.areaSize(item.rows)),
    );
  }

  baselinesIn(tracks: GridAxis): SharedBaselines {
    return new SharedBaselines(this, tracks, (item) => this.layoutItem(item));
  }
}

/** A grid with its tracks sized, and the block size that they give the container. */
export interface SizedGrid {
  readonly grid: Grid;
  readonly blockSize: LayoutUnit;
  readonly intrinsic: LayoutUnit;
}
