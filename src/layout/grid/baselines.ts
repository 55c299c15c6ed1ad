// https://drafts.csswg.org/css-grid-1/#algo-baseline-shims
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { type LayoutResult, outerBlockSizeOf, outerInlineSizeOf } from '../space.js';
import { hasBaselineAcross, itemBaseline } from '../writing-modes/baselines.js';
import { isRelativeSize } from '../writing-modes/to-logical.js';
import type { GridAxis } from './grid-axis.js';
import type { GridItem, SelfAlignment } from './grid-item.js';
import type { Grid } from './grid.js';

/** The baselines that items share in each track: from its start for those aligned there, and else from its end. */
export class SharedBaselines {
  readonly fromStart: (LayoutUnit | undefined)[] = [];
  readonly fromEnd: (LayoutUnit | undefined)[] = [];
  private readonly own = new Map<GridItem, LayoutUnit>();

  constructor(
    private readonly grid: Grid,
    private readonly tracks: GridAxis,
    layout: (item: GridItem) => LayoutResult,
  ) {
    for (const item of grid.items) {
      const distance = this.alignmentOf(item).keyword.endsWith('baseline')
        ? this.distanceOf(item, layout(item))
        : undefined;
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
    return saturate(shared[track]! - own);
  }

  /** The shim as a move toward the end of the axis. */
  shiftOf(item: GridItem): LayoutUnit {
    return this.alignmentOf(item).anchor === 0 ? this.shimOf(item) : saturate(-this.shimOf(item));
  }

  private alignmentOf(item: GridItem): SelfAlignment {
    return this.tracks.axis === 'rows' ? item.align : item.justify;
  }

  private groupOf(item: GridItem): [shared: (LayoutUnit | undefined)[], track: number] {
    const { start, end } = item[this.tracks.axis];
    return this.alignmentOf(item).anchor === 0 ? [this.fromStart, start] : [this.fromEnd, end - 1];
  }

  /** From the margin edge that the item aligns by. */
  private distanceOf(item: GridItem, result: LayoutResult): LayoutUnit | undefined {
    const { logical, writingMode } = this.grid.box;
    const axis = this.tracks.axis === 'rows' ? 'block' : 'inline';
    if (!hasBaselineAcross(result, writingMode, axis) && this.isSizedInCycle(item)) return undefined;
    const { keyword, anchor } = this.alignmentOf(item);
    const baseline = itemBaseline(result, logical, axis, keyword === 'baseline');
    return anchor === 0
      ? baseline
      : saturate((axis === 'block' ? outerBlockSizeOf(result) : outerInlineSizeOf(result)) - baseline);
  }

  /** Its size and that of its tracks would depend on each other. */
  private isSizedInCycle(item: GridItem): boolean {
    const { axis } = this.tracks;
    const logical = item.box.logical.in(this.grid.box.writingMode);
    const isRelative =
      axis === 'rows'
        ? logical.hasRelativeBlockSize
        : [logical.inlineSize, logical.minInlineSize, logical.maxInlineSize].some(isRelativeSize);
    return isRelative && this.tracks.isContentSized(item[axis]);
  }
}
