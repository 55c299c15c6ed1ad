import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { ConstraintSpace } from '../space.js';
import { areEqualEdges, type BoxEdges } from './edges.js';

/** What is known of a box's block axis before its content is looked at. Sizes are of the border box. */
export interface BlockFrame {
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
}

/**
 * A constraint space as resolved for one box. An algorithm reads nothing else from outside,
 * so that spaces that give equal frames share one cached result.
 */
export interface Frame extends BlockFrame {
  readonly inlineSize: LayoutUnit;
  readonly contentInline: LayoutUnit;
  /** The block size comes from the parent, and not from the box's style. */
  readonly isBlockFixed: boolean;
  readonly cellBaseline: LayoutUnit | undefined;
}

/** The border box's block size by content: the measured one, unless containment or a control's own size replaces it. */
export function intrinsicBlockSizeOf(box: Box, frame: BlockFrame, measured: LayoutUnit): LayoutUnit {
  const { contain, containIntrinsicHeight } = box.style;
  const { blockInsets } = frame.edges;
  if (contain.blockSize && box.takesSizeContainment) {
    if (containIntrinsicHeight !== 'none') return blockInsets + fromPixels(containIntrinsicHeight);
    // A grid's explicit tracks still count, and its algorithm leaves the items out.
    if (box.kind !== 'grid') return blockInsets + (box.control?.blockSize ?? 0);
  }
  return box.control?.blockSize === undefined ? measured : blockInsets + box.control.blockSize;
}

export function usedBlockSize(frame: BlockFrame, intrinsic: LayoutUnit): LayoutUnit {
  let size = Math.min(frame.blockSize ?? intrinsic, frame.maxBlock);
  if (frame.shrinksToContent) size = Math.min(size, intrinsic);
  return saturate(Math.max(size, frame.minBlock, Math.min(intrinsic, frame.growthLimit)));
}

/** The space of a child that is sized by its own style, within the content box. */
export function spaceWithin(frame: Frame): ConstraintSpace {
  const { contentInline, contentBlock, percentBlock } = frame;
  return { availableInline: contentInline, availableBlock: contentBlock, percentInline: contentInline, percentBlock };
}

const NO_SIZES: ConstraintSpace = {
  availableInline: undefined,
  availableBlock: undefined,
  percentInline: undefined,
  percentBlock: undefined,
};

/** The space of a child whose intrinsic inline sizes are wanted. */
export function measuringSpaceWithin({ contentBlock, percentBlock }: BlockFrame): ConstraintSpace {
  if (contentBlock === undefined && percentBlock === undefined) return NO_SIZES;
  return { availableInline: undefined, availableBlock: contentBlock, percentInline: undefined, percentBlock };
}

export function agreeInline(a: Frame, b: Frame): boolean {
  if (a.inlineSize !== b.inlineSize) return false;
  const [one, other] = [a.edges, b.edges];
  return (
    one === other ||
    (areEqualEdges(one.margin, other.margin) &&
      areEqualEdges(one.border, other.border) &&
      areEqualEdges(one.padding, other.padding))
  );
}

export function agreeInBlock(a: BlockFrame, b: BlockFrame): boolean {
  return (
    a.blockSize === b.blockSize &&
    a.contentBlock === b.contentBlock &&
    a.percentBlock === b.percentBlock &&
    a.minBlock === b.minBlock &&
    a.maxBlock === b.maxBlock &&
    a.growthLimit === b.growthLimit &&
    a.shrinksToContent === b.shrinksToContent
  );
}

export function agreeBeyondInline(a: Frame, b: Frame): boolean {
  return agreeInBlock(a, b) && a.isBlockFixed === b.isBlockFixed && a.cellBaseline === b.cellBaseline;
}
