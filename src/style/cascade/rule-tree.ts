import { getOrMake } from '../../base/maps.js';
import type { DomElement } from '../../dom/node.js';
import { depthOfTree } from '../../dom/shadow-trees.js';
import { carouselPartsOf } from '../html/carousel-parts.js';
import { CONTROL_PARTS } from '../html/control-parts.js';
import { type Hint, mayHaveHints } from '../html/presentational-hints.js';
import { matchesNames } from '../selectors/match.js';
import { subjectOf } from '../selectors/selector.js';
import type { Placement, SheetUse } from '../sheets/page-sheets.js';
import type { IndexedSelector } from '../sheets/style-sheet.js';
import { ancestorSlotOf, slotOf } from './ancestor-filter.js';
import { type Cascade, layerOffsetAt, USER_AGENT_LAYER } from './cascade.js';
import type { Styles } from './element-styles.js';
import type { Style } from './style-object.js';

/**
 * Sharing work between elements. Those with the same tag, classes and attribute names have one `Shape`, which lists the
 * rules that could match. Those for which the same of these do match reach one `Match`, which caches their styles.
 */

export interface Candidate extends IndexedSelector {
  readonly use: SheetUse;
  readonly useOrder: number;
  readonly placement: Placement;
  readonly layer: number;
  readonly ancestorSlot: number;
  /** The generations up to the root of its `@scope`. */
  readonly proximity: number;
}

const UNSCOPED = 1 << 30;
const scopedVariants = new WeakMap<Candidate, Candidate[]>();

export function atProximity(candidate: Candidate, proximity: number): Candidate {
  return (getOrMake(scopedVariants, candidate, () => [])[proximity] ??= { ...candidate, proximity });
}

/** The only elements that have these pseudo-elements. Null stands for all. */
const PSEUDO_ELEMENT_HOSTS = new Map<string, readonly string[] | null>([
  ...[
    'before',
    'after',
    'marker',
    'before::marker',
    'after::marker',
    'first-letter',
    'first-line',
    'column::scroll-marker',
    'footnote-call',
    'footnote-marker',
  ].map((name) => [name, null] as const),
  ['placeholder', ['input', 'textarea']],
  ...[...CONTROL_PARTS].map(([name, { host }]) => [name, [host]] as const),
  ['details-content', ['details']],
]);

/** One outcome of matching: a path of steps from a shape. */
export class Match {
  /** By pseudo-element; the element's own is under `OWN`. */
  cascades: ReadonlyMap<string, Cascade> | undefined;
  stylesByParent: Map<Readonly<Style>, Styles> | undefined;
  private next: Map<Candidate | string, Match> | undefined;

  constructor(
    readonly shape: Shape,
    readonly previous: Match | null = null,
    /** A rule that matched, presentational hints, or the text of a `style` attribute. */
    readonly step: Candidate | readonly Hint[] | string | null = null,
  ) {}

  with(key: Candidate | string, step: Match['step'] = key): Match {
    let match = this.next?.get(key);
    if (!match) (this.next ??= new Map()).set(key, (match = new Match(this.shape, this, step)));
    return match;
  }
}

export class Shape {
  /** Rules that match every element of this shape. */
  readonly certain: Candidate[] = [];
  readonly possible: Candidate[] = [];
  readonly start: Match = new Match(this);
  /** Of its tag and classes, in the ancestor filter. */
  readonly slots: readonly number[];
  readonly mayHaveHints: boolean;
  readonly hasInlineStyle: boolean;

  constructor(element: DomElement, candidates: Iterable<Candidate>) {
    this.slots = [element.localName, ...element.classNames].map(slotOf);
    this.mayHaveHints = mayHaveHints(element);
    this.hasInlineStyle = element.hasAttribute('style');
    for (const candidate of candidates) {
      const { selector, placement } = candidate;
      const subject = subjectOf(selector);
      const hosts =
        selector.pseudoElement && !carouselPartsOf(selector.pseudoElement)
          ? PSEUDO_ELEMENT_HOSTS.get(selector.pseudoElement)
          : null;
      if ((hosts !== null && !hosts?.includes(element.localName)) || !matchesNames(element, subject)) continue;
      const isCertain =
        selector.compounds.length === 1 &&
        subject.tests.length === 0 &&
        placement.containers.length === 0 &&
        !placement.scope;
      (isCertain ? this.certain : this.possible).push(candidate);
    }
  }
}

class ShapeNode {
  shape: Shape | undefined;
  private next: Map<string, ShapeNode> | undefined;

  with(key: string): ShapeNode {
    let node = this.next?.get(key);
    if (!node) (this.next ??= new Map()).set(key, (node = new ShapeNode()));
    return node;
  }
}

export class RuleTree {
  private readonly root = new ShapeNode();
  private readonly candidatesByKey = new Map<string, readonly Candidate[]>();

  constructor(
    private readonly uses: readonly SheetUse[],
    private readonly shadowRoot: DomElement | null,
  ) {}

  shapeOf(element: DomElement): Shape {
    let node = this.root.with(element.namespace).with(element.localName);
    for (const { name, value } of element.attributes) {
      node = node.with(name);
      if (name === 'class') node = node.with(value);
      else if (name === 'id') node = node.with(this.candidatesFor(`#${value}`).length > 0 ? value : '');
    }
    return (node.shape ??= this.createShape(element));
  }

  private createShape(element: DomElement): Shape {
    const keys = [
      '*',
      element.localName,
      `#${element.id}`,
      ...element.classNames.map((name) => `.${name}`),
      ...element.attributes.map(({ name }) => `[${name}`),
    ];
    const candidates: Candidate[] = [];
    for (const key of keys) for (const candidate of this.candidatesFor(key)) candidates.push(candidate);
    return new Shape(element, candidates);
  }

  candidatesFor(key: string): readonly Candidate[] {
    const known = this.candidatesByKey.get(key);
    if (known) return known;
    const found: Candidate[] = [];
    const lowerKey = key.toLowerCase();
    this.uses.forEach((use, useOrder) => {
      for (const { selector, rule, order } of use.sheet.index.get(lowerKey) ?? []) {
        const placement = use.placementOf(rule.group);
        if (!placement) continue;
        const layer =
          use.owner === null ? USER_AGENT_LAYER : placement.layer.rank + layerOffsetAt(depthOfTree(this.shadowRoot));
        found.push({
          selector,
          rule,
          order,
          use,
          useOrder,
          placement,
          layer,
          ancestorSlot: ancestorSlotOf(selector),
          proximity: UNSCOPED,
        });
      }
    });
    this.candidatesByKey.set(key, found);
    return found;
  }
}
