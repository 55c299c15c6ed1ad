import type { Limits } from '../../base/limits.js';
import type { DomElement } from '../../dom/node.js';
import type { Hint } from '../html/presentational-hints.js';
import { DeclarationBlock, parseBlock, type Source } from '../properties/declarations.js';
import { Cascade, HINT_LAYER, INLINE_LAYER, type MatchedBlock, USER_AGENT_LAYER } from './cascade.js';
import type { ProblemReporter } from './problems.js';
import { forPseudoElement } from './pseudo-elements.js';
import type { Candidate, Match } from './rule-tree.js';

const byPriority = (a: Candidate, b: Candidate): number =>
  a.layer - b.layer || a.selector.specificity - b.selector.specificity || a.useOrder - b.useOrder || a.order - b.order;

const setsContent = ({ block }: MatchedBlock): boolean =>
  block.normal.longhands.some(({ property }) => property.field === 'content') ||
  block.important.longhands.some(({ property }) => property.field === 'content');

/** The cascade of an element, under the empty name, and of each of its pseudo-elements. Warns of what is skipped. */
export function cascadesOf(
  match: Match,
  element: DomElement,
  limits: Limits,
  problems: ProblemReporter,
): Map<string, Cascade> {
  const candidates = [...match.shape.certain];
  let hints: readonly Hint[] | undefined;
  let inline: string | undefined;
  for (let link: Match | null = match; link; link = link.previous) {
    const { step } = link;
    if (typeof step === 'string') inline = step;
    else if (step && 'rule' in step) candidates.push(step);
    else if (step) hints = step;
  }

  const own: MatchedBlock[] = [];
  const blocksByTarget = new Map([['', own]]);
  for (const { selector, rule, layer, use, placement } of candidates.sort(byPriority)) {
    if (placement.unsupported) {
      const { name, offset } = placement.unsupported;
      problems.report(
        { message: `The rule "@${name}" is not supported, and was skipped`, offset },
        element,
        rule.block.source.text,
        use.owner,
      );
      continue;
    }
    const block = rule.block.parsed;
    for (const problem of block.problems) problems.report(problem, element, rule.block.source.text, use.owner);
    const target = selector.pseudoElement ?? '';
    const blocks = blocksByTarget.get(target);
    if (blocks) blocks.push({ block, layer });
    else blocksByTarget.set(target, [{ block, layer }]);
  }

  const { baseUrl, mode } = element.ownerDocument;
  const sourceOf = (text: string): Source => ({ text, baseUrl, quirks: mode === 'quirks', limits });
  if (hints) {
    const block = parseBlock(
      hints.map(([name, value]) => ({ name, value, important: false, offset: 0 })),
      sourceOf(''),
    );
    own.splice(own.findLastIndex(({ layer }) => layer === USER_AGENT_LAYER) + 1, 0, { block, layer: HINT_LAYER });
  }
  if (inline) {
    const block = new DeclarationBlock(sourceOf(inline)).parsed;
    for (const problem of block.problems) problems.report(problem, element, inline, element);
    own.push({ block, layer: INLINE_LAYER });
  }

  const cascades = new Map<string, Cascade>();
  for (const [target, blocks] of blocksByTarget) {
    // Resets give every element rules for these two, and nearly none has content.
    if ((target !== 'before' && target !== 'after') || blocks.some(setsContent))
      cascades.set(target, new Cascade(forPseudoElement(target, blocks)));
  }
  return cascades;
}
