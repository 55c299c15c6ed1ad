import { type DomElement, SVG_NAMESPACE } from '../../dom/node.js';
import type { Token } from '../syntax/token.js';
import type { Style } from './style-object.js';

/** Chromium's sizes for `xx-small` to `xxx-large`. A lone `monospace` has a default of 13px, and so its own. */
const PROPORTIONAL_SIZES = [9, 10, 13, 16, 18, 24, 32, 48];
const MONOSPACE_SIZES = [9, 10, 12, 13, 16, 20, 26, 39];
const QUIRKY_MONOSPACE_SIZES = [9, 9, 10, 13, 16, 20, 26, 39];
const MONOSPACE_FACTOR = 13 / 16;
/** Chromium keeps a size that derives from the default legible, and clamps any size to the largest. */
const [SMALLEST_RELATIVE, LARGEST] = [6, 10_000];

const isMonospace = ({ fontFamily }: Readonly<Style>): boolean =>
  fontFamily.length === 1 && fontFamily[0].generic && fontFamily[0].name === 'monospace';

/** `size` is what the `font-size` grammar gave for `token`. */
export function specifyFontSize(style: Style, parent: Readonly<Style>, size: number, token: Token): void {
  if (size < 0) {
    style.fontSizeOrigin = -1 - size;
    return;
  }
  const followsParent =
    token.type === 'ident' || token.type === 'percentage' || /^(?:em|ex|ch|cap|ic|lh)$/.test(token.name);
  style.fontSizeOrigin = followsParent && parent.fontSizeOrigin !== 'absolute' ? 'relative' : 'absolute';
  style.specifiedFontSize = size / style.effectiveZoom;
}

/** Once the family and the specified size are known. */
export function settleFontSize(style: Style, parent: Readonly<Style>, element: DomElement): void {
  const origin = style.fontSizeOrigin;
  let size = style.specifiedFontSize;
  const monospaceSizes = element.ownerDocument.mode === 'quirks' ? QUIRKY_MONOSPACE_SIZES : MONOSPACE_SIZES;
  if (typeof origin === 'number') size = (isMonospace(style) ? monospaceSizes : PROPORTIONAL_SIZES)[origin];
  else if (origin === 'relative' && isMonospace(style) !== isMonospace(parent))
    size *= isMonospace(style) ? MONOSPACE_FACTOR : 1 / MONOSPACE_FACTOR;
  style.specifiedFontSize = size = Math.min(Math.fround(size), LARGEST);
  if (origin !== 'absolute' && size > 0 && element.namespace !== SVG_NAMESPACE)
    size = Math.max(size, SMALLEST_RELATIVE);
  style.fontSize = Math.min(size * style.effectiveZoom, LARGEST);
}
