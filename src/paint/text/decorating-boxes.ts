// Which boxes decorate a piece of text. https://www.w3.org/TR/css-text-decor-4/#decorating-box
import { toPixels } from '../../geometry/layout-unit.js';
import type { Located } from '../../layers/located.js';
import type { Box } from '../../layout/boxes/box.js';
import type { BoxFragment, Placed, TextFragment } from '../../layout/fragment.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Font } from '../../text/font.js';
import { overSideOf } from './line-space.js';

/** A box whose decoration reaches a piece of text. */
export interface Decoration {
  readonly style: ComputedStyle;
  /** Of the decorating box on this line, where it has text of its own there. */
  readonly font: Font;
  readonly baseline: number;
}

const NONE: readonly Decoration[] = [];
/** The styles that decorate a block's contents, outermost first. */
function decoratorsOf({ placement, parent, kind, style }: Box): readonly ComputedStyle[] {
  const receives = placement === 'block' || placement === 'item' || kind === 'inline';
  const outer = parent && receives ? decoratorsOf(parent) : [];
  return style.textDecorationLine.length > 0 ? [...outer, style] : outer;
}

export function decorationsOf(text: Located<TextFragment>): readonly Decoration[] {
  const decorations = decorationsAround(text);
  const { writingMode, font } = text.fragment;
  if (!writingMode.isVertical) return decorations;
  // On a vertical line, Chromium sizes and places each decoration by the text itself.
  return decorations.map(({ style }) => ({
    style,
    font,
    baseline: overSideOf(text, writingMode) + font.metrics.ascent,
  }));
}

function decorationsAround(text: Located<TextFragment>): readonly Decoration[] {
  let found = NONE;
  for (let at = text.parent; at; at = at.parent) {
    const { fragment } = at;
    if (fragment.kind === 'line' && at.parent?.isBox()) {
      const block = at.parent.fragment;
      const ofFirstLine =
        fragment.style !== block.style && fragment.style.textDecorationLine.length > 0 ? [fragment.style] : [];
      const styles = ofFirstLine.length > 0 ? [...decoratorsOf(block.box), ...ofFirstLine] : decoratorsOf(block.box);
      if (styles.length === 0) break;
      const { font, writingMode } = fragment;

      const baseline = overSideOf(at, writingMode) + toPixels(fragment.baseline);
      return [...styles.map((style) => ({ style, font, baseline })), ...found];
    }
    if (at.isBox() && fragment.style.textDecorationLine.length > 0) found = [inlineDecoration(at, text), ...found];
  }
  return found;
}

function inlineDecoration(inline: Located<BoxFragment>, text: Located<TextFragment>): Decoration {
  const own = inline.fragment.children.find(
    (placed): placed is Placed<TextFragment> => placed.fragment.kind === 'text',
  );
  const model = own ? inline.child(own) : text;
  const { font, writingMode } = model.fragment;
  return { style: inline.fragment.style, font, baseline: overSideOf(model, writingMode) + font.metrics.ascent };
}
