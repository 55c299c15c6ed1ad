// https://html.spec.whatwg.org/multipage/rendering.html#widgets, at Chromium's sizes.
import { inputTypeOf } from '../../../dom/form-state.js';
import { type DomElement, HTML_NAMESPACE } from '../../../dom/node.js';
import type { Box } from '../box.js';
import { button, checkable, colorWell, filePicker, inputButton } from './buttons.js';
import type { Children, ControlBuilder } from './control-builder.js';
import { dateField, isDateType } from './date-fields.js';
import { meter, progress, range } from './gauges.js';
import { select } from './selects.js';
import { textArea, textField } from './text-fields.js';

export { ControlBuilder } from './control-builder.js';

type Fill = (control: ControlBuilder, children: Children) => Box;

const INPUTS = new Map<string, Fill>([
  ['submit', (control) => inputButton(control, 'Submit')],
  ['reset', (control) => inputButton(control, 'Reset')],
  ['button', (control) => inputButton(control, '')],
  ['checkbox', (control, children) => checkable(control, 'checkbox', children)],
  ['radio', (control, children) => checkable(control, 'radio', children)],
  ['range', range],
  ['color', colorWell],
  ['file', filePicker],
]);

const input: Fill = (control, children) => {
  const type = inputTypeOf(control.element);
  if (isDateType(type)) return dateField(control, type);
  return (INPUTS.get(type) ?? textField)(control, children);
};

const CONTROLS = new Map<string, Fill>(Object.entries({ input, button, select, textarea: textArea, progress, meter }));

export function isControl({ localName, namespace }: DomElement): boolean {
  return namespace === HTML_NAMESPACE && CONTROLS.has(localName);
}

export const fillControl: Fill = (control, children) => CONTROLS.get(control.element.localName)!(control, children);
