// https://www.w3.org/TR/CSS22/visudet.html#inline-replaced-width, with the table of #min-max-widths.
import { fromPixels, type LayoutUnit, MAX_UNIT } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { clampSize, type SizeRange } from '../space.js';
import type { AspectRatio } from './aspect-ratio.js';
import type { Sizer } from './sizer.js';

const DEFAULT_OBJECT_SIZE = { width: 300, height: 150 };

export interface LogicalSize {
  readonly inlineSize: LayoutUnit;
  readonly blockSize: LayoutUnit;
}

/** With `ignore-inline`, the size that the box would have without `width` and its limits. */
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
  const { width } = sizer.box.style;
  const size = sizer.resolveInline(width === 'auto' && sizer.stretches(autoInline) ? 'stretch' : width);
  return size === undefined ? undefined : clampSize(size, limits);
}

function naturalSize(sizer: Sizer): LogicalSize {
  const { box, edges, ratio } = sizer;
  const { style } = box;
  const zoomed = (pixels: number | undefined): number | undefined => pixels && pixels * style.effectiveZoom;
  const contained = (size: ComputedStyle['containIntrinsicWidth']): number => (size === 'none' ? 0 : size);
  const width = style.contain.inlineSize ? contained(style.containIntrinsicWidth) : zoomed(box.replaced!.natural.width);
  const height = style.contain.blockSize
    ? contained(style.containIntrinsicHeight)
    : zoomed(box.replaced!.natural.height);
  let inlineSize = fromPixels(width ?? zoomed(DEFAULT_OBJECT_SIZE.width)!) + edges.inlineInsets;
  const blockSize = fromPixels(height ?? zoomed(DEFAULT_OBJECT_SIZE.height)!) + edges.blockInsets;
  if (!ratio) return { inlineSize, blockSize };
  if (width === undefined && height !== undefined) return { inlineSize: ratio.inlineFor(blockSize), blockSize };
  // With nothing but a ratio, it fills the room. Where that is not known yet, a percentage asks for none.
  if (width === undefined) {
    inlineSize = sizer.definiteInline('stretch') ?? (typeof style.width === 'object' ? inlineSize : edges.inlineInsets);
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
