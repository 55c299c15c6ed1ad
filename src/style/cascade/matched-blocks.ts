import type { Limits } from '../../base/limits.js';
import { addTo } from '../../base/maps.js';
import type { DomElement } from '../../dom/node.js';
import { depthOfTree, shadowRootAround } from '../../dom/shadow-trees.js';
import { carouselPartsOf } from '../html/carousel-parts.js';
import type { Hint } from '../html/presentational-hints.js';
import { parseBlock, type ParsedBlock, type Source } from '../properties/declarations.js';
import { Cascade, HINT_LAYER, INLINE_LAYER, layerOffsetAt, type MatchedBlock, USER_AGENT_LAYER } from './cascade.js';
import type { ProblemReporter } from './problems.js';
import { forPseudoElement } from './pseudo-elements.js';
import type { Candidate, Match } from './rule-tree.js';
import { parseStyleAttribute } from './style-attributes.js';

const byPriority = (a: Candidate, b: Candidate): number =>
  a.layer - b.layer ||
  a.selector.specificity - b.selector.specificity ||
  b.proximity - a.proximity ||
  a.useOrder - b.useOrder ||
  a.order - b.order;

const setsContent = ({ block }: MatchedBlock): boolean =>
  block.normal.longhands.some(({ property }) => property.field === 'content') ||
  block.important.longhands.some(({ property }) => property.field === 'content');

/** The key of an element's own cascade, among those of its pseudo-elements. */
export const OWN = '';

interface Matched {
  /** Weakest first. */
  readonly rules: Candidate[];
  hints?: readonly Hint[];
  inlineStyle?: string;
}

function stepsOf(match: Match): Matched {
  const matched: Matched = { rules: [...match.shape.certain], hints: undefined, inlineStyle: undefined };
  for (let link: Match | null = match; link; link = link.previous) {
    const { step } = link;
    if (typeof step === 'string') matched.inlineStyle = step;
    else if (step && 'rule' in step) matched.rules.push(step);
    else if (step) matched.hints = step;
  }
  matched.rules.sort(byPriority);
  return matched;
}

/** Warns of what the rule asks for in vain. */
function blockOf(
  { rule, use, selector: { pseudoElement } }: Candidate,
  element: DomElement,
  problems: ProblemReporter,
): ParsedBlock {
  const { text } = rule.block.source;
  if (pseudoElement === 'column::scroll-marker' && setsContent({ block: rule.block.parsed, layer: 0 }))
    problems.report(
      { message: `"::${pseudoElement}" is not supported, and is not drawn`, offset: rule.block.start },
      element,
      text,
      use.owner,
    );
  const block = rule.block.parsed;
  for (const problem of block.problems) problems.report(problem, element, text, use.owner);
  return block;
}

/** Hints come between the user agent's rules and the author's. */
function insertHints(blocks: MatchedBlock[], hints: readonly Hint[], source: Source): void {
  const declarations = hints.map(([name, value]) => ({ name, value, important: false, offset: 0 }));
  const at = blocks.findLastIndex(({ layer }) => layer === USER_AGENT_LAYER) + 1;
  blocks.splice(at, 0, { block: parseBlock(declarations, source), layer: HINT_LAYER });
}

/** The cascades of an element and of each of its pseudo-elements, by name. */
export function cascadesOf(
  match: Match,
  element: DomElement,
  limits: Limits,
  problems: ProblemReporter,
): Map<string, Cascade> {
  const { rules, hints, inlineStyle } = stepsOf(match);
  const own: MatchedBlock[] = [];
  const blocksByTarget = new Map([[OWN, own]]);
  for (const rule of rules) {
    const block = blockOf(rule, element, problems);

    const target = rule.selector.pseudoElement ?? OWN;
    for (const name of carouselPartsOf(target) ?? [target]) addTo(blocksByTarget, name, { block, layer: rule.layer });
  }

  const { baseUrl, mode } = element.ownerDocument;
  const sourceOf = (text: string): Source => ({ text, baseUrl, quirks: mode === 'quirks', limits });
  if (hints) insertHints(own, hints, sourceOf(''));
  if (inlineStyle) {
    const block = parseStyleAttribute(sourceOf(inlineStyle));
    for (const problem of block.problems) problems.report(problem, element, inlineStyle, element);
    const layer =
      INLINE_LAYER + (element.ownerDocument.hasShadowTrees ? layerOffsetAt(depthOfTree(shadowRootAround(element))) : 0);
    own.splice(own.findLastIndex((other) => other.layer < layer) + 1, 0, { block, layer, isInline: true });
  }

  const cascades = new Map<string, Cascade>();
  for (const [target, blocks] of blocksByTarget) {
    // Resets give every element rules for these two, and nearly none has content.
    if ((target !== 'before' && target !== 'after') || blocks.some(setsContent))
      cascades.set(target, new Cascade(forPseudoElement(target, blocks)));
  }
  return cascades;
}
