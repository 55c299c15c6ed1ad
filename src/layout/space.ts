// What goes into a layout and what comes out. All sizes are LayoutUnits, and `undefined` is indefinite.
import type { LayoutUnit } from '../geometry/layout-unit.js';
import type { FlowOutput } from './block/flow-state.js';
import type { Box } from './boxes/box.js';
import type { BoxFragment } from './fragment.js';

/** What `auto` means. A weak stretch gives way to an aspect ratio, and does not apply to tables and replaced boxes. */
export type AutoSize = 'fit-content' | 'weak-stretch' | 'stretch';

/** All that a parent tells a child. */
export interface ConstraintSpace {
  /** Room for the margin box. */
  readonly availableInline: LayoutUnit | undefined;
  readonly availableBlock: LayoutUnit | undefined;
  /** The containing block, for percentages. */
  readonly percentInline: LayoutUnit | undefined;
  readonly percentBlock: LayoutUnit | undefined;
  /** Default: `fit-content`. */
  readonly autoInline?: AutoSize;
  readonly autoBlock?: AutoSize;
  /** A border-box size that the parent has settled, whatever the box's own style says. */
  readonly fixedInline?: LayoutUnit;
  readonly fixedBlock?: LayoutUnit;
  /** Children cannot resolve percentages against the block size. Without `fixedBlock`, that size is the content's. */
  readonly isBlockIndefinite?: boolean;
  /** Where a table cell's first baseline has to be. */
  readonly cellBaseline?: LayoutUnit;
}

/** The min-content and max-content sizes, or a lower and an upper limit. */
export interface SizeRange {
  readonly min: LayoutUnit;
  readonly max: LayoutUnit;
}

export interface MeasuredSizes extends SizeRange {
  /** The max-content size of a table where its columns' percentages may widen it. */
  readonly maxWithPercentages?: LayoutUnit;
}

/** The lower limit wins over the upper one. */
export function clampSize(size: LayoutUnit, limits: SizeRange): LayoutUnit {
  return Math.max(limits.min, Math.min(size, limits.max));
}

/** Which part of a box is put at a point: its left or top edge, its middle, or its right or bottom edge. */
export type Anchor = 0 | 0.5 | 1;

/** An absolutely positioned box on its way up to its containing block, with its physical static position. */
export interface OutOfFlowBox {
  readonly box: Box;
  readonly x: LayoutUnit;
  readonly y: LayoutUnit;
  readonly anchorX: Anchor;
  readonly anchorY: Anchor;
  /** Where the containing block is made by an inline box. */
  readonly inlineContainer?: Box;
}

export interface LayoutResult {
  readonly fragment: BoxFragment;
  /** Of the border box. */
  readonly inlineSize: LayoutUnit;
  readonly blockSize: LayoutUnit;
  /** What the border box would take by its content alone. */
  readonly intrinsicBlockSize: LayoutUnit;
  /** From the block-start border edge. */
  readonly firstBaseline: LayoutUnit | undefined;
  readonly lastBaseline: LayoutUnit | undefined;
  /** The baseline that an `inline-block` around this content has. */
  readonly inlineBlockBaseline: LayoutUnit | undefined;
  readonly outOfFlow: readonly OutOfFlowBox[];
  /** Whether something inside is sized or placed by this box's block size. */
  readonly dependsOnBlockSize: boolean;
  /** Of a block that shares its parent's formatting context. */
  readonly flow: FlowOutput | undefined;
}
