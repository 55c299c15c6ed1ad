import * as forms from '../../dom/form-state.js';
import { rangeStateOf, validityOf } from '../../dom/form-validity.js';
import { directionOf, languageOf } from '../../dom/language.js';
import { ElementState } from '../../dom/node.js';
import { siblingOf } from './match.js';
import { placeOfType } from './nth.js';
import type { ElementTest } from './selector.js';

/** The kinds of change that a pseudo-class can depend on. */
type Change = ':state' | ':position' | ':content' | ':form' | '[href' | '[open';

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
    host: (element) => element.host !== null,
    scope: isRoot,
    target: ({ id, ownerDocument: { isSvg, url } }) => isSvg && id !== '' && url.endsWith(`#${id}`),
  },
  ':position': {
    'first-child': (element) => !siblingOf(element, -1),
    'last-child': (element) => !siblingOf(element, 1),
    'only-child': (element) => !siblingOf(element, -1) && !siblingOf(element, 1),
    'first-of-type': (element) => placeOfType(element, 'start') === 1,
    'last-of-type': (element) => placeOfType(element, 'end') === 1,
    'only-of-type': (element) => placeOfType(element, 'start') === 1 && placeOfType(element, 'end') === 1,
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
    valid: (element) => validityOf(element) === 'valid',
    invalid: (element) => validityOf(element) === 'invalid',
    'in-range': (element) => rangeStateOf(element) === 'in',
    'out-of-range': (element) => rangeStateOf(element) === 'out',
    'read-write': forms.isEditable,
    'read-only': (element) => !forms.isEditable(element),
    'placeholder-shown': forms.showsPlaceholder,
    '-internal-list-box': forms.isListBox,
  },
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
  /^(?:visited|target-current|modal|popover-open|fullscreen|picture-in-picture|(?:-webkit-)?autofill|user-(?:in)?valid|state|past|future|active-view-transition.*|-webkit-(?:full-screen.*|drag)|window-inactive|horizontal|vertical|(?:in|de)crement|start|end|(?:single|double|no)-button|corner-present)$/;
