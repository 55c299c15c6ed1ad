// What goes into a layout and what comes out. All sizes are LayoutUnits, and `undefined` is indefinite.
import { type LayoutUnit, saturate } from '../geometry/layout-unit.js';
import type { FlowOutput } from './block/flow-state.js';
import type { Box } from './boxes/box.js';
import type { BreakOutput } from './breaking/break-token.js';
import type { BoxFragment } from './fragment.js';
import type { Subgrid } from './grid/subgrid.js';
import type { BoxEdges } from './sizing/edges.js';
import type { FragmentGeometry } from './sizing/geometry.js';
import { blockSum, inlineSum, type LogicalEdges, type LogicalOffset } from './writing-modes/logical.js';
import type { WritingMode } from './writing-modes/writing-mode.js';

/** What `auto` means. A weak stretch gives way to an aspect ratio, and does not apply to tables and replaced boxes. */
export type AutoSize = 'fit-content' | 'weak-stretch' | 'stretch';

/** All that a parent tells a child, along the parent's axes. */
export interface ConstraintSpace {
  readonly writingMode: WritingMode;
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
  /** Percentages cannot refer to the child's own block size. Unless it is fixed, that size is the content's. */
  readonly isBlockIndefinite?: boolean;
  /** Where a table cell's first baseline has to be. */
  readonly cellBaseline?: LayoutUnit;
  /** A cell's halves of the collapsed borders, in its own writing mode. */
  readonly collapsedBorder?: LogicalEdges;
  /** What a subgrid takes over, along its own axes. */
  readonly subgrid?: Subgrid | undefined;
  readonly isInFlexContainer?: boolean;
  /** The child is a cell, or directly in one, whose block size or whose table's is given. */
  readonly isRestrictedCell?: boolean;
  /**
   * Where `availableBlock` is indefinite, the lines of an orthogonal child are as long as the viewport, or as this
   * limit if it is less. With `none`, they are as long as their content.
   */
  readonly orthogonalLimit?: LayoutUnit | 'none';
}

/** Gives every space all the fields, in one order. Sizing reads them often, and is quick only if they are alike. */
export function constraintSpace(given: ConstraintSpace): ConstraintSpace {
  return {
    writingMode: given.writingMode,
    availableInline: given.availableInline,
    availableBlock: given.availableBlock,
    percentInline: given.percentInline,
    percentBlock: given.percentBlock,
    autoInline: given.autoInline,
    autoBlock: given.autoBlock,
    fixedInline: given.fixedInline,
    fixedBlock: given.fixedBlock,
    isBlockIndefinite: given.isBlockIndefinite,
    cellBaseline: given.cellBaseline,
    collapsedBorder: given.collapsedBorder,
    subgrid: given.subgrid,
    isInFlexContainer: given.isInFlexContainer,
    isRestrictedCell: given.isRestrictedCell,
    orthogonalLimit: given.orthogonalLimit,
  } satisfies Record<keyof ConstraintSpace, unknown>;
}

/** For a box whose size is settled, and which is its own containing block. */
export function fixedSpace(writingMode: WritingMode, inlineSize: LayoutUnit, blockSize: LayoutUnit): ConstraintSpace {
  return constraintSpace({
    writingMode,
    availableInline: inlineSize,
    availableBlock: blockSize,
    percentInline: inlineSize,
    percentBlock: blockSize,
    fixedInline: inlineSize,
    fixedBlock: blockSize,
  });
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

/** Which part of a box is put at a point: its start, its middle or its end. */
export type Anchor = 0 | 0.5 | 1;

/** An absolutely positioned box on its way up to its containing block, with its physical static position. */
export interface OutOfFlowBox {
  readonly box: Box;
  readonly x: LayoutUnit;
  readonly y: LayoutUnit;
  /** Of the box that gave the static position, along whose axes the anchors are. */
  readonly writingMode: WritingMode;
  readonly inlineAnchor: Anchor;
  readonly blockAnchor: Anchor;
  /** Where the containing block is made by an inline box. */
  readonly inlineContainer?: Box;
}

/** Sizes, margins and baselines are in the writing mode of the space that was given. */
export interface LayoutResult {
  readonly fragment: BoxFragment;
  /** These two are in the box's own writing mode. */
  readonly geometry: FragmentGeometry;
  readonly edges: BoxEdges;
  readonly margin: LogicalEdges;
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
  /** The same result in the box's own writing mode, where that is another one. */
  readonly own: LayoutResult | undefined;
  /** Undefined unless the box was laid out in a way that could break it. */
  readonly breaks: BreakOutput | undefined;
}

/** A child's border box, from the start corner of its parent's. */
export interface PlacedResult extends LogicalOffset {
  readonly result: LayoutResult;
}

export function outerInlineSizeOf({ inlineSize, margin }: LayoutResult): LayoutUnit {
  return saturate(inlineSize + inlineSum(margin));
}

export function outerBlockSizeOf({ blockSize, margin }: LayoutResult): LayoutUnit {
  return saturate(blockSize + blockSum(margin));
}
