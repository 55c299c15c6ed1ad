// The inline size and offset of a block-level child. https://drafts.csswg.org/css-align-3/#justify-block
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { alignedOffset, anchorOf, autoMarginAnchor, inlineAxis } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import { autoMarginsOf } from '../sizing/edges.js';
import type { AutoSize, ConstraintSpace } from '../space.js';
import type { BlockFlow } from './block-flow.js';

function justificationOf(flow: BlockFlow, child: Box): ComputedStyle['justifySelf'] | undefined {
  if (!child.element) return undefined;
  const alignment = child.style.justifySelf.keyword === 'auto' ? flow.box.style.justifyItems : child.style.justifySelf;
  return alignment.keyword === 'normal' ? undefined : alignment;
}

function autoSizeOf(flow: BlockFlow, child: Box): AutoSize {
  const keyword = justificationOf(flow, child)?.keyword;
  if (keyword === 'stretch') return 'stretch';
  return keyword === undefined && !child.control ? 'weak-stretch' : 'fit-content';
}

export function spaceFor(flow: BlockFlow, child: Box, availableInline: LayoutUnit): ConstraintSpace {
  const { availableBlock, percentInline, percentBlock } = flow.childSpace;
  return { availableInline, availableBlock, percentInline, percentBlock, autoInline: autoSizeOf(flow, child) };
}

/** The left edge of a border box between two edges that its margins are already taken from. */
export function alignedLeft(
  flow: BlockFlow,
  child: Box,
  inlineSize: LayoutUnit,
  left: LayoutUnit,
  right: LayoutUnit,
): LayoutUnit {
  const free = right - left - inlineSize;
  if (free === 0) return left;
  const offset = offsetFromStart(flow, child, free);
  return flow.box.style.direction === 'rtl' ? right - offset - inlineSize : left + offset;
}

function offsetFromStart(flow: BlockFlow, child: Box, free: LayoutUnit): LayoutUnit {
  const { style } = flow.box;
  const auto = autoMarginsOf(child.style, style.direction);
  const byMargins = autoMarginAnchor(auto.inlineStart, auto.inlineEnd);
  if (byMargins !== undefined) return alignedOffset(free, byMargins, true);
  const alignment = justificationOf(flow, child);
  if (alignment && alignment.keyword !== 'last baseline') {
    const anchor = anchorOf(alignment.keyword, inlineAxis(style, child.style));
    return alignedOffset(free, anchor, alignment.overflow === 'safe');
  }
  // `<center>` and the `align` attribute move blocks as well as text.
  if (style.textAlign === '-webkit-center') return alignedOffset(free, 0.5, true);
  const towardEnd = style.direction === 'rtl' ? '-webkit-left' : '-webkit-right';
  return style.textAlign === towardEnd ? alignedOffset(free, 1, true) : 0;
}
