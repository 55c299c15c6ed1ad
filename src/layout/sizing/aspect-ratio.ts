// https://drafts.csswg.org/css-sizing-4/#aspect-ratio
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { SizeRange } from '../space.js';
import { toLogicalRatio } from '../writing-modes/to-logical.js';
import type { BoxEdges } from './edges.js';

/** Lets a product that should be whole survive truncation. */
const ROUNDING_SLACK = 1e-4;

/** Carries border-box sizes from one axis to the other. */
export class AspectRatio {
  private constructor(
    /** Inline over block. */
    private readonly ratio: number,
    private readonly isOfBorderBox: boolean,
    private readonly edges: BoxEdges,
  ) {}

  static of(box: Box, edges: BoxEdges): AspectRatio | undefined {
    const { aspectRatio, boxSizing, contain } = box.style;
    const natural = aspectRatio.auto && !contain.inlineSize ? box.replaced?.natural.ratio : undefined;
    const ratio = natural && Number.isFinite(natural) ? natural : aspectRatio.ratio;
    if (!ratio || box.isTablePart) return undefined;
    return new AspectRatio(
      toLogicalRatio(ratio, box.writingMode),
      !aspectRatio.auto && boxSizing === 'border-box',
      edges,
    );
  }

  inlineFor(blockSize: LayoutUnit): LayoutUnit {
    return this.transfer(blockSize, this.ratio, this.edges.blockInsets, this.edges.inlineInsets);
  }

  blockFor(inlineSize: LayoutUnit): LayoutUnit {
    return this.transfer(inlineSize, 1 / this.ratio, this.edges.inlineInsets, this.edges.blockInsets);
  }

  inlineLimitsFor({ min, max }: SizeRange): SizeRange {
    return { min: this.inlineFor(min), max: max >= MAX_UNIT ? MAX_UNIT : this.inlineFor(Math.max(min, max)) };
  }

  blockLimitsFor({ min, max }: SizeRange): SizeRange {
    return { min: this.blockFor(min), max: max >= MAX_UNIT ? MAX_UNIT : this.blockFor(Math.max(min, max)) };
  }

  private transfer(size: LayoutUnit, factor: number, fromInsets: LayoutUnit, toInsets: LayoutUnit): LayoutUnit {
    if (this.isOfBorderBox) return Math.max(toInsets, saturate(size * factor + ROUNDING_SLACK));
    return saturate(Math.max(0, size - fromInsets) * factor + ROUNDING_SLACK + toInsets);
  }
}
