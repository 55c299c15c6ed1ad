// https://drafts.csswg.org/css-pseudo-4/#typographic-pseudos
import type { DomElement } from '../../dom/node.js';
import { anonymousStyle, type ComputedStyle, type StyleResolver } from '../../style/index.js';
import { fillBox } from './anonymous-boxes.js';
import { kindOf, placementOf, setChildren, setTraits } from './box-traits.js';
import { Box, type BoxChild, isBox } from './box.js';
import { initialLetterBox } from './initial-letter.js';
import type { BoxSources } from './sources.js';

const PUNCTUATION = String.raw`[\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]`;
const FIRST_LETTER = new RegExp(
  String.raw`^([ \t\n\r\f]*)(${PUNCTUATION}*(?!${PUNCTUATION})\S\p{M}*(?:${PUNCTUATION}\p{M}*)*)`,
  'u',
);

function styleOnFirstLine(
  box: Box,
  parent: ComputedStyle,
  owner: DomElement,
  styles: StyleResolver,
): ComputedStyle | undefined {
  const { element, pseudo } = box;
  // In Chromium the rule's own declarations beat those of the blocks in between.
  if (box.kind === 'block') return styles.pseudoStyleUnder(owner, 'first-line', box.style);
  if (element && pseudo) return styles.pseudoStyleUnder(element, pseudo, parent) ?? anonymousStyle(parent);
  return element ? styles.styleUnder(element, parent) : anonymousStyle(parent);
}

/** Passes the `::first-line` style of `owner` down to the boxes that the first line may be in. */
export function applyFirstLine(box: Box, style: ComputedStyle, owner: DomElement, styles: StyleResolver): void {
  box.firstLineStyle = style;
  for (const child of box.children) {
    if (!isBox(child)) continue;
    const isFirstBlock = child.placement === 'block' && box.kind === 'block';
    if (child.kind === 'inline' || (isFirstBlock && child.kind === 'block')) {
      const own = styleOnFirstLine(child, style, owner, styles);
      if (own && !child.firstLineStyle) applyFirstLine(child, own, owner, styles);
    }
    if (isFirstBlock) return;
  }
}

/** Moves the first letter below `box` into a box of its own. True once the first line's start has been found. */
export function applyFirstLetter(box: Box, owner: DomElement, sources: BoxSources): boolean {
  for (const [index, child] of box.children.entries()) {
    if (child.kind === 'break' || (isBox(child) && child.pseudo === 'first-letter')) return true;
    if (child.kind !== 'text') {
      if (child.pseudo === 'marker' || (child.placement !== 'inline' && child.placement !== 'block')) continue;
      const isEntered = child.kind === 'inline' || (child.kind === 'block' && child.placement === 'block');
      const isFound = !isEntered || applyFirstLetter(child, owner, sources);
      box.hasFloats ||= child.hasFloats && !child.isFlowRoot;
      if (isFound) return true;
      continue;
    }
    const [all, space, letter] = FIRST_LETTER.exec(child.text) ?? [];
    const style = all && sources.styles.pseudoStyleUnder(owner, 'first-letter', child.style);
    if (!style) {
      if (child.text.trim() === '') continue;
      return true;
    }
    const letterBox = style.initialLetter
      ? initialLetterBox(letter!, style, box, owner, sources.fonts)
      : fillBox(setTraits(new Box(kindOf(style), style, placementOf(style, false), owner, 'first-letter')), [
          { kind: 'text', text: letter!, style },
        ]);
    const parts: BoxChild[] = [{ ...child, text: space! }, letterBox, { ...child, text: child.text.slice(all.length) }];
    setChildren(box, box.children.toSpliced(index, 1, ...parts));
    return true;
  }
  return false;
}
