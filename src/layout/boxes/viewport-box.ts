// What the viewport takes over from the root or the body. https://drafts.csswg.org/css-overflow-3/#overflow-propagation
import type { DomElement } from '../../dom/node.js';
import { withOverrides } from '../../style/cascade/style-object.js';
import type { ElementStyles } from '../../style/environment.js';
import { anonymousStyle, type ComputedStyle, initialStyle } from '../../style/index.js';
import { WritingMode } from '../writing-modes/writing-mode.js';
import { setTraits } from './box-traits.js';
import { Box } from './box.js';
import type { BoxSources } from './sources.js';

export interface Viewport {
  /** Still without children. */
  readonly box: Box;
  /** The element whose `overflow` has moved to the viewport. */
  readonly overflowSource: DomElement | null;
}

const isContained = ({ contain }: ComputedStyle): boolean =>
  contain.inlineSize || contain.layout || contain.paint || contain.style;

const asViewportOverflow = (overflow: ComputedStyle['overflowX'] | undefined): 'hidden' | 'auto' =>
  overflow === 'hidden' || overflow === 'clip' ? 'hidden' : 'auto';

export function viewportOf({ document, styles, media }: BoxSources): Viewport {
  const styleOf = (element: DomElement | null): ComputedStyle | undefined =>
    element ? styles.stylesOf(element)?.style : undefined;
  const root = styleOf(document.documentElement);
  const body = styleOf(document.body);
  const bodyPropagates = root && body && body.display !== 'none' && !isContained(root) && !isContained(body);
  const takesBodyOverflow = bodyPropagates && root.overflowX === 'visible' && root.overflowY === 'visible';
  const overflowSource = takesBodyOverflow ? document.body : document.documentElement;
  // https://drafts.csswg.org/css-writing-modes-4/#principal-flow
  const principal = bodyPropagates ? body : root;
  const style = anonymousStyle(initialStyle(media.scale), {
    display: 'block',
    direction: principal?.direction ?? 'ltr',
    writingMode: principal?.writingMode ?? 'horizontal-tb',
    overflowX: asViewportOverflow(styleOf(overflowSource)?.overflowX),
    overflowY: asViewportOverflow(styleOf(overflowSource)?.overflowY),
  });
  const box = setTraits(new Box('block', style, 'block', undefined));
  box.containsAbsolute = box.containsFixed = true;
  return { box, overflowSource };
}

/** The root is laid out in the principal writing mode, though it computes and hands down its own. */
export function inWritingMode(styles: ElementStyles, mode: WritingMode): ElementStyles {
  if (WritingMode.of(styles.style) === mode) return styles;
  const direction = mode.isRtl ? 'rtl' : 'ltr';
  return { ...styles, style: withOverrides(styles.style, { writingMode: mode.name, direction }) };
}
