// When a field keeps a key for itself.
import { type Direction, isSideways } from '../keys.js';

const TEXT_TYPES = /^(text|textarea|search|url|tel|password|email|number)$/;

export function isEditable(element: HTMLElement): boolean {
  const { type, readOnly, localName } = element as HTMLInputElement;
  return element.isContentEditable || (/^(input|textarea)$/.test(localName) && TEXT_TYPES.test(type) && !readOnly);
}

/** Mail and number fields, and editable elements, do not tell where their caret is: try to select what is beside it. */
function hasTextBeside({ ownerDocument }: HTMLElement, isBackward: boolean): boolean {
  const selection = ownerDocument.getSelection()!;
  if (String(selection) !== '') return true;
  selection.modify('extend', isBackward ? 'backward' : 'forward', 'character');
  if (String(selection) === '') return false;
  selection.modify('extend', isBackward ? 'forward' : 'backward', 'character');
  return true;
}

/** A slider keeps the keys along it, and text keeps them until the caret is at its end. */
export function usesArrow(element: HTMLElement, direction: Direction): boolean {
  const field = element as HTMLInputElement;
  const { direction: flow, writingMode } = getComputedStyle(element);
  const isVertical = /^vertical/.test(writingMode);
  const isAlongLine = isSideways(direction) !== isVertical;
  if (field.localName === 'input' && field.type === 'range') return isAlongLine;
  if (!isEditable(element) || (!isAlongLine && field.localName !== 'textarea')) return false;
  const isReversed = isAlongLine ? flow === 'rtl' : writingMode === 'vertical-rl';
  const isBackward = (direction === 'up' || direction === 'left') !== isReversed;
  if (element.isContentEditable || /email|number/.test(field.type)) return hasTextBeside(element, isBackward);
  return isBackward ? field.selectionEnd! > 0 : field.selectionStart! < field.value.length;
}
