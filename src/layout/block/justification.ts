// The inline size and offset of a block-level child. https://drafts.csswg.org/css-align-3/#justify-block
import { add, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { alignedOffset, anchorOf, autoMarginAnchor, inlineAxis } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import { edgesOf, marginIn } from '../sizing/edges.js';
import { type AutoSize, constraintSpace, type ConstraintSpace } from '../space.js';
import type { BlockFlow } from './block-flow.js';

function justificationOf(flow: BlockFlow, child: Box): ComputedStyle['justifySelf'] | undefined {
  if (!child.element) return undefined;
  const alignment = child.style.justifySelf.keyword === 'auto' ? flow.box.style.justifyItems : child.style.justifySelf;
  return alignment.keyword === 'normal' ? undefined : alignment;
}

function autoSizeOf(flow: BlockFlow, child: Box): AutoSize {
  const keyword = justificationOf(flow, child)?.keyword;
  if (keyword === 'stretch') return 'stretch';
  return keyword === undefined && !child.control && !child.writingMode.isOrthogonalTo(flow.box.writingMode)
    ? 'weak-stretch'
    : 'fit-content';
}

/** `stretch` takes no account of margins that may collapse with the parent's. https://drafts.csswg.org/css-sizing-4/#stretch-fit-sizing */
function collapsingMarginsOf({ box, geometry }: BlockFlow, child: Box): LayoutUnit {
  const { blockSize, minBlockSize, maxBlockSize } = child.logical.in(box.writingMode);
  if (box.isFlowRoot || (blockSize !== 'stretch' && minBlockSize !== 'stretch' && maxBlockSize !== 'stretch')) return 0;
  const { insets } = geometry.edges;
  const margin = marginIn(box.writingMode, edgesOf(child, geometry.contentInline));
  return add(insets.blockStart > 0 ? 0 : margin.blockStart, insets.blockEnd > 0 ? 0 : margin.blockEnd);
}

export function spaceFor(flow: BlockFlow, child: Box, availableInline: LayoutUnit): ConstraintSpace {
  const { writingMode, availableBlock, percentInline, percentBlock, isRestrictedCell, orthogonalLimit } =
    flow.childSpace;
  const autoInline = autoSizeOf(flow, child);
  return constraintSpace({
    writingMode,
    availableInline,
    availableBlock: availableBlock === undefined ? undefined : add(availableBlock, collapsingMarginsOf(flow, child)),
    percentInline,
    percentBlock,
    autoInline,
    isRestrictedCell,
    orthogonalLimit,
  });
}

/** The line-left edge of a border box between two edges that its margins are already taken from. */
export function alignedLineLeft(
  flow: BlockFlow,
  child: Box,
  inlineSize: LayoutUnit,
  lineLeft: LayoutUnit,
  lineRight: LayoutUnit,
): LayoutUnit {
  const free = saturate(lineRight - lineLeft - inlineSize);
  if (free === 0) return lineLeft;
  const offset = offsetFromStart(flow, child, free);
  return flow.box.writingMode.isRtl ? saturate(lineRight - offset - inlineSize) : saturate(lineLeft + offset);
}

function offsetFromStart(flow: BlockFlow, child: Box, free: LayoutUnit): LayoutUnit {
  const { style, writingMode } = flow.box;
  const { margin } = child.logical.in(writingMode);
  const byMargins = autoMarginAnchor(margin.inlineStart, margin.inlineEnd);
  if (byMargins !== undefined) return alignedOffset(free, byMargins, true);
  const alignment = justificationOf(flow, child);
  if (alignment && alignment.keyword !== 'last baseline') {
    const anchor = anchorOf(alignment.keyword, inlineAxis(writingMode, child.writingMode));
    return alignedOffset(free, anchor, alignment.overflow === 'safe');
  }
  // `<center>` and the `align` attribute move blocks as well as text.
  if (style.textAlign === '-webkit-center') return alignedOffset(free, 0.5, true);
  const towardEnd = writingMode.isRtl ? '-webkit-left' : '-webkit-right';
  return style.textAlign === towardEnd ? alignedOffset(free, 1, true) : 0;
}
