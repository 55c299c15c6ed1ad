// https://drafts.csswg.org/css-grid-1/#algo-grid-sizing
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import { type Box, inFlowChildrenOf } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { geometryAt } from '../sizing/block-axis.js';
import { edgesOf, insetsIn, marginIn } from '../sizing/edges.js';
import type { BlockGeometry } from '../sizing/geometry.js';
import { constraintSpace, type ConstraintSpace, type LayoutResult } from '../space.js';
import { blockSum, inlineSum, type LogicalEdges } from '../writing-modes/logical.js';
import { placeItems } from './auto-placement.js';
import { type Axis, blockRoomOf, type Room, roomWithin } from './axis.js';
import { SharedBaselines } from './baselines.js';
import { contributionOf } from './contributions.js';
import { ExplicitGrid } from './explicit-grid.js';
import { GridAxis } from './grid-axis.js';
import { GridItem } from './grid-item.js';
import { participantsIn } from './participants.js';
import { inheritedTracks, runsAgainst, type Subgrid } from './subgrid.js';

/** Items placed among tracks, which can then be sized, more than once. */
export class Grid {
  readonly columns: GridAxis;
  readonly rows: GridAxis;
  readonly items: readonly GridItem[];

  /** Once an axis is settled, for the subgrids to align their items by. */
  private readonly baselines: Partial<Record<Axis, SharedBaselines>> = {};

  constructor(
    readonly box: Box,
    children: readonly Box[],
    private readonly inlineRoom: Room,
    private readonly blockRoom: Room,
    { subgrid, edges }: BlockGeometry,
    readonly context: LayoutContext,
  ) {
    const { style } = box;
    const explicit = {
      columns: new ExplicitGrid(style, 'columns', inlineRoom, context.limits, subgrid?.columns),
      rows: new ExplicitGrid(style, 'rows', blockRoom, context.limits, subgrid?.rows),
    };
    const placement = placeItems(children, style, explicit, context.limits);
    const edgeAt = (side: keyof LogicalEdges): LayoutUnit => saturate(edges.margin[side] + edges.insets[side]);
    const columns = (this.columns = new GridAxis('columns', placement.columns, style, [
      edgeAt('inlineStart'),
      edgeAt('inlineEnd'),
    ]));
    const rows = (this.rows = new GridAxis('rows', placement.rows, style, [edgeAt('blockStart'), edgeAt('blockEnd')]));
    this.items = children.map(
      (child, index) => new GridItem(child, index, columns.spans[index], rows.spans[index], box),
    );
    columns.reset(inlineRoom.size);
    rows.reset(blockRoom.size);
  }

  /** Whether the columns have to be sized again once the rows are known. */
  get columnsFollowRows(): boolean {
    return this.items.some((item) => item.inlineFollowsBlock && this.columns.isContentSized(item.columns));
  }

  /** `available` is infinite under a max-content constraint, and zero under a min-content one. */
  sizeColumns(available: LayoutUnit): void {
    this.columns.reset(this.inlineRoom.size);
    this.size(this.columns, available, this.inlineRoom.min);
  }

  sizeRows(available: LayoutUnit | undefined): void {
    this.rows.reset(available);
    this.size(this.rows, available ?? MAX_UNIT, this.blockRoom.min);
  }

  /** In its area, as far as the tracks are sized. */
  layoutItem(item: GridItem): LayoutResult {
    return this.context.layout(
      item.box,
      this.spaceOf(item, this.columns.areaSize(item.columns), this.rows.areaSize(item.rows)),
    );
  }

  /** In which the item tells what it asks of one axis. */
  measuringSpaceOf(item: GridItem, axis: Axis): ConstraintSpace {
    return axis === 'columns'
      ? this.spaceOf(item, undefined, this.rows.areaSize(item.rows))
      : this.spaceOf(item, this.columns.areaSize(item.columns), undefined);
  }

  /** Of an axis that is sized. */
  baselinesIn(tracks: GridAxis): SharedBaselines {
    return (this.baselines[tracks.axis] ??= new SharedBaselines(
      tracks,
      participantsIn(this, tracks.axis),
      ({ grid, item }) => grid.layoutItem(item),
    ));
  }

  /** The grid of an item that is subgridded in `axis`, ready to measure its own items along that. */
  subgridOf(item: GridItem, axis: Axis): Grid {
    const sizer = this.context.sizer(item.box, this.measuringSpaceOf(item, axis));
    const needsColumns = item.subgridded![axis] === 'rows';
    const geometry = needsColumns ? sizer.geometry() : geometryAt(sizer, undefined);
    const inlineRoom = roomWithin(needsColumns ? geometry.contentInline : undefined, 0, MAX_UNIT, 0);
    const grid = new Grid(
      item.box,
      inFlowChildrenOf(item.box),
      inlineRoom,
      blockRoomOf(geometry),
      geometry,
      this.context,
    );
    if (needsColumns) grid.sizeColumns(geometry.contentInline);
    return grid;
  }

  private size(tracks: GridAxis, available: LayoutUnit, least: LayoutUnit): void {
    if (tracks.isSized) return;
    const participants = participantsIn(this, tracks.axis);
    const baselines = new SharedBaselines(tracks, participants, ({ grid, item, axis }) =>
      axis === 'rows' ? grid.layoutItem(item) : this.context.layout(item.box, grid.measuringSpaceOf(item, axis)),
    );
    const contributions = participants
      .filter(({ span }) => tracks.isContentSized(span))
      .map((participant) => contributionOf(tracks, participant, baselines.shimOf(participant.item)));
    tracks.size(contributions, available, least);
  }

  /** A subgrid fills its area, whatever size it asks for. */
  private spaceOf(
    item: GridItem,
    inlineSize: LayoutUnit | undefined,
    blockSize: LayoutUnit | undefined,
  ): ConstraintSpace {
    const space = item.spaceIn(inlineSize, blockSize);
    const { subgridded, box } = item;
    if (!subgridded) return space;
    const subgrid: Subgrid = {};
    for (const { axis } of [this.columns, this.rows]) {
      const own = subgridded[axis];
      if (own)
        subgrid[own] = inheritedTracks(this[axis], item.index, runsAgainst(box, this.box, axis), this.baselines[axis]);
    }
    const edges = edgesOf(box, inlineSize);
    const [margin, insets] = [marginIn(space.writingMode, edges), insetsIn(space.writingMode, edges)];
    return constraintSpace({
      ...space,
      subgrid,
      fixedInline:
        subgridded.columns && inlineSize !== undefined
          ? Math.max(inlineSum(insets), saturate(inlineSize - inlineSum(margin)))
          : undefined,
      fixedBlock:
        subgridded.rows && blockSize !== undefined
          ? Math.max(blockSum(insets), saturate(blockSize - blockSum(margin)))
          : undefined,
    });
  }
}

/** A grid with its tracks sized, and the block size that they give the container. */
export interface SizedGrid {
  readonly grid: Grid;
  readonly blockSize: LayoutUnit;
  readonly intrinsic: LayoutUnit;
}
