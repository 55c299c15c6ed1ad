// https://drafts.csswg.org/css-grid-1/#grid-baselines and #algo-baseline-shims
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { Edges } from '../../geometry/rect.js';
import type { ItemAlignment } from '../../style/computed-style.js';
import type { Direction } from '../sizing/edges.js';
import { hasRelativeHeight } from '../sizing/relative-height.js';
import type { LayoutResult } from '../space.js';
import type { GridAxis } from './grid-axis.js';
import type { GridItem } from './grid-item.js';

/** The baselines that items share in each track: from its start for first baselines, and from its end for last ones. */
export class SharedBaselines {
  readonly first: (LayoutUnit | undefined)[] = [];
  readonly last: (LayoutUnit | undefined)[] = [];
  private readonly own = new Map<GridItem, LayoutUnit>();

  /** `distanceOf` measures an item's baseline from the margin edge that it aligns by. */
  constructor(
    items: readonly GridItem[],
    private readonly tracks: GridAxis,
    distanceOf: (item: GridItem) => LayoutUnit | undefined,
  ) {
    for (const item of items) {
      const distance = this.keywordOf(item).endsWith('baseline') ? distanceOf(item) : undefined;
      if (distance === undefined) continue;
      const [shared, track] = this.groupOf(item);
      shared[track] = Math.max(shared[track] ?? distance, distance);
      this.own.set(item, distance);
    }
  }

  /** How far the item stands from the edge of its area to meet the others. */
  shimOf(item: GridItem): LayoutUnit {
    const own = this.own.get(item);
    if (own === undefined) return 0;
    const [shared, track] = this.groupOf(item);
    return shared[track]! - own;
  }

  /** The shim as a move toward the end of the axis. */
  shiftOf(item: GridItem): LayoutUnit {
    return this.keywordOf(item) === 'baseline' ? this.shimOf(item) : 0 - this.shimOf(item);
  }

  private keywordOf(item: GridItem): ItemAlignment {
    return (this.tracks.axis === 'rows' ? item.align : item.justify).keyword;
  }

  private groupOf(item: GridItem): [shared: (LayoutUnit | undefined)[], track: number] {
    const { start, end } = item[this.tracks.axis];
    return this.keywordOf(item) === 'baseline' ? [this.first, start] : [this.last, end - 1];
  }
}

export function rowBaselineOf(item: GridItem, result: LayoutResult, rows: GridAxis): LayoutUnit | undefined {
  const { firstBaseline, lastBaseline, blockSize, fragment } = result;
  const isFirst = item.align.keyword === 'baseline';
  const baseline = isFirst ? firstBaseline : lastBaseline;
  if (baseline === undefined && isSizedInCycle(item, rows)) return undefined;
  const offset = baseline ?? blockSize;
  return isFirst ? fragment.margin.top + offset : fragment.margin.bottom + blockSize - offset;
}

/** Across a column, the left border edge stands in for a baseline. */
export function columnBaselineOf(item: GridItem, width: LayoutUnit, margin: Edges, direction: Direction): LayoutUnit {
  return (item.justify.keyword === 'baseline') === (direction === 'ltr') ? margin.left : margin.right + width;
}

function isSizedInCycle(item: GridItem, rows: GridAxis): boolean {
  return (
    hasRelativeHeight(item.box.style) &&
    rows.tracksOf(item.rows).some((track) => track.hasIntrinsicMin || typeof track.max === 'string')
  );
}

/** The container's, from its content edge. `baselineOf` gives an item's own, as placed. */
export function containerBaseline(
  which: 'first' | 'last',
  items: readonly GridItem[],
  rows: GridAxis,
  shared: SharedBaselines,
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
