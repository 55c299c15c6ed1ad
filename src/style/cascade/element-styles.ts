import type { DomElement } from '../../dom/node.js';
import type { ElementStyles, Invalidation } from '../environment.js';
import { PHYSICAL_PROPERTIES } from '../properties/registry.js';
import type { Match } from './rule-tree.js';
import type { Style } from './style-object.js';
import { sameVariables } from './variables.js';

export type Styles = {
  readonly [Name in keyof ElementStyles]: Name extends 'style' ? Readonly<Style> : Readonly<Style> | undefined;
};

/** Bits of `StyleRecord.stale`. */
export const Stale = { self: 1, subtree: 2, children: 4, somethingBelow: 8 } as const;

/** What the resolver keeps for each element that is not inside `display: none`. */
export interface StyleRecord {
  styles: Styles;
  match: Match;
  stale: number;
}

export const recordOf = (element: DomElement): StyleRecord | null => element.styleData as StyleRecord | null;

export function forgetStyles(element: DomElement): void {
  if (!element.styleData) return;
  element.styleData = null;
  for (const child of element.elementChildren) forgetStyles(child);
}

export function markStale(element: DomElement, bits: number): void {
  const record = recordOf(element);
  if (record) record.stale |= bits;
  for (let ancestor = element.parentElement; ancestor; ancestor = ancestor.parentElement) {
    const above = recordOf(ancestor);
    if (above) above.stale |= Stale.somethingBelow;
  }
}

/** Functions count as equal: the values that hold one also hold a text that tells them apart. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b || (typeof a === 'function' && typeof b === 'function')) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const keys = Object.keys(a) as (keyof typeof a)[];
  return keys.length === Object.keys(b).length && keys.every((key) => sameValue(a[key], b[key]));
}

/** `inherited` is a difference that only the styles of descendants can show. */
export type Difference = 'none' | 'inherited' | Invalidation;
const SEVERITY: readonly Difference[] = ['none', 'inherited', 'paint', 'layout', 'boxes'];
const worse = (a: Difference, b: Difference): Difference => (SEVERITY.indexOf(a) > SEVERITY.indexOf(b) ? a : b);

const COMPARED: readonly { readonly field: keyof Style; readonly invalidates: Difference }[] = [
  ...PHYSICAL_PROPERTIES.map(({ field, invalidates }) => ({ field, invalidates })),
  ...(
    [
      'originalDisplayIsInline',
      'hasQuirkyMarginTop',
      'hasQuirkyMarginBottom',
      'flexWrapBalance',
      'effectiveZoom',
    ] as const
  ).map((field) => ({ field, invalidates: 'layout' as const })),
  ...(['specifiedFontSize', 'fontSizeOrigin', 'blockifiesChildren', 'lineWidths'] as const).map((field) => ({
    field,
    invalidates: 'inherited' as const,
  })),
];

function styleDifference(a: Readonly<Style> | undefined, b: Readonly<Style> | undefined): Difference {
  if (a === b) return 'none';
  if (!a || !b) return 'boxes';
  let difference: Difference =
    sameVariables(a.variables, b.variables) && sameVariables(a.ownVariables, b.ownVariables) ? 'none' : 'inherited';
  for (const { field, invalidates } of COMPARED)
    if (!sameValue(a[field], b[field])) difference = worse(difference, invalidates);
  const looksDiffer = a.hasAuthorBackground !== b.hasAuthorBackground || a.hasAuthorBorder !== b.hasAuthorBorder;
  return looksDiffer ? worse(difference, b.appearance === 'auto' ? 'layout' : 'inherited') : difference;
}

/** Compares each pair of styles once, however many elements go from the one to the other. */
export class StyleComparer {
  private readonly known = new Map<Styles, { readonly after: Styles; readonly difference: Difference }>();

  compare(before: Styles, after: Styles): Difference {
    if (before === after) return 'none';
    const known = this.known.get(before);
    if (known?.after === after) return known.difference;
    const names = Object.keys(before) as (keyof Styles)[];
    const difference = names.map((name) => styleDifference(before[name], after[name])).reduce(worse);
    this.known.set(before, { after, difference });
    return difference;
  }
}
