import { getOrMake } from '../../base/maps.js';
import type { DomElement } from '../../dom/node.js';
import { matchesAny, matchesSelector, memoize } from './match.js';
import type { ElementTest, Selector } from './selector.js';

// https://drafts.csswg.org/css-cascade-6/#scoped-styles

/** The prelude of an `@scope` rule. */
export class Scope {
  /** Undefined where the root is the parent of the sheet's owner. */
  roots: readonly Selector[] | undefined;
  limits: readonly Selector[] = [];
  private current: DomElement | undefined;

  constructor(readonly outer: Scope | undefined) {}

  /** What `:scope` tests within the rule. */
  readonly isRoot: ElementTest = (element) => element === this.current;

  holdsUnder(root: DomElement, test: () => boolean): boolean {
    this.current = root;
    const holds = test();
    this.current = undefined;
    return holds;
  }
}

/** Finds the scopes that elements are in, for one use of a sheet. */
export class ScopeMatcher {
  private readonly finders = new Map<Scope, (element: DomElement) => readonly DomElement[]>();

  constructor(private readonly impliedRoot: DomElement | null) {}

  /** The generations up to the nearest root under which the selector matches. Infinite if there is none. */
  proximityOf(element: DomElement, selector: Selector, scope: Scope): number {
    const root = this.rootsOver(element, scope).find((each) =>
      scope.holdsUnder(each, () => matchesSelector(element, selector)),
    );
    let generations = 0;
    for (let at = element; root && at !== root; at = at.parentElement!) generations++;
    return root ? generations : Infinity;
  }

  /** Nearest first. */
  private rootsOver(element: DomElement, scope: Scope): readonly DomElement[] {
    return getOrMake(this.finders, scope, () => memoize((each: DomElement) => this.findRoots(each, scope)))(element);
  }

  private findRoots(element: DomElement, scope: Scope): readonly DomElement[] {
    const { outer, roots, limits } = scope;
    const outerRoots = outer && this.rootsOver(element, outer);
    if (outerRoots?.length === 0) return [];
    const starts = (): boolean => (roots ? matchesAny(element, roots) : element === this.impliedRoot);
    const isRoot = outerRoots ? outerRoots.some((root) => outer.holdsUnder(root, starts)) : starts();
    const above = element.parentElement ? this.rootsOver(element.parentElement, scope) : [];
    return (isRoot ? [element, ...above] : above).filter(
      (root) => !scope.holdsUnder(root, () => matchesAny(element, limits)),
    );
  }
}
