// https://drafts.csswg.org/css-grid-1/#grid-baselines and #algo-baseline-shims
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { LayoutResult } from '../space.js';
import type { GridAxis } from './grid-axis.js';
import type { GridItem } from './grid-item.js';

/** The baselines that items share in each row: from its start for first baselines, and from its end for last ones. */
export class RowBaselines {
  readonly first: (LayoutUnit | undefined)[] = [];
  readonly last: (LayoutUnit | undefined)[] = [];
  private readonly own = new Map<GridItem, LayoutUnit>();

  constructor(items: readonly GridItem[], rows: GridAxis, layoutOf: (item: GridItem) => LayoutResult) {
    for (const item of items) {
      const { keyword } = item.align;
      if (keyword !== 'baseline' && keyword !== 'last baseline') continue;
      const isFirst = keyword === 'baseline';
      const { firstBaseline, lastBaseline, blockSize, fragment } = layoutOf(item);
      const baseline = isFirst ? firstBaseline : lastBaseline;
      if (baseline === undefined && isSizedInCycle(item, rows)) continue;
      const offset = baseline ?? blockSize;
      const distance = isFirst ? fragment.margin.top + offset : fragment.margin.bottom + blockSize - offset;
      const [shared, row] = this.groupOf(item);
      shared[row] = Math.max(shared[row] ?? distance, distance);
      this.own.set(item, distance);
    }
  }

  /** How far the item stands from the edge of its area to meet the others. */
  shimOf(item: GridItem): LayoutUnit {
    const own = this.own.get(item);
    if (own === undefined) return 0;
    const [shared, row] = this.groupOf(item);
    return shared[row]! - own;
  }

  private groupOf({ align, rows }: GridItem): [shared: (LayoutUnit | undefined)[], row: number] {
    return align.keyword === 'baseline' ? [this.first, rows.start] : [this.last, rows.end - 1];
  }
}

function isSizedInCycle(item: GridItem, rows: GridAxis): boolean {
  const { height, minHeight, maxHeight } = item.box.style;
  return (
    [height, minHeight, maxHeight].some((size) => typeof size === 'object' || size === 'stretch') &&
    rows.tracksOf(item.rows).some((track) => track.hasIntrinsicMin || typeof track.max === 'string')
  );
}

/** The container's, from its content edge. `baselineOf` gives an item's own, as placed. */
export function containerBaseline(
  which: 'first' | 'last',
  items: readonly GridItem[],
  rows: GridAxis,
  shared: RowBaselines,
  baselineOf: (item: GridItem) => LayoutUnit,
): LayoutUnit {
  const isFirst = which === 'first';
  const item = items.reduce((best, other) => {
    if (isFirst)
      return (other.rows.start - best.rows.start || other.columns.start - best.columns.start) < 0 ? other : best;
    return (other.rows.end - best.rows.end || other.columns.end - best.columns.end) >= 0 ? other : best;
  });
  const row = isFirst ? item.rows.start : item.rows.end - 1;
  const [first, last] = [shared.first[row], shared.last[row]];
  const fromStart = first === undefined ? undefined : rows.tracks[row].offset + first;
  const fromEnd = last === undefined ? undefined : rows.endOf(row + 1) - last;
  return (isFirst ? (fromStart ?? fromEnd) : (fromEnd ?? fromStart)) ?? baselineOf(item);
}
