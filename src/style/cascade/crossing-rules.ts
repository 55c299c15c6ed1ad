import { type DomElement, splitOnWhitespace } from '../../dom/node.js';
import { assignedSlotOf, shadowRootAround } from '../../dom/shadow-trees.js';
import { matchesCompound } from '../selectors/match.js';
import type { Candidate, RuleTree } from './rule-tree.js';

// The rules of one tree that style an element of another. https://drafts.csswg.org/css-shadow-1/

/** The names under which a host passes parts on. */
function exportedNames(names: readonly string[], host: DomElement): string[] {
  return (host.getAttribute('exportparts') ?? '').split(',').flatMap((mapping) => {
    const [inner, outer = inner] = mapping.split(':').map((name) => name.trim());
    return names.includes(inner) ? [outer] : [];
  });
}

/** Each comes with the element that the rest of its selector has to match. */
export function* crossingRulesOf(
  element: DomElement,
  rulesOf: (shadowRoot: DomElement | null) => RuleTree,
): Generator<[Candidate, DomElement]> {
  const reaching = (tree: DomElement | null, key: string, names: readonly string[] = []): Candidate[] =>
    rulesOf(tree)
      .candidatesFor(key)
      .filter(
        ({ selector: { crossing } }) =>
          !crossing ||
          (crossing.partNames.every((name) => names.includes(name)) && matchesCompound(element, crossing.compound)),
      );
  if (element.shadowRoot) for (const rule of reaching(element.shadowRoot, ':host')) yield [rule, element.shadowRoot];
  const isPassedThrough = element.isHtml('slot') && shadowRootAround(element) !== null;
  for (let slot = isPassedThrough ? undefined : assignedSlotOf(element); slot; slot = assignedSlotOf(slot))
    for (const rule of reaching(shadowRootAround(slot), '::slotted')) yield [rule, slot];
  let names = splitOnWhitespace(element.getAttribute('part') ?? '');
  for (let tree = shadowRootAround(element); tree && names.length > 0; tree = shadowRootAround(tree.host!)) {
    const host = tree.host!;
    for (const rule of reaching(tree, '::part', names)) yield [rule, tree];
    for (const rule of reaching(shadowRootAround(host), '::part', names)) yield [rule, host];
    names = exportedNames(names, host);
  }
}
