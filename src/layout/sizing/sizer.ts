// https://drafts.csswg.org/css-sizing-3/
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle, MaxSize, Size } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { type AutoSize, clampSize, type ConstraintSpace, type SizeRange } from '../space.js';
import { AspectRatio } from './aspect-ratio.js';
import { type BoxEdges, edgesOf, toUnits } from './edges.js';
import type { Frame } from './frame.js';
import { replacedSize } from './replaced-size.js';

export function isContentKeyword(length: Size | MaxSize): boolean {
  return length === 'min-content' || length === 'max-content' || length === 'fit-content';
}

/** https://drafts.csswg.org/css-tables-3/#row-layout: such a box adds nothing to the height of its row. */
function scrollsWithinCell({ style, parent: cell }: Box): boolean {
  if (typeof style.height !== 'object' || !cell?.isTableCell) return false;
  const table = cell.parent?.parent?.parent;
  const scrolls = style.overflowY === 'auto' || style.overflowY === 'scroll';
  return scrolls && (typeof cell.style.height === 'number' || table?.style.height !== 'auto');
}

/** Such an item has no automatic minimum size, even if it is replaced and so never scrolls. */
export function hasScrollableOverflow({ overflowX }: ComputedStyle): boolean {
  return overflowX !== 'visible' && overflowX !== 'clip';
}

/** Resolves one box's sizing properties in one space. Every size is of the border box. */
export class Sizer {
  readonly edges: BoxEdges;
  readonly ratio: AspectRatio | undefined;

  constructor(
    readonly box: Box,
    readonly space: ConstraintSpace,
    private readonly context: LayoutContext,
  ) {
    this.edges = edgesOf(box, space.percentInline);
    this.ratio = box.replaced || box.style.aspectRatio.ratio ? AspectRatio.of(box, this.edges) : undefined;
  }

  /** Undefined for keywords that need the content, and where the basis is indefinite. */
  definiteInline(length: Size | MaxSize): LayoutUnit | undefined {
    const { space, edges } = this;
    return this.definite(length, space.percentInline, space.availableInline, edges.inlineInsets, edges.inlineMargins);
  }

  definiteBlock(length: Size | MaxSize): LayoutUnit | undefined {
    const { space, edges } = this;
    return this.definite(length, space.percentBlock, space.availableBlock, edges.blockInsets, edges.blockMargins);
  }

  /** Also resolves the content keywords. `fit-content` in indefinite room takes the `extreme` size. */
  resolveInline(length: Size | MaxSize, extreme: keyof SizeRange = 'max'): LayoutUnit | undefined {
    if (!isContentKeyword(length)) return this.definiteInline(length);
    const sizes = this.contentSizes();
    if (length !== 'fit-content') return length === 'min-content' ? sizes.min : sizes.max;
    const room = this.definiteInline('stretch');
    return room === undefined ? sizes[extreme] : clampSize(room, sizes);
  }

  /** From `min-width` and `max-width`, with `auto` as no limit. */
  inlineLimits(): SizeRange {
    const { minWidth, maxWidth } = this.box.style;
    // Against an indefinite size, the percentage in a minimum counts as zero.
    const min =
      typeof minWidth === 'object'
        ? this.toBorderBox(toUnits(minWidth, this.space.percentInline), this.edges.inlineInsets)
        : this.resolveInline(minWidth, 'min');
    return { min: min ?? this.edges.inlineInsets, max: this.resolveInline(maxWidth) ?? MAX_UNIT };
  }

  /** From `min-height` and `max-height`. The content keywords count only where `content` is given. */
  blockLimits(content?: LayoutUnit): SizeRange {
    const { minHeight, maxHeight } = this.box.style;
    const { blockInsets } = this.edges;
    const min =
      typeof minHeight === 'object'
        ? this.toBorderBox(toUnits(minHeight, this.space.percentBlock), blockInsets)
        : this.resolveBlock(minHeight, content);
    return { min: min ?? blockInsets, max: this.resolveBlock(maxHeight, content) ?? MAX_UNIT };
  }

