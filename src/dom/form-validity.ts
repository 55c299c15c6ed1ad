// https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#constraints
import {
  DATE_TYPES,
  inputTypeOf,
  isChecked,
  isControl,
  isDisabled,
  isIndeterminate,
  isRequired,
  selectedOptionsOf,
  submits,
  valueOf,
} from './form-state.js';
import type { DomElement } from './node.js';

const EMAIL = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d-]+(?:\.[a-z\d-]+)*$/i;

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
  if (type === 'radio') return isIndeterminate(element);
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
  if (!isValidated(element)) return null;
  return breaksConstraint(element) ? 'invalid' : 'valid';
}
