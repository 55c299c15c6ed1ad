// https://drafts.csswg.org/css-grid-1/#alignment
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { alignedOffset } from '../alignment.js';
import type { LayoutResult } from '../space.js';
import { columnBaselineOf, SharedBaselines } from './baselines.js';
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
    this.rowBaselines = grid.rowBaselines();
    this.columnBaselines = new SharedBaselines(grid.items, grid.columns, (item) => {
      const { inlineSize, fragment } = grid.layoutItem(item);
      return columnBaselineOf(item, inlineSize, fragment.margin, grid.direction);
    });
  }

  inlineOffsetOf(item: GridItem, { inlineSize, fragment: { margin } }: LayoutResult): LayoutUnit {
    const { columns, direction } = this.grid;
    const freeSpace = columns.areaSize(item.columns)! - inlineSize - margin.left - margin.right;
    const offset =
      alignedOffset(freeSpace, item.justify.anchor, item.justify.isSafe) + this.columnBaselines.shiftOf(item);
    return columns.tracks[item.columns.start].offset + offset + (direction === 'rtl' ? margin.right : margin.left);
  }

  blockOffsetOf(item: GridItem, { blockSize, fragment: { margin } }: LayoutResult): LayoutUnit {
    const { rows } = this.grid;
    const freeSpace = rows.areaSize(item.rows)! - blockSize - margin.top - margin.bottom;
    const offset = alignedOffset(freeSpace, item.align.anchor, item.align.isSafe) + this.rowBaselines.shiftOf(item);
    return rows.tracks[item.rows.start].offset + offset + margin.top;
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
    const distance = this.rowBaselines.first[row];
    return distance === undefined ? undefined : this.grid.rows.tracks[row].offset + distance;
  }

  private sharedLastBaseline(row: number): LayoutUnit | undefined {
    const distance = this.rowBaselines.last[row];
    return distance === undefined ? undefined : this.grid.rows.endOf(row + 1) - distance;
  }

  private ownBaseline(item: GridItem, which: 'firstBaseline' | 'lastBaseline'): LayoutUnit {
    const result = this.grid.layoutItem(item);
    return this.blockOffsetOf(item, result) + (result[which] ?? result.blockSize);
  }
}
