import { type DomDocument, type DomElement, HTML_NAMESPACE } from './node.js';

/** The state of form controls that nobody has touched, which follows from their attributes. */

const TEXT_TYPES = /^(?:text|search|url|tel|email|password|number)$/;
const DATE_TYPES = /^(?:date|month|week|time|datetime-local)$/;
const OTHER_TYPES = /^(?:hidden|range|color|checkbox|radio|file|submit|image|reset|button)$/;
const EMAIL = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d-]+(?:\.[a-z\d-]+)*$/i;

const nameOf = (element: DomElement): string => (element.namespace === HTML_NAMESPACE ? element.localName : '');

/** The type of an `<input>`; empty for any other element. */
export function inputTypeOf(element: DomElement): string {
  if (!element.isHtml('input')) return '';
  const type = element.getAttribute('type')?.toLowerCase() ?? '';
  return TEXT_TYPES.test(type) || DATE_TYPES.test(type) || OTHER_TYPES.test(type) ? type : 'text';
}

function closest(element: DomElement, name: string): DomElement | null {
  let ancestor = element.parentElement;
  while (ancestor && !ancestor.isHtml(name)) ancestor = ancestor.parentElement;
  return ancestor;
}

const takesTyping = (element: DomElement): boolean =>
  element.isHtml('textarea') || TEXT_TYPES.test(inputTypeOf(element)) || DATE_TYPES.test(inputTypeOf(element));
export const valueOf = (element: DomElement): string =>
  element.isHtml('textarea') ? element.textContent : (element.getAttribute('value') ?? '');

export const canBeDisabled = (element: DomElement): boolean =>
  /^(?:button|input|select|textarea|optgroup|option|fieldset)$/.test(nameOf(element));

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

export const isListBox = (element: DomElement): boolean =>
  element.isHtml('select') &&
  (parseInt(element.getAttribute('size') ?? '') || (element.hasAttribute('multiple') ? 4 : 1)) > 1;

/** https://html.spec.whatwg.org/multipage/form-elements.html#selectedness-setting-algorithm */
export function selectedOptionsOf(select: DomElement): DomElement[] {
  const options = select.descendants().filter((element) => element.isHtml('option'));
  const marked = options.filter((option) => option.hasAttribute('selected'));
  if (select.hasAttribute('multiple')) return marked;
  const isOffered = (option: DomElement): boolean =>
    !option.hasAttribute('disabled') && !closest(option, 'optgroup')?.hasAttribute('disabled');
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
    const form = closest(element, 'form');
    choices.radios.set(form, (choices.radios.get(form) ?? new Map()).set(element.getAttribute('name') ?? '', element));
  }
  choicesByDocument.set(document, choices);
  return choices;
}

function checkedInGroupOf(radio: DomElement): DomElement | undefined {
  const name = radio.getAttribute('name');
  if (!name) return radio.hasAttribute('checked') ? radio : undefined;
  return choicesOf(radio.ownerDocument).radios.get(closest(radio, 'form'))?.get(name);
}

export function isChecked(element: DomElement): boolean {
  if (element.isHtml('option')) return choicesOf(element.ownerDocument).options.has(element);
  const type = inputTypeOf(element);
  return type === 'radio'
    ? checkedInGroupOf(element) === element
    : type === 'checkbox' && element.hasAttribute('checked');
}

const submits = (element: DomElement): boolean =>
  element.isHtml('button')
    ? !/^(?:button|reset)$/i.test(element.getAttribute('type') ?? '')
    : /^(?:submit|image)$/.test(inputTypeOf(element));

export function isDefault(element: DomElement): boolean {
  if (element.isHtml('option')) return element.hasAttribute('selected');
  if (submits(element)) return closest(element, 'form')?.descendants().find(submits) === element;
  return /^(?:checkbox|radio)$/.test(inputTypeOf(element)) && element.hasAttribute('checked');
}

export const isIndeterminate = (element: DomElement): boolean =>
  element.isHtml('progress')
    ? !element.hasAttribute('value')
    : inputTypeOf(element) === 'radio' && !checkedInGroupOf(element);

const isControl = (element: DomElement): boolean => /^(?:button|input|select|textarea)$/.test(nameOf(element));

export const isRequired = (element: DomElement): boolean =>
  element.hasAttribute('required') &&
  (element.isHtml('select') || takesTyping(element) || /^(?:checkbox|radio|file)$/.test(inputTypeOf(element)));
export const isOptional = (element: DomElement): boolean => isControl(element) && !isRequired(element);

export function isEditable(element: DomElement): boolean {
  if (isControl(element)) return takesTyping(element) && !element.hasAttribute('readonly') && !isDisabled(element);
  for (let owner: DomElement | null = element; owner; owner = owner.parentElement) {
    const editable = owner.getAttribute('contenteditable');
    if (editable !== null) return editable.toLowerCase() !== 'false';
  }
  return false;
}

export const showsPlaceholder = (element: DomElement): boolean =>
  element.hasAttribute('placeholder') &&
  (element.isHtml('textarea') || TEXT_TYPES.test(inputTypeOf(element))) &&
  valueOf(element) === '';

function isValidated(element: DomElement): boolean {
  if (!isControl(element) || isDisabled(element) || element.hasAttribute('readonly')) return false;
  return element.isHtml('button') ? submits(element) : !/^(?:hidden|reset|button|image)$/.test(inputTypeOf(element));
}

export function rangeStateOf(element: DomElement): 'in' | 'out' | null {
  const type = inputTypeOf(element);
  if (!isValidated(element)) return null;
  if (type === 'range') return 'in';
  const [value, min, max] = ['value', 'min', 'max'].map((name) => element.getAttribute(name));
  if ((type !== 'number' && !DATE_TYPES.test(type)) || (!min && !max)) return null;
  const isBefore = (a: string | null, b: string | null): boolean =>
    !!a && !!b && (type === 'number' ? Number(a) < Number(b) : a < b);
  return isBefore(value, min) || isBefore(max, value) ? 'out' : 'in';
}

function lacksValue(element: DomElement): boolean {
  const type = inputTypeOf(element);
  if (type === 'radio') return !checkedInGroupOf(element);
  if (type === 'checkbox') return !isChecked(element);
  if (!element.isHtml('select')) return type === 'file' || valueOf(element) === '';
  return selectedOptionsOf(element).every(
    (option) => (option.getAttribute('value') ?? option.textContent.trim()) === '',
  );
}

/** `pattern` is not tried: a page's own regular expression could run without end. */
function breaksConstraint(element: DomElement): boolean {
  if ((isRequired(element) && lacksValue(element)) || rangeStateOf(element) === 'out') return true;
  const [type, value] = [inputTypeOf(element), valueOf(element).trim()];
  if (value === '') return false;
  if (type === 'url') return !URL.canParse(value);
  return (
    type === 'email' &&
    !(element.hasAttribute('multiple') ? value.split(',') : [value]).every((address) => EMAIL.test(address.trim()))
  );
}

export function validityOf(element: DomElement): 'valid' | 'invalid' | null {
  const isInvalid = (control: DomElement): boolean => isValidated(control) && breaksConstraint(control);
  if (element.isHtml('form') || element.isHtml('fieldset'))
    return element.descendants().some(isInvalid) ? 'invalid' : 'valid';
  return !isValidated(element) ? null : breaksConstraint(element) ? 'invalid' : 'valid';
}
