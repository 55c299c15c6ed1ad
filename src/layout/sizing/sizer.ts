// https://drafts.csswg.org/css-sizing-3/
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { MaxSize, Size } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { clampSize, type ConstraintSpace, type SizeRange } from '../space.js';
import { inlineSum, type LogicalEdges } from '../writing-modes/logical.js';
import { geometryAt } from './block-axis.js';
import { edgesOf, marginIn, toUnits } from './edges.js';
import type { FragmentGeometry } from './geometry.js';
import { isContentKeyword, LengthResolver } from './lengths.js';
import { replacedSize } from './replaced-size.js';

/** Such an item has no automatic minimum size, even if it is replaced and so never scrolls. */
export function hasScrollableOverflow({ logical: { overflowInline } }: Box): boolean {
  return overflowInline !== 'visible' && overflowInline !== 'clip';
}

/** Finds a box's inline size, for which it may have to measure the content, and with it the box's geometry. */
export class Sizer extends LengthResolver {
  /** Whether the box's inline axis is the block axis of the space that was given. */
  readonly isOrthogonal: boolean;

  constructor(
    box: Box,
    private readonly parentSpace: ConstraintSpace,
    private readonly context: LayoutContext,
  ) {
    super(
      box,
      context.ownSpace(box, parentSpace),
      edgesOf(box, parentSpace.percentInline, parentSpace.collapsedBorder),
    );
    this.isOrthogonal = this.space !== parentSpace;
  }

  /** In the parent's writing mode. */
  get margin(): LogicalEdges {
    return marginIn(this.parentSpace.writingMode, this.edges);
  }

  /** Also resolves the content keywords. `fit-content` in indefinite room takes the `extreme` size. */
  resolveInline(length: Size | MaxSize, extreme: keyof SizeRange = 'max'): LayoutUnit | undefined {
    if (!isContentKeyword(length)) return this.definiteInline(length);
    const sizes = this.contentSizes();
    if (length !== 'fit-content') return length === 'min-content' ? sizes.min : sizes.max;
    const room = this.definiteInline('stretch');
    return room === undefined ? sizes[extreme] : clampSize(room, sizes);
  }

  /** From the minimum and maximum inline sizes, with `auto` as no limit. */
  inlineLimits(): SizeRange {
    const { minInlineSize, maxInlineSize } = this.box.logical;
    // Against an indefinite size, the percentage in a minimum counts as zero.
    const min =
      typeof minInlineSize === 'object'
        ? this.toBorderBox(toUnits(minInlineSize, this.space.percentInline), this.edges.inlineInsets)
        : this.resolveInline(minInlineSize, 'min');
    return { min: min ?? this.edges.inlineInsets, max: this.resolveInline(maxInlineSize) ?? MAX_UNIT };
  }

  /** The min-content and max-content inline sizes of the content itself, whatever the aspect ratio. */
  intrinsicSizes(): SizeRange {
    if (this.box.replaced) return this.contentSizes();
    const sizes = this.box.sizes ?? this.context.measure(this.box, geometryAt(this, undefined));
    const { min, maxWithPercentages = sizes.max } = sizes;
    const max = maxWithPercentages > sizes.max && this.widensForColumnPercentages() ? maxWithPercentages : sizes.max;
    const { inlineInsets } = this.edges;
    return { min: saturate(min + inlineInsets), max: saturate(max + inlineInsets) };
  }

  /** What `min-content` and `max-content` mean for this box: the aspect ratio has its say. */
  contentSizes(): SizeRange {
    if (this.box.replaced) {
      const { inlineSize } = replacedSize(this, 'ignore-inline');
      return { min: inlineSize, max: inlineSize };
    }
    if (!this.ratio) return this.intrinsicSizes();
    const transferred = this.inlineFromRatio();
    if (transferred !== undefined) return { min: transferred, max: transferred };
    const limits = this.ratio.inlineLimitsFor(this.blockLimits());
    const { min, max } = this.intrinsicSizes();
    return { min: clampSize(min, limits), max: clampSize(max, limits) };
  }

  /** What the box adds to its parent's intrinsic inline sizes, margins included. The space has no inline sizes. */
  outerContribution(): SizeRange {
    const { min, max } = this.contribution();
    const margins = inlineSum(this.margin);
    return { min: saturate(min + margins), max: saturate(max + margins) };
  }

  /** The same without margins. */
  contribution(): SizeRange {
    return this.isOrthogonal ? this.blockContribution() : this.inlineContribution();
  }

  blockContribution(): SizeRange {
    const { blockSize } = this.context.layoutIn(this.box, this.geometry());
    return { min: blockSize, max: blockSize };
  }

  inlineContribution(): SizeRange {
    const { box } = this;
    const { inlineSize: preferred, maxInlineSize } = box.logical;
    const max = this.inlineSize('max');
    // https://drafts.csswg.org/css-sizing-3/#min-content-zero
    const isCompressible = box.replaced
      ? typeof preferred === 'object' || typeof maxInlineSize === 'object'
      : box.control?.isCompressible && typeof preferred === 'object';
    return { min: isCompressible ? Math.min(max, this.inlineLimits().min) : this.inlineSize('min'), max };
  }

  inlineSize(extreme: keyof SizeRange = 'max'): LayoutUnit {
    const { box, space, ratio } = this;
    if (space.fixedInline !== undefined) return space.fixedInline;
    if (box.replaced) return replacedSize(this).inlineSize;
    const { inlineSize: preferred, minInlineSize, maxInlineSize } = box.logical;
    const specified = preferred === 'auto' ? undefined : this.resolveInline(preferred, extreme);
    const followsRatio =
      ratio &&
      (box.logical.blockSize !== 'auto' || space.autoBlock === 'stretch') &&
      (specified === undefined ? space.autoInline !== 'stretch' : isContentKeyword(preferred)) &&
      this.inlineFromRatio() !== undefined;
    const stretched =
      specified === undefined && !followsRatio && this.stretches(space.autoInline)
        ? this.definiteInline('stretch')
        : undefined;
    let size = specified ?? stretched ?? this.resolveInline('fit-content', extreme)!;
    if (ratio && specified === undefined && space.autoInline !== 'stretch') {
      size = clampSize(size, ratio.inlineLimitsFor(this.blockLimits()));
    }
    // In Chromium the content holds an absolute box open even where its inline size does not come from the ratio.
    const hasAutomaticMinimum =
      followsRatio || (box.placement === 'out-of-flow' && ratio && this.inlineFromRatio() !== undefined);
    if (hasAutomaticMinimum && minInlineSize === 'auto' && !box.isScrollContainer)
      size = Math.max(size, this.intrinsicSizes().min);
    if (minInlineSize !== 'auto' || maxInlineSize !== 'none') size = clampSize(size, this.inlineLimits());
    return box.kind === 'table' ? Math.max(size, this.intrinsicSizes().min) : size;
  }

  geometry(): FragmentGeometry {
    return geometryAt(this, this.inlineSize());
  }

  /** In Chromium they add nothing to what a table asks of a cell, flex container or grid around it. */
  private widensForColumnPercentages(): boolean {
    const { box, space } = this;
    if (box.logical.inlineSize === 'max-content') return false;
    return !box.isWithinCellOrItem || (space.availableInline !== undefined && !space.isInFlexContainer);
  }

  private inlineFromRatio(): LayoutUnit | undefined {
    const block = this.space.isBlockIndefinite ? undefined : this.preferredBlock();
    if (block === undefined) return undefined;
    return this.ratio?.inlineFor(this.space.fixedBlock ?? clampSize(block, this.blockLimits()));
  }
}
