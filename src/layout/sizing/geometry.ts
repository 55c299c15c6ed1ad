import { fromPixels, type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import { sameValue } from '../../style/cascade/difference.js';
import type { Box } from '../boxes/box.js';
import type { Subgrid } from '../grid/subgrid.js';
import { constraintSpace, type ConstraintSpace } from '../space.js';
import { areEqualEdges, type BoxEdges } from './edges.js';

/** What is known of a box's block axis before its content is looked at. Sizes are of the border box. */
export interface BlockGeometry {
  readonly edges: BoxEdges;
  /** Undefined where the content decides. Within its limits already, except for a table: they leave its captions out. */
  readonly blockSize: LayoutUnit | undefined;
  /** The content box's block size, where it is definite. */
  readonly contentBlock: LayoutUnit | undefined;
  /** What children's percentages refer to: `contentBlock`, or an ancestor's where they skip this box. */
  readonly percentBlock: LayoutUnit | undefined;
  readonly minBlock: LayoutUnit;
  readonly maxBlock: LayoutUnit;
  /** How far content may push the box past `blockSize`, as it may under `aspect-ratio`. Usually 0. */
  readonly growthLimit: LayoutUnit;
  /** The upper limit is the content's size, as with `max-height: fit-content`. */
  readonly shrinksToContent: boolean;
  readonly subgrid: Subgrid | undefined;
}

/**
 * A constraint space as resolved for one box. An algorithm reads nothing else from outside,
 * so that spaces that give equal geometries share one cached result.
 */
export interface FragmentGeometry extends BlockGeometry {
  readonly inlineSize: LayoutUnit;
  readonly contentInline: LayoutUnit;
  /** The block size comes from the parent, and not from the box's style. */
  readonly isBlockFixed: boolean;
  readonly cellBaseline: LayoutUnit | undefined;
  readonly isRestrictedCell: boolean;
}

/** The border box's block size by content: the measured one, unless containment or a control's own size replaces it. */
export function intrinsicBlockSizeOf(box: Box, geometry: BlockGeometry, measured: LayoutUnit): LayoutUnit {
  const { containIntrinsicBlockSize } = box.logical;
  const { blockInsets } = geometry.edges;
  if (box.style.contain.blockSize && box.takesSizeContainment) {
    if (containIntrinsicBlockSize !== 'none') return saturate(blockInsets + fromPixels(containIntrinsicBlockSize));
    // A grid's explicit tracks still count, and its algorithm leaves the items out.
    if (box.kind !== 'grid') return saturate(blockInsets + (box.control?.blockSize ?? 0));
  }
  return box.control?.blockSize === undefined ? measured : saturate(blockInsets + box.control.blockSize);
}

export function usedBlockSize(geometry: BlockGeometry, intrinsic: LayoutUnit): LayoutUnit {
  let size = Math.min(geometry.blockSize ?? intrinsic, geometry.maxBlock);
  if (geometry.shrinksToContent) size = Math.min(size, intrinsic);
  return saturate(Math.max(size, geometry.minBlock, Math.min(intrinsic, geometry.growthLimit)));
}

/** The most that the content box may take in the block axis, if there is such a limit. */
export function blockLimitOf({ minBlock, maxBlock, edges }: BlockGeometry): LayoutUnit | undefined {
  return maxBlock === MAX_UNIT ? undefined : saturate(Math.max(minBlock, maxBlock) - edges.blockInsets);
}

/** The space of a child that is sized by its own style, within the content box. */
export function spaceWithin(geometry: FragmentGeometry): ConstraintSpace {
  const { contentInline, contentBlock, percentBlock, isRestrictedCell } = geometry;
  return constraintSpace({
    writingMode: geometry.edges.writingMode,
    availableInline: contentInline,
    availableBlock: contentBlock,
    percentInline: contentInline,
    percentBlock,
    isRestrictedCell,
    orthogonalLimit: blockLimitOf(geometry),
  });
}

/** The space of a child whose intrinsic inline sizes are wanted. */
export function measuringSpaceWithin(geometry: BlockGeometry): ConstraintSpace {
  return constraintSpace({
    writingMode: geometry.edges.writingMode,
    availableInline: undefined,
    availableBlock: geometry.contentBlock,
    percentInline: undefined,
    percentBlock: geometry.percentBlock,
    orthogonalLimit: blockLimitOf(geometry),
  });
}

export function agreeInline(a: FragmentGeometry, b: FragmentGeometry): boolean {
  if (a.inlineSize !== b.inlineSize) return false;
  const [one, other] = [a.edges, b.edges];
  return (
    one === other ||
    (one.writingMode === other.writingMode &&
      areEqualEdges(one.margin, other.margin) &&
      areEqualEdges(one.border, other.border) &&
      areEqualEdges(one.padding, other.padding))
  );
}

export function agreeInBlock(a: BlockGeometry, b: BlockGeometry): boolean {
  return (
    a.blockSize === b.blockSize &&
    a.contentBlock === b.contentBlock &&
    a.percentBlock === b.percentBlock &&
    a.minBlock === b.minBlock &&
    a.maxBlock === b.maxBlock &&
    a.growthLimit === b.growthLimit &&
    a.shrinksToContent === b.shrinksToContent &&
    sameValue(a.subgrid, b.subgrid)
  );
}

export function agreeBeyondInline(a: FragmentGeometry, b: FragmentGeometry): boolean {
  return (
    agreeInBlock(a, b) &&
    a.isBlockFixed === b.isBlockFixed &&
    a.cellBaseline === b.cellBaseline &&
    a.isRestrictedCell === b.isRestrictedCell
  );
}
