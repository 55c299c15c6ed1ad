// https://drafts.csswg.org/css-grid-1/#algo-baseline-shims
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

/** Its height and that of its rows would depend on each other. */
function isSizedInCycle(item: GridItem, rows: GridAxis): boolean {
  return hasRelativeHeight(item.box.style) && rows.isContentSized(item.rows);
}
