import type { ComputedStyle } from '../../style/computed-style.js';
import { controlsOf, mayBeRightToLeft, resolveLevels } from '../../text/bidi.js';
import type { InlineItem, InlineItems } from './items.js';

export interface BidiItems {
  readonly items: InlineItem[];
  /** The base level at an offset in the text. Undefined where all is left to right. */
  readonly baseLevelAt: ((offset: number) => number) | undefined;
}

/** The text as the bidi algorithm sees it, with controls for `unicode-bidi`, and where each item starts in it. */
function withControls({ text, items }: InlineItems, block: ComputedStyle): { marked: string; starts: number[] } {
  const open: (readonly [string, string])[] = [];
  if (block.unicodeBidi.endsWith('override'))
    open.push(controlsOf({ unicodeBidi: 'bidi-override', direction: block.direction })!);
  let marked = open[0]?.[0] ?? '';
  const starts = items.map((item) => {
    const controls = item.type === 'open' || item.type === 'close' ? controlsOf(item.style) : undefined;
    if (controls && item.type === 'open') marked += controls[0];
    const start = marked.length;
    if (controls && item.type === 'open') open.push(controls);
    else if (controls) marked += open.pop()![1];
    marked += item.type === 'out-of-flow' ? '\uFFFC' : text.slice(item.start, item.end);
    // A forced break ends the bidi paragraph, so the embeddings around it begin again.
    if (item.type === 'forced-break' || item.type === 'block') marked += open.map(([control]) => control).join('');
    return start;
  });
  return { marked, starts };
}

function turns({ type, style }: InlineItem): boolean {
  return type === 'open' && style.direction === 'rtl' && style.unicodeBidi !== 'normal';
}

/** Gives each item its level, and splits text where that changes. */
export function resolveBidi(content: InlineItems, block: ComputedStyle): BidiItems {
  const { text, items } = content;
  if (block.direction === 'ltr' && !mayBeRightToLeft(text) && !items.some(turns))
    return { items, baseLevelAt: undefined };

  const { marked, starts } = withControls(content, block);
  const { levels, paragraphs } = resolveLevels(marked, block.unicodeBidi === 'plaintext' ? 'auto' : block.direction);
  const blockLevel = block.direction === 'rtl' ? 1 : 0;
  const split: InlineItem[] = [];
  const bases: { start: number; level: number }[] = [];
  let contentEnd = 0;
  items.forEach((item, index) => {
    const at = starts[index];
    const first = split.length;
    while (at >= paragraphs[bases.length]?.start)
      bases.push({ start: item.start, level: paragraphs[bases.length].level });
    let { start } = item;
    for (let offset = start + 1; offset < item.end; offset++) {
      const i = at + offset - item.start;
      if (levels[i] === levels[i - 1]) continue;
      split.push({ ...item, start, end: offset, level: levels[i - 1] });
      start = offset;
    }
    split.push({ ...item, start, level: levels[at + start - item.start] ?? split.at(-1)?.level ?? blockLevel });
    if (item.start === item.end) return;
    if (at > contentEnd) split[first].levelBefore = Math.min(...levels.slice(contentEnd, at));
    contentEnd = at + item.end - item.start;
  });
  const isPlain = block.unicodeBidi === 'plaintext';
  return {
    items: split,
    baseLevelAt: (offset) => (isPlain ? (bases.findLast(({ start }) => start <= offset)?.level ?? 0) : blockLevel),
  };
}
