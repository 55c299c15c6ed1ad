// https://www.w3.org/TR/css-backgrounds-3/#special-backgrounds
import type { DomElement } from '../../dom/node.js';
import { invert, transformRect } from '../../geometry/matrix.js';
import type { Rect } from '../../geometry/rect.js';
import { roundOut } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import type { Scene } from '../../layers/scene.js';
import type { BoxFragment } from '../../layout/fragment.js';
import type { ComputedStyle, StyleOverrides } from '../../style/computed-style.js';
import { withOverrides } from '../../style/index.js';
import { decoratedBox, type PaintContext } from '../context.js';
import { clipIfNeeded, type DisplayList, type Rgba, transform, WHITE } from '../display-list.js';
import { hasBackground, paintBackground } from './backgrounds.js';

const UNCLIPPED: StyleOverrides = { backgroundClip: ['border-box'] };
const DARK_CANVAS: Rgba = { r: 18, g: 18, b: 18, a: 1 };

export function canvasColor(scene: Scene): Rgba {
  const root = scene.document.documentElement;
  return root && scene.styleOf(root)?.colorScheme === 'dark' ? DARK_CANVAS : WHITE;
}

function isContained({ contain }: ComputedStyle): boolean {
  return contain.layout || contain.paint || contain.style || contain.inlineSize;
}

/** The element whose background covers the canvas instead of its own box. */
export function canvasBackgroundSource(scene: Scene): DomElement | null {
  const { documentElement: root, body } = scene.document;
  const [rootStyle, bodyStyle] = [root && scene.styleOf(root), body && scene.styleOf(body)];
  if (!rootStyle || !bodyStyle || hasBackground(rootStyle) || isContained(rootStyle) || isContained(bodyStyle))
    return root;
  return bodyStyle.display === 'none' || bodyStyle.display === 'contents' ? root : body;
}

/** `root` is the root element's box. `area` and the result are in the viewport's space. */
export function paintCanvasBackground(context: PaintContext, root: Located<BoxFragment>, area: Rect): DisplayList {
  const style = context.scene.styleOf(canvasBackgroundSource(context.scene)!)!;
  if (!hasBackground(style)) return [];
  const { toViewport } = root.space;
  const inverse = invert(toViewport);
  if (!inverse) return [];
  const covered = roundOut(transformRect(inverse, area));
  const items = paintBackground(context, {
    style: withOverrides(style, UNCLIPPED),
    at: root,
    box: decoratedBox(root),
    paintingArea: () => covered,
  });
  return clipIfNeeded(area, [transform(toViewport, items)]);
}
