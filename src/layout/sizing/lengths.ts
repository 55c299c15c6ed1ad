import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { MaxSize, Size } from '../../style/values.js';
import type { Box } from '../boxes/box.js';
import type { AutoSize, ConstraintSpace, SizeRange } from '../space.js';
import { AspectRatio } from './aspect-ratio.js';
import { type BoxEdges, toUnits } from './edges.js';

// Sizing properties that can be resolved without the content. https://drafts.csswg.org/css-sizing-3/#sizing-values

export function isContentKeyword(length: Size | MaxSize): boolean {
  return length === 'min-content' || length === 'max-content' || length === 'fit-content';
}

/** Resolves one box's lengths in one space, along the box's own axes. Every size is of the border box. */
export class LengthResolver {
  readonly ratio: AspectRatio | undefined;

  constructor(
    readonly box: Box,
    readonly space: ConstraintSpace,
    readonly edges: BoxEdges,
  ) {
    this.ratio = box.replaced || box.style.aspectRatio.ratio ? AspectRatio.of(box, edges) : undefined;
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

  /** From the minimum and maximum block sizes. The content keywords count only where `content` is given. */
  blockLimits(content?: LayoutUnit): SizeRange {
    const { minBlockSize, maxBlockSize } = this.box.logical;
    const { blockInsets } = this.edges;
    const min =
      typeof minBlockSize === 'object'
        ? this.toBorderBox(toUnits(minBlockSize, this.space.percentBlock), blockInsets)
        : this.resolveBlock(minBlockSize, content);
    return { min: min ?? blockInsets, max: this.resolveBlock(maxBlockSize, content) ?? MAX_UNIT };
  }

  /** The block size that is known without the inline size or the content, before limits. */
  preferredBlock(): LayoutUnit | undefined {
    const { space } = this;
    if (space.fixedBlock !== undefined || space.isBlockIndefinite) return space.fixedBlock;
    const { blockSize } = this.box.logical;
    if (blockSize !== 'auto') return this.definiteBlock(blockSize);
    return this.stretches(space.autoBlock) ? this.definiteBlock('stretch') : undefined;
  }

  /** Whether `auto` fills the available room. */
  stretches(auto: AutoSize | undefined): boolean {
    return auto === 'stretch' || (auto === 'weak-stretch' && this.box.kind !== 'table' && !this.box.replaced);
  }

  protected toBorderBox(size: LayoutUnit, insets: LayoutUnit): LayoutUnit {
    return this.box.style.boxSizing === 'border-box' ? Math.max(size, insets) : saturate(Math.max(0, size) + insets);
  }

  private resolveBlock(length: Size | MaxSize, content: LayoutUnit | undefined): LayoutUnit | undefined {
    return isContentKeyword(length) ? content : this.definiteBlock(length);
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
}
