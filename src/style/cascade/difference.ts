// How two styles differ, by what the property table says of each field.
import type { ComputedStyle } from '../computed-style.js';
import type { Invalidation } from '../environment.js';
import type { Row } from '../properties/longhands.js';
import { PHYSICAL_PROPERTIES } from '../properties/registry.js';
import type { Styles } from './element-styles.js';
import type { Style } from './style-object.js';
import { sameVariables } from './variables.js';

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

interface Compared extends Pick<Row<unknown>, 'seenByLayout'> {
  readonly field: keyof Style;
  readonly invalidates: Difference;
}

const each = (invalidates: Difference, ...fields: (keyof Style)[]): Compared[] =>
  fields.map((field) => ({ field, invalidates }));

const COMPARED: readonly Compared[] = [
  ...PHYSICAL_PROPERTIES,
  ...each('layout', 'originalDisplayIsInline', 'hasQuirkyMarginTop', 'hasQuirkyMarginBottom'),
  ...each('layout', 'flexWrapBalance', 'anchoring', 'effectiveZoom'),
  ...each('paint', 'hasAuthorBackground', 'hasAuthorBorder'),
  ...each('inherited', 'specifiedFontSize', 'fontSizeOrigin', 'blockifiesChildren', 'inlinifiesChildren', 'lineWidths'),
];

function styleDifference(a: Readonly<Style> | undefined, b: Readonly<Style> | undefined): Difference {
  if (a === b) return 'none';
  if (!a || !b) return 'boxes';
  let difference: Difference =
    sameVariables(a.variables, b.variables) && sameVariables(a.ownVariables, b.ownVariables) ? 'none' : 'inherited';
  for (const { field, invalidates, seenByLayout } of COMPARED) {
    if (sameValue(a[field], b[field])) continue;
    const reachesLayout = seenByLayout && seenByLayout(a[field]) !== seenByLayout(b[field]);
    difference = worse(difference, reachesLayout ? 'layout' : invalidates);
  }
  return difference;
}

/** Compares each pair of styles once, however many elements go from the one to the other. */
export class StyleComparer {
  private readonly known = new Map<Styles, { readonly after: Styles; readonly difference: Difference }>();

  compare(before: Styles, after: Styles): Difference {
    if (before === after) return 'none';
    const known = this.known.get(before);
    if (known?.after === after) return known.difference;
    const names = (Object.keys(before) as (keyof Styles)[]).filter((name) => name !== 'parts');
    let difference = names.map((name) => styleDifference(before[name], after[name])).reduce(worse);
    for (const name of [...(before.parts?.keys() ?? []), ...(after.parts?.keys() ?? [])])
      difference = worse(difference, styleDifference(before.parts?.get(name), after.parts?.get(name)));
    this.known.set(before, { after, difference });
    return difference;
  }
}

/** The same for two single styles, and for the one question that layout has. */
export class LayoutComparer {
  private readonly known = new Map<ComputedStyle, { readonly after: ComputedStyle; readonly isAlike: boolean }>();

  laysOutAlike(before: ComputedStyle, after: ComputedStyle): boolean {
    if (before === after) return true;
    const known = this.known.get(before);
    if (known?.after === after) return known.isAlike;
    const isAlike = worse(styleDifference(before as Style, after as Style), 'paint') === 'paint';
    this.known.set(before, { after, isAlike });
    return isAlike;
  }
}
