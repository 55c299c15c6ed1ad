import * as forms from '../../dom/form-state.js';
import { directionOf, languageOf } from '../../dom/language.js';
import { type DomElement, type DomParent, ElementState } from '../../dom/node.js';
import type { Token } from '../syntax/tokenizer.js';
import { matchesAny, memoize, siblingOf } from './match.js';
import type { ElementTest, Selector } from './selector.js';

/** The kinds of change that a pseudo-class can depend on. */
export type Change = ':state' | ':position' | ':content' | ':form' | ':language' | '[href' | '[open';

/** Each child's place, from 1, among the siblings of its group; 0 if it is in none. */
function placesBy(groupOf: (element: DomElement) => string | null): (element: DomElement, fromEnd: boolean) => number {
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
  return (element, fromEnd) => {
    if (!element.parent) return groupOf(element) === null ? 0 : 1;
    const { counts, groups, places } = tableOf(element.parent);
    const [group, place] = [groups[element.elementIndex], places[element.elementIndex]];
    return group === null ? 0 : fromEnd ? (counts.get(group) ?? 0) + 1 - place : place;
  };
}

const placeOfType = placesBy((element) => element.localName);

function placeOfChild(element: DomElement, fromEnd: boolean): number {
  const count = element.parent?.elementChildren.length;
  return count === undefined ? 1 : fromEnd ? count - element.elementIndex : element.elementIndex + 1;
}

/** https://www.w3.org/TR/css-syntax-3/#anb-microsyntax */
function parseSteps(tokens: readonly Token[]): readonly [step: number, first: number] | undefined {
  const written = tokens.map(
    ({ type, text, name, afterSpace }) =>
      (afterSpace ? ' ' : '') + (type === 'dimension' ? text + name : type === 'string' ? '"' : text),
  );
  const text = written.join('').trim().toLowerCase();
  if (text === 'odd' || text === 'even') return [2, text === 'odd' ? 1 : 0];
  if (/^[+-]?\d+$/.test(text)) return [0, Number(text)];
  const match = /^([+-]?)(\d*)n(?: ?([+-]) ?(\d+))?$/.exec(text);
  return match ? [Number(match[1] + (match[2] || 1)), match[3] ? Number(match[3] + match[4]) : 0] : undefined;
}

/** `:nth-child()` and its kin. */
export function nthTest(name: string, formula: readonly Token[], among?: readonly Selector[]): ElementTest | undefined {
  const steps = parseSteps(formula);
  if (!steps) return undefined;
  const [step, first] = steps;
  const fromEnd = name.includes('last');
  const placeOf = among
    ? placesBy((element) => (matchesAny(element, among) ? '' : null))
    : name.endsWith('type')
      ? placeOfType
      : placeOfChild;
  return (element) => {
    const place = placeOf(element, fromEnd);
    return place > 0 && (place === first || (Number.isInteger((place - first) / step) && (place - first) / step > 0));
  };
}

export function languageTest(range: string): ElementTest {
  const prefix = `${range.toLowerCase()}-`;
  return (element) => `${languageOf(element)}-`.startsWith(prefix);
}

export const directionTest =
  (direction: string): ElementTest =>
  (element) =>
    directionOf(element) === direction;

const inState =
  (bit: number): ElementTest =>
  (element) =>
    (element.state & bit) !== 0;
const isLink: ElementTest = (element) =>
  (element.localName === 'a' || element.localName === 'area') &&
  (element.hasAttribute('href') || element.hasAttribute('xlink:href'));
const isRoot: ElementTest = (element) => element.parent?.type === 'document';

const TESTS: Record<Change, Record<string, ElementTest>> = {
  ':state': {
    hover: inState(ElementState.hover),
    active: inState(ElementState.active),
    focus: inState(ElementState.focus),
    'focus-visible': inState(ElementState.focusVisible),
    'focus-within': inState(ElementState.focusWithin),
    defined: (element) => !element.localName.includes('-') || (element.state & ElementState.defined) !== 0,
    root: isRoot,
    scope: isRoot,
  },
  ':position': {
    'first-child': (element) => !siblingOf(element, -1),
    'last-child': (element) => !siblingOf(element, 1),
    'only-child': (element) => !siblingOf(element, -1) && !siblingOf(element, 1),
    'first-of-type': (element) => placeOfType(element, false) === 1,
    'last-of-type': (element) => placeOfType(element, true) === 1,
    'only-of-type': (element) => placeOfType(element, false) === 1 && placeOfType(element, true) === 1,
  },
  ':content': {
    empty: (element) =>
      element.children.every((node) => node.type === 'comment' || (node.type === 'text' && node.data === '')),
  },
  ':form': {
    checked: forms.isChecked,
    default: forms.isDefault,
    indeterminate: forms.isIndeterminate,
    disabled: forms.isDisabled,
    enabled: (element) => forms.canBeDisabled(element) && !forms.isDisabled(element),
    required: forms.isRequired,
    optional: forms.isOptional,
    valid: (element) => forms.validityOf(element) === 'valid',
    invalid: (element) => forms.validityOf(element) === 'invalid',
    'in-range': (element) => forms.rangeStateOf(element) === 'in',
    'out-of-range': (element) => forms.rangeStateOf(element) === 'out',
    'read-write': forms.isEditable,
    'read-only': (element) => !forms.isEditable(element),
    'placeholder-shown': forms.showsPlaceholder,
    '-internal-list-box': forms.isListBox,
  },
  ':language': {},
  '[href': { link: isLink, 'any-link': isLink, '-webkit-any-link': isLink },
  '[open': {
    open: (element) => (element.isHtml('details') || element.isHtml('dialog')) && element.hasAttribute('open'),
  },
};

export const PSEUDO_CLASSES: ReadonlyMap<string, { readonly test: ElementTest; readonly reads: string }> = new Map(
  Object.entries(TESTS).flatMap(([reads, tests]) =>
    Object.entries(tests).map(([name, test]) => [name, { test, reads }] as const),
  ),
);

/** Valid, but true only with scripts, a history or a user. */
export const NEVER_MATCHING =
  /^(?:visited|target(?:-current)?|host(?:-context)?|modal|popover-open|fullscreen|picture-in-picture|(?:-webkit-)?autofill|user-(?:in)?valid|state|past|future|active-view-transition.*|-webkit-(?:full-screen.*|drag)|window-inactive|horizontal|vertical|(?:in|de)crement|start|end|(?:single|double|no)-button|corner-present)$/;
