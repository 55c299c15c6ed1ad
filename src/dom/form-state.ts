import { type DomDocument, type DomElement, HTML_NAMESPACE } from './node.js';

/** The state of form controls that nobody has touched, which follows from their attributes. */

const TEXT_TYPES = /^(?:text|search|url|tel|email|password|number)$/;
export const DATE_TYPES = /^(?:date|month|week|time|datetime-local)$/;
const OTHER_TYPES = /^(?:hidden|range|color|checkbox|radio|file|submit|image|reset|button)$/;

const nameOf = (element: DomElement): string => (element.namespace === HTML_NAMESPACE ? element.localName : '');

/** The type of an `<input>`; empty for any other element. */
export function inputTypeOf(element: DomElement): string {
  if (!element.isHtml('input')) return '';
  const type = element.getAttribute('type')?.toLowerCase() ?? '';
  return TEXT_TYPES.test(type) || DATE_TYPES.test(type) || OTHER_TYPES.test(type) ? type : 'text';
}

const takesTyping = (element: DomElement): boolean =>
  element.isHtml('textarea') || TEXT_TYPES.test(inputTypeOf(element)) || DATE_TYPES.test(inputTypeOf(element));
export const valueOf = (element: DomElement): string =>
  element.isHtml('textarea') ? element.textContent : (element.getAttribute('value') ?? '');

export const canBeDisabled = (element: DomElement): boolean =>
  /^(?:button|input|select|textarea|optgroup|option|fieldset)$/.test(nameOf(element));

/** https://html.spec.whatwg.org/multipage/semantics-other.html#concept-element-disabled */
export function isDisabled(element: DomElement): boolean {
  if (!canBeDisabled(element)) return false;
  if (element.hasAttribute('disabled')) return true;
  if (element.localName.startsWith('opt')) return element.parentElement !== null && isDisabled(element.parentElement);
  for (let child = element, parent = child.parentElement; parent; child = parent, parent = child.parentElement) {
    if (!parent.isHtml('fieldset') || !parent.hasAttribute('disabled')) continue;
    if (child !== parent.elementChildren.find((other) => other.isHtml('legend'))) return true;
  }
  return false;
}

export function isListBox(element: DomElement): boolean {
  if (!element.isHtml('select')) return false;
  const size = parseInt(element.getAttribute('size') ?? '');
  return size ? size > 1 : element.hasAttribute('multiple');
}

/** https://html.spec.whatwg.org/multipage/form-elements.html#selectedness-setting-algorithm */
export function selectedOptionsOf(select: DomElement): DomElement[] {
  const options = select.descendants().filter((element) => element.isHtml('option'));
  const marked = options.filter((option) => option.hasAttribute('selected'));
  if (select.hasAttribute('multiple')) return marked;
  const isOffered = (option: DomElement): boolean =>
    !option.hasAttribute('disabled') && !option.htmlAncestor('optgroup')?.hasAttribute('disabled');
  const chosen = marked.at(-1) ?? (isListBox(select) ? undefined : options.find(isOffered));
  return chosen ? [chosen] : [];
}

interface Choices {
  readonly version: number;
  /** The checked radio button of each group, by form and name. */
  readonly radios: Map<DomElement | null, Map<string, DomElement>>;
  readonly options: Set<DomElement>;
}
const choicesByDocument = new WeakMap<DomDocument, Choices>();

function choicesOf(document: DomDocument): Choices {
  const known = choicesByDocument.get(document);
  if (known?.version === document.version) return known;
  const choices: Choices = { version: document.version, radios: new Map(), options: new Set() };
  for (const element of document.descendants()) {
    if (element.isHtml('select')) for (const option of selectedOptionsOf(element)) choices.options.add(option);
    if (inputTypeOf(element) !== 'radio' || !element.hasAttribute('checked')) continue;
    const form = element.htmlAncestor('form');
    choices.radios.set(form, (choices.radios.get(form) ?? new Map()).set(element.getAttribute('name') ?? '', element));
  }
  choicesByDocument.set(document, choices);
  return choices;
}

function checkedInGroupOf(radio: DomElement): DomElement | undefined {
  const name = radio.getAttribute('name');
  if (!name) return radio.hasAttribute('checked') ? radio : undefined;
  return choicesOf(radio.ownerDocument).radios.get(radio.htmlAncestor('form'))?.get(name);
}

export function isChecked(element: DomElement): boolean {
  if (element.isHtml('option')) return choicesOf(element.ownerDocument).options.has(element);
  const type = inputTypeOf(element);
  return type === 'radio'
    ? checkedInGroupOf(element) === element
    : type === 'checkbox' && element.hasAttribute('checked');
}

export const submits = (element: DomElement): boolean =>
  element.isHtml('button')
    ? !/^(?:button|reset)$/i.test(element.getAttribute('type') ?? '')
    : /^(?:submit|image)$/.test(inputTypeOf(element));

export function isDefault(element: DomElement): boolean {
  if (element.isHtml('option')) return element.hasAttribute('selected');
  if (submits(element)) return element.htmlAncestor('form')?.descendants().find(submits) === element;
  return /^(?:checkbox|radio)$/.test(inputTypeOf(element)) && element.hasAttribute('checked');
}

export const isIndeterminate = (element: DomElement): boolean =>
  element.isHtml('progress')
    ? !element.hasAttribute('value')
    : inputTypeOf(element) === 'radio' && !checkedInGroupOf(element);

export const isControl = (element: DomElement): boolean => /^(?:button|input|select|textarea)$/.test(nameOf(element));

export const isRequired = (element: DomElement): boolean =>
  element.hasAttribute('required') &&
  (element.isHtml('select') || takesTyping(element) || /^(?:checkbox|radio|file)$/.test(inputTypeOf(element)));
export const isOptional = (element: DomElement): boolean => isControl(element) && !isRequired(element);

/** What its own `contenteditable` says. An unknown value says nothing. */
export function ownEditabilityOf(element: DomElement): boolean | undefined {
  const written = element.getAttribute('contenteditable')?.toLowerCase();
  if (written === '' || written === 'true' || written === 'plaintext-only') return true;
  return written === 'false' ? false : undefined;
}

export function isEditable(element: DomElement): boolean {
  if (isControl(element)) return takesTyping(element) && !element.hasAttribute('readonly') && !isDisabled(element);
  for (let owner: DomElement | null = element; owner; owner = owner.parentElement) {
    const editable = ownEditabilityOf(owner);
    if (editable !== undefined) return editable;
  }
  return false;
}

export const showsPlaceholder = (element: DomElement): boolean =>
  element.hasAttribute('placeholder') &&
  (element.isHtml('textarea') || TEXT_TYPES.test(inputTypeOf(element))) &&
  valueOf(element) === '';
