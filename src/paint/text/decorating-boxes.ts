// Which boxes decorate a piece of text. https://www.w3.org/TR/css-text-decor-4/#decorating-box
import { toPixels } from '../../geometry/layout-unit.js';
import type { Located } from '../../layers/located.js';
import type { Box } from '../../layout/boxes/box.js';
import type { BoxFragment, Placed, TextFragment } from '../../layout/fragment.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Font } from '../../text/font.js';
import { topOnLine } from './line-top.js';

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
  let found = NONE;
  for (let at = text.parent; at; at = at.parent) {
    const { fragment } = at;
    if (fragment.kind === 'line' && at.parent?.isBox()) {
      const block = at.parent.fragment;
      const ofFirstLine =
        fragment.style !== block.style && fragment.style.textDecorationLine.length > 0 ? [fragment.style] : [];
      const styles = ofFirstLine.length > 0 ? [...decoratorsOf(block.box), ...ofFirstLine] : decoratorsOf(block.box);
      if (styles.length === 0) break;
      const baseline = topOnLine(at) + toPixels(fragment.baseline);
      return [...styles.map((style) => ({ style, font: fragment.font, baseline })), ...found];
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
  const { font } = model.fragment;
  return { style: inline.fragment.style, font, baseline: topOnLine(model) + font.metrics.ascent };
}
