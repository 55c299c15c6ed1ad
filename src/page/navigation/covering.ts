import type { DomElement } from '../../dom/node.js';
import { transformRect } from '../../geometry/matrix.js';
import type { Point, Rect } from '../../geometry/rect.js';
import { elementsFromPoint } from '../../layers/index.js';
import type { DocumentView } from '../document-view.js';
import { toOwner, visiblePartsOf } from '../focus/placement.js';
import { frameAround, type ViewNode } from '../focus/view-node.js';

/** The middle, and the pixel in each corner. */
function probesOf({ x, y, width, height }: Rect): Point[] {
  const [dx, dy] = [Math.min(0.5, width / 2), Math.min(0.5, height / 2)];
  const corners = [x + dx, x + width - dx].flatMap((left) =>
    [y + dy, y + height - dy].map((top) => ({ x: left, y: top })),
  );
  return [{ x: x + width / 2, y: y + height / 2 }, ...corners];
}

function isTransparent(view: DocumentView, node: DomElement | null): boolean {
  return node !== null && (view.styleOf(node)?.opacity === 0 || isTransparent(view, node.parentElement));
}

/** As in Chromium: whether one element lies over all that shows of it, or the pointer cannot hit it at all. */
export function isCovered(element: ViewNode, parts = visiblePartsOf(element)): boolean {
  const { view, node } = element;
  let covers: DomElement[] | undefined;
  for (const point of parts.flatMap(probesOf)) {
    const hits = elementsFromPoint(view.layers, point).filter((hit) => !isTransparent(view, hit));
    const depth = hits.findIndex((hit) => node.contains(hit));
    if (depth < 0) continue;
    const above = hits.slice(0, depth);
    covers = covers ? covers.filter((cover) => above.includes(cover)) : above;
    if (covers.length > 0) continue;
    const frame = frameAround(element);
    return (
      frame !== undefined &&
      isCovered(
        frame,
        parts.map((part) => transformRect(toOwner(view), part)),
      )
    );
  }
  return true;
}
