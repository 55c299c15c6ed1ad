// https://drafts.csswg.org/css-text-3/#white-space-phase-1
import type { ComputedStyle } from '../../style/computed-style.js';

const NEEDS_COLLAPSING = /[\t\n\r]| {2}/;

export function collapsesSpaces({ whiteSpaceCollapse }: ComputedStyle): boolean {
  return whiteSpaceCollapse === 'collapse' || whiteSpaceCollapse === 'preserve-breaks';
}

/** Within one run of text. What is left at its ends is dealt with by the paragraph and its lines. */
export function collapseWhiteSpace(text: string, style: ComputedStyle): string {
  if (!collapsesSpaces(style) || !NEEDS_COLLAPSING.test(text)) return text;
  if (style.whiteSpaceCollapse === 'preserve-breaks') return text.replace(/[ \t\r]+/g, ' ').replace(/ ?\n ?/g, '\n');
  // A line feed beside a zero-width space leaves nothing.
  return text.replace(/[ \t\n\r]+/g, (run, at: number) =>
    (text[at - 1] === '\u200B' || text[at + run.length] === '\u200B') && run.includes('\n') ? '' : ' ',
  );
}
