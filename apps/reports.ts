// A page's boxes and layers as plain data, for the command line and the server alike.
import type { Element, Layer, Page } from '../render/index.js';
import { QuoinError } from '../src/base/errors.js';
import { UNITS_PER_PIXEL } from '../src/geometry/layout-unit.js';
import { type Rect, scaleRect } from '../src/geometry/rect.js';
import { snapRect } from '../src/geometry/snapping.js';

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

export interface LayerSummary extends Omit<Layer, 'element' | 'parent' | 'zIndexProblem'> {
  readonly element: string;
  readonly parent: number | null;
  readonly zIndexProblem:
    | { readonly kind: 'ignored' }
    | { readonly kind: 'trapped'; readonly ancestor: string; readonly rival: string }
    | null;
}

/** In document order. Elements without a box are left out. */
export function boxesOf(page: Page, selector = '*'): BoxSummary[] {
  const depths = new Map<Element, number>();
  const depthOf = ({ parentElement: parent }: Element): number =>
    parent ? (depths.has(parent) ? depths.get(parent)! + 1 : depthOf(parent)) : 0;
  return page
    .querySelectorAll(selector)
    .filter((element) => element.getClientRects().length > 0)
    .map((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const exact = { x, y, width, height };
      depths.set(element, depthOf(element));
      return {
        element: String(element),
        depth: depths.get(element)!,
        exact,
        snapped: snapRect(scaleRect(exact, page.viewport.scale * UNITS_PER_PIXEL)),
      };
    });
}

export function layersOf(
  page: Page,
  { composited, within }: { composited?: boolean; within?: string },
): LayerSummary[] {
  const ancestor = within === undefined ? undefined : page.querySelector(within);
  if (ancestor === null) throw new QuoinError('NOT_FOUND', `No element matches "${within}"`);
  return page.layers({ composited, within: ancestor }).map(({ zIndexProblem: problem, ...layer }) => ({
    ...layer,
    element: String(layer.element),
    parent: layer.parent?.id ?? null,
    zIndexProblem:
      problem?.kind === 'trapped'
        ? { kind: problem.kind, ancestor: String(problem.ancestor), rival: String(problem.rival) }
        : problem,
  }));
}

export function describeZIndexProblem(problem: LayerSummary['zIndexProblem']): string | undefined {
  if (problem?.kind === 'trapped')
    return `its z-index is trapped in ${problem.ancestor}, so ${problem.rival} covers it`;
  return problem ? 'its z-index does nothing: it is neither positioned nor a flex or grid item' : undefined;
}
