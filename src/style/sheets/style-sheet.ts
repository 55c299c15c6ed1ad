import { addTo } from '../../base/maps.js';
import type { Source } from '../properties/declarations.js';
import { dependenciesOf } from '../selectors/dependencies.js';
import { type Compound, requiredSelectorOf, type Selector, subjectOf } from '../selectors/selector.js';
import { type ParsedSheet, parseSheet, type StyleRule } from './parse-sheet.js';

export interface IndexedSelector {
  readonly selector: Selector;
  readonly rule: StyleRule;
  /** The rule's place in its sheet. */
  readonly order: number;
}

/** The rarest thing that an element must have to match: `#id`, `.class`, `tag`, `[attribute` or `*`, in lower case. */
function keyOf(compound: Compound): string {
  const { id, classes, lowerTag, reads } = compound;
  if (id !== null) return `#${id.toLowerCase()}`;
  if (classes.length > 0) return `.${classes[0].toLowerCase()}`;
  // `:link` reads `href`, yet matches an element that has only `xlink:href`.
  const own = lowerTag ?? reads.find((key) => key.startsWith('[') && key !== '[href');
  if (own) return own;
  // Tailwind nests every variant, as in `.hover\:underline { &:hover {…} }`.
  const required = requiredSelectorOf(compound);
  return required ? keyOf(subjectOf(required)) : '*';
}

/** A parsed and indexed sheet. It knows nothing of any page, so pages can share it. */
export class StyleSheet {
  readonly parsed: ParsedSheet;
  /** Whether a value may depend on an element's place among its siblings. */
  readonly countsSiblings: boolean;
  readonly index = new Map<string, IndexedSelector[]>();
  private dependencyCache: ReadonlyMap<string, number> | undefined;

  constructor(readonly source: Source) {
    this.parsed = parseSheet(source);
    this.countsSiblings = /sibling-(?:index|count)\(/i.test(source.text);
    this.parsed.rules.forEach((rule, order) => {
      for (const selector of rule.selectors) {
        const subject = subjectOf(selector);
        addTo(this.index, selector.crossing ? `::${selector.crossing.kind}` : keyOf(subject), {
          selector,
          rule,
          order,
        });
        if (subject.matchesHost && !selector.crossing) addTo(this.index, ':host', { selector, rule, order });
      }
    });
  }

  get dependencies(): ReadonlyMap<string, number> {
    return (this.dependencyCache ??= dependenciesOf(
      this.parsed.rules.map((rule) => rule.selectors),
      this.parsed.scopes,
    ));
  }
}
