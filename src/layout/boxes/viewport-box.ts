// What the viewport takes over from the root or the body. https://drafts.csswg.org/css-overflow-3/#overflow-propagation
import type { DomElement } from '../../dom/node.js';
import { anonymousStyle, type ComputedStyle, initialStyle } from '../../style/index.js';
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
  const style = anonymousStyle(initialStyle(media.scale), {
    display: 'block',
    direction: (bodyPropagates ? body : root)?.direction ?? 'ltr',
    overflowX: asViewportOverflow(styleOf(overflowSource)?.overflowX),
    overflowY: asViewportOverflow(styleOf(overflowSource)?.overflowY),
  });
  const box = setTraits(new Box('block', style, 'block', undefined));
  box.containsAbsolute = box.containsFixed = true;
  return { box, overflowSource };
}
