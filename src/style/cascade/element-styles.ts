import type { DomElement } from '../../dom/node.js';
import { flatParentOf } from '../../dom/shadow-trees.js';
import type { ElementStyles } from '../environment.js';
import type { Match } from './rule-tree.js';
import type { Style } from './style-object.js';

export type Styles = {
  readonly [Name in keyof ElementStyles]: Name extends 'style'
    ? Readonly<Style>
    : Name extends 'parts'
      ? ReadonlyMap<string, Readonly<Style>> | undefined
      : Readonly<Style> | undefined;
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
  for (const child of element.shadowRoot?.elementChildren ?? []) forgetStyles(child);
}

export function markStale(element: DomElement, bits: number): void {
  const record = recordOf(element);
  if (record) record.stale |= bits;
  for (let ancestor = flatParentOf(element); ancestor; ancestor = flatParentOf(ancestor)) {
    const above = recordOf(ancestor);
    if (above) above.stale |= Stale.somethingBelow;
  }
}
