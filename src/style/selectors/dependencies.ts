import type { Scope } from './scopes.js';
import { Reach, type Selector } from './selector.js';

/**
 * How far each kind of change reaches through some selectors. The keys are `.class`, `#id` and `[attribute` in lower
 * case, the kinds that pseudo-classes read, and `:has` for any change to the tree.
 */
export function dependenciesOf(
  lists: Iterable<readonly Selector[]>,
  scopes: readonly Scope[],
): ReadonlyMap<string, number> {
  const reaches = new Map<string, number>();
  const visited = new Map<readonly Selector[], number>();
  const note = (key: string, reach: number): unknown => reaches.set(key, (reaches.get(key) ?? 0) | reach);

  function visit(selectors: readonly Selector[], outerReach: number): void {
    const known = visited.get(selectors) ?? 0;
    if ((known | outerReach) === known) return;
    visited.set(selectors, known | outerReach);
    if (outerReach & Reach.everything) note(':has', Reach.everything);
    for (const { compounds } of selectors) {
      let reach = outerReach;
      for (const { id, classes, reads, nested, combinator } of compounds.toReversed()) {
        if (id !== null) note(`#${id.toLowerCase()}`, reach);
        for (const name of classes) note(`.${name.toLowerCase()}`, reach);
        for (const key of reads) note(key, reach);
        for (const inner of nested) visit(inner.selectors, reach | inner.reach);
        const joinsSiblings = combinator === '+' || combinator === '~';
        if (joinsSiblings) note(':position', reach);
        reach |= joinsSiblings ? Reach.siblings : Reach.descendants;
      }
    }
  }

  for (const selectors of lists) visit(selectors, Reach.self);
  for (const { roots = [], limits } of scopes) visit([...roots, ...limits], Reach.self | Reach.descendants);
  return reaches;
}
