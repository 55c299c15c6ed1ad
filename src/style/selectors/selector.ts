import type { DomElement } from '../../dom/node.js';

export type ElementTest = (element: DomElement) => boolean;
export type Combinator = ' ' | '>' | '+' | '~';

/** Bits that say which elements, besides the changed one, a change may make match differently. */
export const Reach = { self: 1, descendants: 2, siblings: 4, everything: 8 } as const;

export interface NestedSelectors {
  readonly selectors: readonly Selector[];
  /** Beyond that of the compound which holds them. */
  readonly reach: number;
  /** The element itself has to match one of them. */
  readonly isRequired: boolean;
}

export interface Compound {
  /** As written. An HTML element is compared with `lowerTag`. */
  tag: string | null;
  lowerTag: string | null;
  namespace: string | null;
  id: string | null;
  readonly classes: string[];
  /** Attribute selectors and pseudo-classes. */
  readonly tests: ElementTest[];
  /** What the tests read: `[name`, or a kind of change such as `:state`. */
  readonly reads: string[];
  /** The arguments of `:is()` and its kin. */
  readonly nested: NestedSelectors[];
  /** What joins it to the compound on its left or, in a relative selector, to the anchor. */
  combinator: Combinator | null;
  /** A shadow root stands for its host, which has no features: `:host` makes this true, and any feature false for good. */
  matchesHost: boolean | undefined;
}

/** `::slotted()` or `::part()`: the selector's compounds match a slot or a host, and this what is styled. */
export interface Crossing {
  readonly kind: 'slotted' | 'part';
  readonly partNames: readonly string[];
  readonly compound: Compound;
}

export interface Selector {
  /** From left to right. */
  readonly compounds: readonly Compound[];
  readonly specificity: number;
  readonly pseudoElement: string | null;
  readonly crossing: Crossing | undefined;
}

export const SPECIFICITY = { id: 2 ** 20, class: 2 ** 10, type: 1 } as const;

export const subjectOf = ({ compounds }: Selector): Compound => compounds[compounds.length - 1];
export const highestSpecificity = (selectors: readonly Selector[]): number =>
  selectors.reduce((most, { specificity }) => Math.max(most, specificity), 0);

/** The lone selector of an `:is()`, `:where()` or `&` that the element itself has to match. */
export function requiredSelectorOf({ nested }: Compound): Selector | undefined {
  return nested.find(({ isRequired, selectors }) => isRequired && selectors.length === 1)?.selectors[0];
}
