import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { type LayoutResult, outerBlockSizeOf, outerInlineSizeOf } from '../space.js';
import { hasBaselineAcross, itemBaseline } from '../writing-modes/baselines.js';
import { isRelativeSize } from '../writing-modes/to-logical.js';
import type { GridAxis } from './grid-axis.js';
import type { GridItem, SelfAlignment } from './grid-item.js';
import type { Participant } from './participants.js';

// https://drafts.csswg.org/css-grid-1/#algo-baseline-shims

const alignmentOf = ({ item, axis }: Participant): SelfAlignment => (axis === 'rows' ? item.align : item.justify);
const isAtStart = (participant: Participant): boolean =>
  (alignmentOf(participant).anchor === 0) !== participant.isReversed;

/** The baselines that items share in each track: from its start for those aligned there, and else from its end. */
export class SharedBaselines {
  readonly fromStart: (LayoutUnit | undefined)[] = [];
  readonly fromEnd: (LayoutUnit | undefined)[] = [];
  private readonly own = new Map<GridItem, { readonly participant: Participant; readonly distance: LayoutUnit }>();

  constructor(
    private readonly tracks: GridAxis,
    participants: readonly Participant[],
    layout: (participant: Participant) => LayoutResult,
  ) {
    const { inherited, edges, gapExcess } = tracks;
    inherited?.baselines?.forEach(([start, end], index, { length }) => {
      if (start !== undefined) this.fromStart[index] = saturate(start - (index === 0 ? edges[0] : gapExcess));
      if (end !== undefined) this.fromEnd[index] = saturate(end - (index === length - 1 ? edges[1] : gapExcess));
    });
    for (const participant of participants) {
      if (participant.isEdge || !alignmentOf(participant).keyword.endsWith('baseline')) continue;
      const distance = this.distanceOf(participant, layout(participant));
      if (distance === undefined) continue;
      const [shared, track] = this.groupOf(participant);
      shared[track] = Math.max(shared[track] ?? distance, distance);
      this.own.set(participant.item, { participant, distance });
    }
  }

  /** How far the item stands from the edge of its area to meet the others. */
  shimOf(item: GridItem): LayoutUnit {
    const own = this.own.get(item);
    if (!own) return 0;
    const [shared, track] = this.groupOf(own.participant);
    return saturate(shared[track]! - own.distance);
  }

  /** The shim as a move toward the end of the axis. */
  shiftOf(item: GridItem): LayoutUnit {
    const own = this.own.get(item);
    return own && isAtStart(own.participant) ? this.shimOf(item) : saturate(-this.shimOf(item));
  }

  private groupOf(participant: Participant): [shared: (LayoutUnit | undefined)[], track: number] {
    const { start, end } = participant.span;
    return isAtStart(participant) ? [this.fromStart, start] : [this.fromEnd, end - 1];
  }

  /** From the margin edge that the item aligns by. */
  private distanceOf(participant: Participant, result: LayoutResult): LayoutUnit | undefined {
    const { logical, writingMode } = participant.grid.box;
    const axis = participant.axis === 'rows' ? 'block' : 'inline';
    if (!hasBaselineAcross(result, writingMode, axis) && this.isSizedInCycle(participant)) return undefined;
    const { keyword, anchor } = alignmentOf(participant);
    const baseline = itemBaseline(result, logical, axis, keyword === 'baseline');
    const size = axis === 'block' ? outerBlockSizeOf(result) : outerInlineSizeOf(result);
    return saturate((anchor === 0 ? baseline : size - baseline) + participant.extra[isAtStart(participant) ? 0 : 1]);
  }

  /** Its size and that of its tracks would depend on each other. */
  private isSizedInCycle({ grid, axis, item, span }: Participant): boolean {
    const logical = item.box.logical.in(grid.box.writingMode);
    const isRelative =
      axis === 'rows'
        ? logical.hasRelativeBlockSize
        : [logical.inlineSize, logical.minInlineSize, logical.maxInlineSize].some(isRelativeSize);
    return isRelative && this.tracks.isContentSized(span);
  }
}
