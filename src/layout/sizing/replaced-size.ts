// https://www.w3.org/TR/CSS22/visudet.html#inline-replaced-width, with the table of #min-max-widths.
import { fromPixels, type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import { clampSize, type SizeRange } from '../space.js';
import type { LogicalSize } from '../writing-modes/logical.js';
import { toLogicalNaturalSize } from '../writing-modes/to-logical.js';
import type { AspectRatio } from './aspect-ratio.js';
import type { Sizer } from './sizer.js';

const DEFAULT_OBJECT_SIZE = { width: 300, height: 150 };

/** With `ignore-inline`, the size that the box would have without its preferred inline size and the limits to it. */
export function replacedSize(sizer: Sizer, mode?: 'ignore-inline'): LogicalSize {
  const { space, edges, ratio } = sizer;
  const noBlockLimits = space.isBlockIndefinite || space.fixedBlock !== undefined;
  const blockLimits = noBlockLimits ? { min: edges.blockInsets, max: MAX_UNIT } : sizer.blockLimits();
  const inlineLimits = mode ? { min: edges.inlineInsets, max: MAX_UNIT } : sizer.inlineLimits();
  const preferredBlock = sizer.preferredBlock();
  const block = preferredBlock === undefined ? undefined : clampSize(preferredBlock, blockLimits);
  const inline = mode ? undefined : preferredInline(sizer, inlineLimits);
  if (inline !== undefined && block !== undefined) return { inlineSize: inline, blockSize: block };

  const natural = naturalSize(sizer);
  if (inline !== undefined) {
    return { inlineSize: inline, blockSize: clampSize(ratio?.blockFor(inline) ?? natural.blockSize, blockLimits) };
  }
  if (block !== undefined) {
    return { inlineSize: clampSize(ratio?.inlineFor(block) ?? natural.inlineSize, inlineLimits), blockSize: block };
  }
  if (ratio) return keepRatioWithin(natural, ratio, inlineLimits, blockLimits);
  return {
    inlineSize: clampSize(natural.inlineSize, inlineLimits),
    blockSize: clampSize(natural.blockSize, blockLimits),
  };
}

function preferredInline(sizer: Sizer, limits: SizeRange): LayoutUnit | undefined {
  const { fixedInline, autoInline } = sizer.space;
  if (fixedInline !== undefined) return fixedInline;
  const { inlineSize } = sizer.box.logical;
  const size = sizer.resolveInline(inlineSize === 'auto' && sizer.stretches(autoInline) ? 'stretch' : inlineSize);
  return size === undefined ? undefined : clampSize(size, limits);
}

function naturalSize(sizer: Sizer): LogicalSize {
  const { box, edges, ratio } = sizer;
  const { style, logical, writingMode } = box;
  const zoomed = (pixels: number | undefined): number | undefined => pixels && pixels * style.effectiveZoom;
  const contained = (size: number | 'none'): number => (size === 'none' ? 0 : size);
  const [ownInline, ownBlock] = toLogicalNaturalSize(box.replaced!.natural, writingMode);
  const [defaultInline, defaultBlock] = toLogicalNaturalSize(DEFAULT_OBJECT_SIZE, writingMode);
  const inline = style.contain.inlineSize ? contained(logical.containIntrinsicInlineSize) : zoomed(ownInline);
  const block = style.contain.blockSize ? contained(logical.containIntrinsicBlockSize) : zoomed(ownBlock);
  let inlineSize = saturate(fromPixels(inline ?? zoomed(defaultInline)!) + edges.inlineInsets);
  const blockSize = saturate(fromPixels(block ?? zoomed(defaultBlock)!) + edges.blockInsets);
  if (!ratio) return { inlineSize, blockSize };
  if (inline === undefined && block !== undefined) return { inlineSize: ratio.inlineFor(blockSize), blockSize };
  // With nothing but a ratio, it fills the room. Where that is not known yet, a percentage asks for none.
  if (inline === undefined) {
    inlineSize =
      sizer.definiteInline('stretch') ?? (typeof logical.inlineSize === 'object' ? inlineSize : edges.inlineInsets);
  }
  return { inlineSize, blockSize: ratio.blockFor(inlineSize) };
}

function keepRatioWithin(
  natural: LogicalSize,
  ratio: AspectRatio,
  inlineLimits: SizeRange,
  blockLimits: SizeRange,
): LogicalSize {
  const inlineSize = clampSize(clampSize(natural.inlineSize, ratio.inlineLimitsFor(blockLimits)), inlineLimits);
  const blockSize = clampSize(clampSize(natural.blockSize, ratio.blockLimitsFor(inlineLimits)), blockLimits);
  return { inlineSize, blockSize };
}
