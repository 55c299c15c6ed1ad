// A page's boxes as plain data.
import type { Element, Page } from '../../render/index.js';
import { UNITS_PER_PIXEL } from '../../src/geometry/layout-unit.js';
import { type Rect, scaleRect } from '../../src/geometry/rect.js';
import { snapRect } from '../../src/geometry/snapping.js';

export interface BoxSummary {
  /** As `tag#id.class`. */
  readonly element: string;
  /** How many of its ancestors are in the list. */
  readonly depth: number;
  /** In CSS pixels. */
  readonly exact: Rect;
  /** In device pixels, as drawn. */
  readonly snapped: Rect;
}

/** In document order. Elements without a box are left out. */
export function boxesOf(page: Page, selector = '*'): BoxSummary[] {
  const elements = page.querySelectorAll(selector).filter((element) => element.getClientRects().length > 0);
  const listed = new Set(elements);
  return elements.map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const exact = { x, y, width, height };
    return {
      element: String(element),
      depth: countAncestorsIn(listed, element),
      exact,
      snapped: snapRect(scaleRect(exact, page.viewport.scale * UNITS_PER_PIXEL)),
    };
  });
}

function countAncestorsIn(listed: ReadonlySet<Element>, element: Element): number {
  let count = 0;
  for (let ancestor = element.parentElement; ancestor; ancestor = ancestor.parentElement)
    if (listed.has(ancestor)) count++;
  return count;
}
