// What the inspector says of each layer and each scroller.
import type { Element, Page, PromotionConflict } from '../../render/index.js';
import { distinctNameOf } from '../../src/dom/distinct-name.js';
import type { Rect } from '../../src/geometry/rect.js';
import { describeZIndexProblem, summariseLayer } from '../reports/layers.js';

export interface Entry {
  readonly element: Element;
  readonly title: string;
  readonly bounds: Rect;
  readonly notes: readonly string[];
  readonly faults: readonly string[];
}

const MAX_CONFLICTS_SHOWN = 10;

export function layerEntries(page: Page): Entry[] {
  return page.layers().map((layer) => {
    const { element, pseudo, bounds, zIndex, stackingReasons, compositingReasons, bytes } = layer;
    const notes = [];
    if (zIndex !== 'auto') notes.push(`z-index: ${zIndex}`);
    if (stackingReasons.length > 0) notes.push(`Stacking context: ${stackingReasons.join(', ')}`);
    if (compositingReasons.length > 0)
      notes.push(`Composited: ${compositingReasons.join(', ')} (${Math.ceil(bytes / 1024)} KiB)`);
    const fault = describeZIndexProblem(summariseLayer(layer).zIndexProblem);
    return { element, title: `${element}${pseudo ?? ''}`, bounds, notes, faults: fault ? [fault] : [] };
  });
}

function describeConflicts(conflicts: readonly PromotionConflict[]): string[] {
  const seen = conflicts.filter(({ overlaps }) => overlaps);
  if (seen.length === 0) return ['Boxes would swap, but none of them overlap now'];
  const lines = new Set<string>();
  for (const { below, above } of seen) {
    if (lines.size < MAX_CONFLICTS_SHOWN)
      lines.add(`${distinctNameOf(below.node)} would cover ${distinctNameOf(above.node)}`);
  }
  return [...lines];
}

export function scrollerEntries(page: Page): Entry[] {
  const isScroller = ({ node }: Element): boolean => page.view.fragmentsOf(node)[0]?.fragment.box.isScrollContainer;
  const scrollers = page.querySelectorAll('*').filter(isScroller);
  return scrollers.map((element) => {
    const { safe, conflicts } = page.checkPromotion(element);
    return {
      element,
      title: String(element),
      bounds: element.getBoundingClientRect(),
      notes: safe ? ['Safe to promote'] : [],
      faults: safe ? [] : ['Not safe to promote', ...describeConflicts(conflicts)],
    };
  });
}
