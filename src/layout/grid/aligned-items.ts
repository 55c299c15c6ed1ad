// https://drafts.csswg.org/css-grid-1/#alignment
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { alignedOffset } from '../alignment.js';
import { type LayoutResult, outerBlockSizeOf, outerInlineSizeOf } from '../space.js';
import { synthesizedBaseline } from '../writing-modes/baselines.js';
import type { SharedBaselines } from './baselines.js';
import type { GridItem } from './grid-item.js';
import type { Grid } from './grid.js';

// By row, then by column, then by the items' own order.
const earlierOf = (one: GridItem, next: GridItem): GridItem =>
  (next.rows.start - one.rows.start || next.columns.start - one.columns.start) < 0 ? next : one;
const laterOf = (one: GridItem, next: GridItem): GridItem =>
  (next.rows.end - one.rows.end || next.columns.end - one.columns.end) >= 0 ? next : one;

/** Where the border boxes of a sized grid's items lie, from the container's content edges. */
export class AlignedItems {
  private readonly rowBaselines: SharedBaselines;
  private readonly columnBaselines: SharedBaselines;

  constructor(private readonly grid: Grid) {
    this.rowBaselines = grid.baselinesIn(grid.rows);
    this.columnBaselines = grid.baselinesIn(grid.columns);
  }

  inlineOffsetOf(item: GridItem, result: LayoutResult): LayoutUnit {
    const { columns } = this.grid;
    const freeSpace = saturate(columns.areaSize(item.columns)! - outerInlineSizeOf(result));
    const offset =
      alignedOffset(freeSpace, item.justify.anchor, item.justify.isSafe) + this.columnBaselines.shiftOf(item);
    return saturate(columns.tracks[item.columns.start].offset + offset + result.margin.inlineStart);
  }

  blockOffsetOf(item: GridItem, result: LayoutResult): LayoutUnit {
    const { rows } = this.grid;
    const freeSpace = saturate(rows.areaSize(item.rows)! - outerBlockSizeOf(result));
    const offset = alignedOffset(freeSpace, item.align.anchor, item.align.isSafe) + this.rowBaselines.shiftOf(item);
    return saturate(rows.tracks[item.rows.start].offset + offset + result.margin.blockStart);
  }

  /** Of a container with items. https://drafts.csswg.org/css-grid-1/#grid-baselines */
  get firstBaseline(): LayoutUnit {
    const item = this.grid.items.reduce(earlierOf);
    const row = item.rows.start;
    return this.sharedFirstBaseline(row) ?? this.sharedLastBaseline(row) ?? this.ownBaseline(item, 'firstBaseline');
  }

  get lastBaseline(): LayoutUnit {
    const item = this.grid.items.reduce(laterOf);
    const row = item.rows.end - 1;
    return this.sharedLastBaseline(row) ?? this.sharedFirstBaseline(row) ?? this.ownBaseline(item, 'lastBaseline');
  }

  private sharedFirstBaseline(row: number): LayoutUnit | undefined {
    const distance = this.rowBaselines.fromStart[row];
    return distance === undefined ? undefined : saturate(this.grid.rows.tracks[row].offset + distance);
  }

  private sharedLastBaseline(row: number): LayoutUnit | undefined {
    const distance = this.rowBaselines.fromEnd[row];
    return distance === undefined ? undefined : saturate(this.grid.rows.endOf(row + 1) - distance);
  }

  private ownBaseline(item: GridItem, which: 'firstBaseline' | 'lastBaseline'): LayoutUnit {
    const result = this.grid.layoutItem(item);
    return saturate(
      this.blockOffsetOf(item, result) +
        (result[which] ?? synthesizedBaseline(result.blockSize, this.grid.box.logical)),
    );
  }
}
