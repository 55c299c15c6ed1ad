// Says which fragment each part of a display list draws, for a PDF's tags and for errors that name an element.
import { toPixels } from '../geometry/layout-unit.js';
import type { Located } from '../layers/located.js';
import { ownerOf, type Step } from '../layers/paint-order.js';
import type { Box } from '../layout/boxes/box.js';
import type { TextFragment } from '../layout/fragment.js';
import { boundsOfList, type DisplayList, type GlyphsItem } from './display-list.js';

export function withSource(step: Step, items: DisplayList): DisplayList {
  const { fragment } = step.at;
  // The content of a frame has sources of its own.
  if (items.length === 0 || (step.kind === 'replaced' && step.at.fragment.box.replaced?.kind === 'frame')) return items;
  let box: Box | undefined = ownerOf(step.at);
  while (box && !box.element) box = box.parent;
  const all = step.kind === 'text' ? [...items, ...spaceAfter(step.at, items)] : items;
  return [{ kind: 'source', bounds: boundsOfList(items), fragment, element: box?.element, items: all }];
}

function endsLine({ fragment, parent }: Located): boolean {
  if (fragment.kind === 'line' || !parent || !('children' in parent.fragment)) return true;
  const last = parent.fragment.children.findLast(
    (placed) => placed.fragment.kind !== 'placeholder' && placed.fragment.width > 0,
  );
  return last?.fragment === fragment && endsLine(parent);
}

/** The space at which a line wraps is not laid out. Without it, a screen reader joins two words. */
function spaceAfter(at: Located<TextFragment>, items: DisplayList): GlyphsItem[] {
  const { isBeforeSpace, width, style } = at.fragment;
  const text = items.findLast((item): item is GlyphsItem => item.kind === 'glyphs' && !item.isEcho);
  if (!text || !isBeforeSpace || text.run.isUpright || !endsLine(at)) return [];
  const { font } = text.run;
  const glyph = font.typeface.harfbuzz.nominalGlyph(' '.charCodeAt(0));
  const x = style.direction === 'rtl' ? -font.size / 4 : toPixels(width);
  return glyph ? [{ ...text, run: { font, glyphs: [glyph], x: [x], y: [0], characters: [' '] } }] : [];
}
