// A page's layers as plain data.
import type { Layer, Page } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { distinctNameOf } from '../../src/dom/distinct-name.js';

export interface LayerSummary extends Omit<Layer, 'element' | 'parent' | 'zIndexProblem'> {
  readonly element: string;
  readonly parent: number | null;
  readonly zIndexProblem:
    | { readonly kind: 'ignored' }
    | { readonly kind: 'trapped'; readonly ancestor: string; readonly rival: string }
    | null;
}

export function summariseLayer({ zIndexProblem: problem, ...layer }: Layer): LayerSummary {
  return {
    ...layer,
    element: String(layer.element),
    parent: layer.parent?.id ?? null,
    zIndexProblem:
      problem?.kind === 'trapped'
        ? {
            kind: problem.kind,
            ancestor: distinctNameOf(problem.ancestor.node),
            rival: distinctNameOf(problem.rival.node),
          }
        : problem,
  };
}

export function layersOf(
  page: Page,
  { composited, within }: { composited?: boolean; within?: string },
): LayerSummary[] {
  const ancestor = within === undefined ? undefined : page.querySelector(within);
  if (ancestor === null) throw new QuoinError('NOT_FOUND', `No element matches "${within}"`);
  return page.layers({ composited, within: ancestor }).map(summariseLayer);
}

export function describeZIndexProblem(problem: LayerSummary['zIndexProblem']): string | undefined {
  if (problem?.kind === 'trapped')
    return `its z-index is trapped in ${problem.ancestor}, so ${problem.rival} covers it`;
  return problem ? 'its z-index does nothing: it is neither positioned nor a flex or grid item' : undefined;
}
