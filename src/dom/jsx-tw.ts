// Templates written for `next/og` count on `tw` to bring Tailwind's styles. Here it only names classes.
import type { Warn } from '../base/warnings.js';
import type { DomElement } from './node.js';

export const TW_WITHOUT_SHEET =
  "The tw prop has no effect, as no stylesheet defines its classes; put Tailwind's built sheet in a <style>, or in the css option of quoin/og";

const CLASS_OR_IMPORT = /\.[a-z_\\-]|@import/i;

function mayDefineClasses(element: DomElement): boolean {
  if (element.isHtml('link')) return /\bstylesheet\b/i.test(element.getAttribute('rel') ?? '');
  return element.localName === 'style' && CLASS_OR_IMPORT.test(element.textContent);
}

/** `element` is the first of its document with a `tw` prop. */
export function checkSheetForTw(element: DomElement, everyElement: readonly DomElement[], warn: Warn): void {
  if (everyElement.some(mayDefineClasses)) return;
  warn({ code: 'UNSUPPORTED_CSS', message: TW_WITHOUT_SHEET, element: element.describe() });
}
