import type { DomElement, DomParent } from '../../dom/node.js';
import { serialize } from '../syntax/serialize.js';
import type { Token } from '../syntax/token.js';
import { matchesAny, memoize } from './match.js';
import type { ElementTest, Selector } from './selector.js';

type CountedFrom = 'start' | 'end';
/** An element's place, from 1, among the siblings that count; 0 if it is not one of them. */
type PlaceOf = (element: DomElement, from: CountedFrom) => number;

/** Siblings count if they are in the same group. Null is no group. */
function placesBy(groupOf: (element: DomElement) => string | null): PlaceOf {
  const tableOf = memoize((parent: DomParent) => {
    const counts = new Map<string | null, number>();
    const groups = parent.elementChildren.map(groupOf);
    const places = groups.map((group) => {
      const place = (counts.get(group) ?? 0) + 1;
      counts.set(group, place);
      return place;
    });
    return { counts, groups, places };
  });
  return (element, from) => {
    if (!element.parent) return groupOf(element) === null ? 0 : 1;
    const { counts, groups, places } = tableOf(element.parent);
    const [group, place] = [groups[element.elementIndex], places[element.elementIndex]];
    if (group === null) return 0;
    return from === 'start' ? place : (counts.get(group) ?? 0) + 1 - place;
  };
}

export const placeOfType = placesBy((element) => element.localName);

const placeOfChild: PlaceOf = (element, from) => {
  if (!element.parent) return 1;
  const count = element.parent.elementChildren.length;
  return from === 'start' ? element.elementIndex + 1 : count - element.elementIndex;
};

/** https://www.w3.org/TR/css-syntax-3/#anb-microsyntax */
function parseSteps(tokens: readonly Token[]): readonly [step: number, first: number] | undefined {
  const text = serialize(tokens).trim().toLowerCase();
  if (text === 'odd' || text === 'even') return [2, text === 'odd' ? 1 : 0];
  if (/^[+-]?\d+$/.test(text)) return [0, Number(text)];
  const match = /^([+-]?)(\d*)n(?: ?([+-]) ?(\d+))?$/.exec(text);
  if (!match) return undefined;
  const [, stepSign, step, firstSign = '+', first = '0'] = match;
  return [Number(stepSign + (step || '1')), Number(firstSign + first)];
}

/** `:nth-child()` and its kin. `among` is what follows `of`. */
export function nthTest(name: string, formula: readonly Token[], among?: readonly Selector[]): ElementTest | undefined {
  const steps = parseSteps(formula);
  if (!steps) return undefined;
  const [step, first] = steps;
  const from = name.includes('last') ? 'end' : 'start';
  let placeOf = name.endsWith('type') ? placeOfType : placeOfChild;
  if (among) placeOf = placesBy((element) => (matchesAny(element, among) ? '' : null));
  return (element) => {
    const place = placeOf(element, from);
    const n = (place - first) / step;
    return place > 0 && (place === first || (Number.isInteger(n) && n > 0));
  };
}