  /** The block size that is known without the inline size or the content, before limits. */
  preferredBlock(): LayoutUnit | undefined {
    const { space } = this;
    if (space.fixedBlock !== undefined || space.isBlockIndefinite) return space.fixedBlock;
    const { height } = this.box.style;
    if (height !== 'auto') return this.definiteBlock(height);
    return this.stretches(space.autoBlock) ? this.definiteBlock('stretch') : undefined;
  }

  /** The min-content and max-content inline sizes of the content itself, whatever the aspect ratio. */
  intrinsicSizes(): SizeRange {
    if (this.box.replaced) return this.contentSizes();
    const sizes = this.box.sizes ?? this.context.measure(this.box, this.frameAt(undefined));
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

  /** What the box adds to its parent's intrinsic sizes, without margins. The space has no inline sizes. */
  contribution(): SizeRange {
    const { box } = this;
    const { width, maxWidth } = box.style;
    const max = this.inlineSize('max');
    // https://drafts.csswg.org/css-sizing-3/#min-content-zero
    const isCompressible = box.replaced
      ? typeof width === 'object' || typeof maxWidth === 'object'
      : box.control?.isCompressible && typeof width === 'object';
    return { min: isCompressible ? Math.min(max, this.inlineLimits().min) : this.inlineSize('min'), max };
  }

  inlineSize(extreme: keyof SizeRange = 'max'): LayoutUnit {
    const { box, space, ratio } = this;
    if (space.fixedInline !== undefined) return space.fixedInline;
    if (box.replaced) return replacedSize(this).inlineSize;
    const { width, minWidth, maxWidth } = box.style;
    const specified = width === 'auto' ? undefined : this.resolveInline(width, extreme);
    const followsRatio =
      ratio &&
      (box.style.height !== 'auto' || space.autoBlock === 'stretch') &&
      (specified === undefined ? space.autoInline !== 'stretch' : isContentKeyword(width)) &&
      this.inlineFromRatio() !== undefined;
    const stretched =
      specified === undefined && !followsRatio && this.stretches(space.autoInline)
        ? this.definiteInline('stretch')
        : undefined;
    let size = specified ?? stretched ?? this.resolveInline('fit-content', extreme)!;
    if (ratio && specified === undefined && space.autoInline !== 'stretch') {
      size = clampSize(size, ratio.inlineLimitsFor(this.blockLimits()));
    }
    // In Chromium the content holds an absolute box open even where its width does not come from the ratio.
    const hasAutomaticMinimum =
      followsRatio || (box.placement === 'out-of-flow' && ratio && this.inlineFromRatio() !== undefined);
    if (hasAutomaticMinimum && minWidth === 'auto' && !box.isScrollContainer)
      size = Math.max(size, this.intrinsicSizes().min);
    if (minWidth !== 'auto' || maxWidth !== 'none') size = clampSize(size, this.inlineLimits());
    return box.kind === 'table' ? Math.max(size, this.intrinsicSizes().min) : size;
  }

  frame(): Frame {
    return this.frameAt(this.inlineSize());
  }

  /** Whether `auto` fills the available room. */
  stretches(auto: AutoSize | undefined): boolean {
    return auto === 'stretch' || (auto === 'weak-stretch' && this.box.kind !== 'table' && !this.box.replaced);
  }

  /** Without an inline size, only the block axis of the frame means anything. */
  private frameAt(inlineSize: LayoutUnit | undefined): Frame {
    const { box, space, edges, ratio } = this;
    const { height, minHeight, maxHeight } = box.style;
    const isOwn = space.fixedBlock === undefined && !space.isBlockIndefinite;
    // Under an aspect ratio, the content keywords mean the size that it gives.
    const content = ratio && !box.replaced && inlineSize !== undefined ? ratio.blockFor(inlineSize) : undefined;
    const awaitsContent = isOwn && !box.replaced && content === undefined;
    const limits = isOwn ? this.blockLimits(content) : { min: edges.blockInsets, max: MAX_UNIT };
    let size = box.replaced && space.fixedBlock === undefined ? replacedSize(this).blockSize : this.preferredBlock();
    if (inlineSize !== undefined && !box.replaced && this.yieldsToRatio()) size = undefined;
    let growthLimit = awaitsContent && isContentKeyword(minHeight) ? MAX_UNIT : 0;
    if (size === undefined && isOwn) {
      if (ratio && inlineSize !== undefined) {
        size = ratio.blockFor(inlineSize);
        if (minHeight === 'auto' && typeof height !== 'object' && !box.isScrollContainer) growthLimit = limits.max;
      } else if (scrollsWithinCell(box)) {
        size = limits.min;
      } else if (box.fillsViewport && height === 'auto') {
        size = this.definiteBlock('stretch');
        growthLimit = limits.max;
      }
    }
    const blockSize = size === undefined || box.kind === 'table' ? size : clampSize(size, limits);
    const contentBlock = blockSize === undefined || space.isBlockIndefinite ? undefined : blockSize - edges.blockInsets;
    return {
      edges,
      blockSize,
      contentBlock,
      percentBlock: contentBlock ?? (box.passesPercentages ? space.percentBlock : undefined),
      minBlock: limits.min,
      maxBlock: limits.max,
      growthLimit,
      shrinksToContent: awaitsContent && isContentKeyword(maxHeight),
      inlineSize: inlineSize ?? 0,
      contentInline: Math.max(0, (inlineSize ?? 0) - edges.inlineInsets),
      isBlockFixed: space.fixedBlock !== undefined,
      cellBaseline: space.cellBaseline,
    };
  }

  /** In Chromium they add nothing to what a table asks of a cell, flex container or grid around it. */
  private widensForColumnPercentages(): boolean {
    const { box, space } = this;
    if (box.style.width === 'max-content') return false;
    if (space.availableInline !== undefined && box.parent?.kind !== 'flex') return true;
    for (let above = box.parent; above; above = above.parent)
      if (above.isTableCell || above.kind === 'flex' || above.kind === 'grid') return false;
    return true;
  }

  private resolveBlock(length: Size | MaxSize, content: LayoutUnit | undefined): LayoutUnit | undefined {
    return isContentKeyword(length) ? content : this.definiteBlock(length);
  }

  private inlineFromRatio(): LayoutUnit | undefined {
    const block = this.space.isBlockIndefinite ? undefined : this.preferredBlock();
    if (block === undefined) return undefined;
    return this.ratio?.inlineFor(this.space.fixedBlock ?? clampSize(block, this.blockLimits()));
  }

  /** A weak stretch in the block axis only informs the content's inline sizes: the ratio then settles the height. */
  private yieldsToRatio(): boolean {
    return this.ratio !== undefined && this.space.autoBlock === 'weak-stretch' && this.box.style.height === 'auto';
  }

  private definite(
    length: Size | MaxSize,
    basis: LayoutUnit | undefined,
    available: LayoutUnit | undefined,
    insets: LayoutUnit,
    margins: LayoutUnit,
  ): LayoutUnit | undefined {
    if (typeof length === 'string') {
      return length === 'stretch' && available !== undefined
        ? saturate(Math.max(insets, available - margins))
        : undefined;
    }
    return typeof length === 'object' && basis === undefined
      ? undefined
      : this.toBorderBox(toUnits(length, basis), insets);
  }

  private toBorderBox(size: LayoutUnit, insets: LayoutUnit): LayoutUnit {
    return this.box.style.boxSizing === 'border-box' ? Math.max(size, insets) : saturate(Math.max(0, size) + insets);
  }
}
