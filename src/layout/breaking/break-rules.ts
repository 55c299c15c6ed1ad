import type { ComputedStyle } from '../../style/computed-style.js';
import { type Box, type BoxChild, isBox } from '../boxes/box.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';
import type { Fragmentainer } from './break-token.js';

// What styles say about breaks. https://drafts.csswg.org/css-break-4/#breaking-controls

export type BreakValue = ComputedStyle['breakBefore'];

/** How good a place for a break is. The rules are given up in this order. https://drafts.csswg.org/css-break-4/#unforced-breaks */
export const Appeal = { LAST_RESORT: 0, AGAINST_AVOID: 1, AGAINST_ORPHANS_OR_WIDOWS: 2, PERFECT: 3 } as const;
export type Appeal = (typeof Appeal)[keyof typeof Appeal];

export function worseOf(a: Appeal, b: Appeal): Appeal {
  return a < b ? a : b;
}

// prettier-ignore
const STRENGTHS: Record<BreakValue, number> = {
  auto: 0, 'avoid-column': 1, 'avoid-page': 2, avoid: 3, column: 4, page: 5, left: 6, right: 6, recto: 6, verso: 6,
};

/** Of two values that meet at one place. Among equals, the later one wins. */
export function strongerOf(earlier: BreakValue, later: BreakValue): BreakValue {
  return STRENGTHS[later] >= STRENGTHS[earlier] ? later : earlier;
}

export function forcesBreak(value: BreakValue, { kind, isOnPages }: Fragmentainer): boolean {
  return value === 'column' ? kind === 'column' : isOnPages && STRENGTHS[value] >= STRENGTHS.page;
}

export function avoidsBreak(value: BreakValue, { kind, isOnPages }: Fragmentainer): boolean {
  return value === 'avoid' || (value === 'avoid-page' && isOnPages) || (value === 'avoid-column' && kind === 'column');
}

/** https://drafts.csswg.org/css-break-4/#monolithic. On paper nothing scrolls, so a scroll container may break. */
export function isMonolithic(box: Box, mode: WritingMode, { isOnPages }: Fragmentainer): boolean {
  const { style } = box;
  return (
    box.kind === 'replaced' ||
    box.control !== undefined ||
    box.writingMode.name !== mode.name ||
    (box.isScrollContainer && !isOnPages) ||
    (style.contain.blockSize && box.takesSizeContainment) ||
    (style.lineClamp !== 'none' && style.display.startsWith('-webkit-'))
  );
}

const isInFlow = (child: BoxChild): child is Box =>
  isBox(child) && (child.placement === 'block' || child.placement === 'item');

/** The children that share a box's start or end, and so pass their breaks and page names to it. */
export function childrenAt(edge: 'start' | 'end', box: Box): Box[] {
  if (box.hasInlineContent || box.hasColumns || box.kind === 'fieldset') return [];
  const { flexDirection, flexWrap } = box.style;
  const isOneRow =
    box.kind === 'table-row' || (box.kind === 'flex' && flexWrap === 'nowrap' && flexDirection.startsWith('row'));
  if (isOneRow) return box.children.filter(isInFlow);
  const child = edge === 'start' ? box.children.find(isInFlow) : box.children.findLast(isInFlow);
  return child ? [child] : [];
}

/** https://drafts.csswg.org/css-break-4/#break-propagation */
export function breakValueAt(edge: 'start' | 'end', box: Box): BreakValue {
  const own = edge === 'start' ? box.style.breakBefore : box.style.breakAfter;
  return childrenAt(edge, box).reduce((value, child) => strongerOf(value, breakValueAt(edge, child)), own);
}

/** https://drafts.csswg.org/css-page-3/#using-named-pages */
export function pageNameAt(edge: 'start' | 'end', box: Box): string {
  const [child] = box.kind === 'block' || box.style.flexDirection.startsWith('column') ? childrenAt(edge, box) : [];
  return child && child.writingMode.name === box.writingMode.name ? pageNameAt(edge, child) : box.style.page;
}
