import { add, type LayoutUnit } from '../../geometry/layout-unit.js';
import type { Axis, Span } from './axis.js';
import type { GridItem } from './grid-item.js';
import type { Grid } from './grid.js';
import { runsAgainst } from './subgrid.js';

// The items that have a say in one axis of a grid: its own, and through each subgrid those of that one.
// https://drafts.csswg.org/css-grid-2/#subgrid-item-contribution

export interface Participant {
  /** The grid that it is an item of, and the axis there. */
  readonly grid: Grid;
  readonly axis: Axis;
  readonly item: GridItem;
  /** The rest is along the axis of the outermost grid. */
  readonly span: Span;
  readonly isReversed: boolean;
  /** What the edges and gaps of subgrids add to its margins. */
  readonly extra: readonly [start: LayoutUnit, end: LayoutUnit];
  /** It stands only for the edge of a subgrid, which takes room even without an item. */
  readonly isEdge: boolean;
}

const NO_EXTRA = [0, 0] as const;

export function participantsIn(grid: Grid, axis: Axis): Participant[] {
  const participants: Participant[] = [];
  for (const item of grid.items) {
    const inner = item.subgridded?.[axis];
    if (inner) for (const participant of participantsThrough(grid, axis, item, inner)) participants.push(participant);
    else participants.push({ grid, axis, item, span: item[axis], isReversed: false, extra: NO_EXTRA, isEdge: false });
  }
  return participants;
}

function participantsThrough(grid: Grid, axis: Axis, item: GridItem, inner: Axis): Participant[] {
  const subgrid = grid.subgridOf(item, axis);
  const {
    edges,
    gapExcess,
    tracks: { length },
  } = subgrid[inner];
  const edgeAt = (start: number, end: number): Participant => ({
    grid,
    axis,
    item,
    span: { start, end },
    isReversed: false,
    extra: NO_EXTRA,
    isEdge: true,
  });
  const isReversed = runsAgainst(item.box, grid.box, axis);
  const { start: first, end: last } = item[axis];
  return [edgeAt(0, 1), edgeAt(length - 1, length), ...participantsIn(subgrid, inner)].map((participant) => {
    const {
      span: { start, end },
      extra,
      isEdge,
    } = participant;
    const atGap = isEdge ? 0 : gapExcess;
    const before = add(extra[0], start === 0 ? edges[0] : atGap);
    const after = add(extra[1], end === length ? edges[1] : atGap);
    return {
      ...participant,
      span: isReversed ? { start: last - end, end: last - start } : { start: first + start, end: first + end },
      isReversed: participant.isReversed !== isReversed,
      extra: isReversed ? [after, before] : [before, after],
    };
  });
}
