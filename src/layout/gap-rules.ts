import { add, type LayoutUnit, subtract } from '../geometry/layout-unit.js';
import type { ComputedStyle } from '../style/computed-style.js';
import type { GapRule } from './fragment.js';
import { toUnits } from './sizing/edges.js';
import type { BlockGeometry } from './sizing/geometry.js';
import { type LogicalOffset, logicalRect } from './writing-modes/logical.js';
import type { PhysicalConverter } from './writing-modes/to-physical.js';

// Where rules are drawn between columns, tracks, flex lines and flex items. https://drafts.csswg.org/css-gaps-1/

type Kind = GapRule['kind'];

export interface Stretch {
  readonly start: LayoutUnit;
  readonly end: LayoutUnit;
}

/** A part of a gap's length, with the sizes of the gaps that cross it at each end. */
export interface GapSegment extends Stretch {
  readonly crossings?: readonly [LayoutUnit, LayoutUnit];
}

export interface Gap {
  readonly across: Stretch;
  readonly segments: readonly GapSegment[];
}

export function hasRules(style: ComputedStyle, kind: Kind): boolean {
  const { first, repeated, last } = style[`${kind}Style`];
  return first.length + last.length > 0 || repeated.some((line) => line !== 'none' && line !== 'hidden');
}

/** The gaps are measured from `origin`. */
export function rulesIn(
  gaps: readonly Gap[],
  kind: Kind,
  style: ComputedStyle,
  origin: LogicalOffset,
  converter: PhysicalConverter,
): GapRule[] {
  if (!hasRules(style, kind)) return [];
  return gaps.flatMap(({ across, segments }, index) =>
    segments.map(({ start, end, crossings = [0, 0] }) => {
      const [before, after] = crossings.map((crossing) => toUnits(style[`${kind}Inset`], crossing));
      const along = { start: add(start, before), end: subtract(end, after) };
      const [inline, block] = kind === 'columnRule' ? [across, along] : [along, across];
      const bounds = converter.rect(
        logicalRect(
          add(origin.inlineOffset, inline.start),
          add(origin.blockOffset, block.start),
          subtract(inline.end, inline.start),
          subtract(block.end, block.start),
        ),
      );
      return { bounds, kind, index, count: gaps.length };
    }),
  );
}

export const contentCornerOf = ({ edges: { insets } }: BlockGeometry): LogicalOffset => ({
  inlineOffset: insets.inlineStart,
  blockOffset: insets.blockStart,
});
