import { QuoinError } from '../../base/errors.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import type { DomElement, DomParent } from '../../dom/node.js';
import { scanTo } from '../syntax/scanner.js';
import { tokenize } from '../syntax/tokenizer.js';
import { matchesAny } from './match.js';
import { parseSelectorList } from './parse.js';
import type { Selector } from './selector.js';

/** Throws if the text is no valid selector list. */
export function parseSelector(text: string, scope?: DomParent): readonly Selector[] {
  if (typeof text !== 'string')
    throw new QuoinError('INVALID_SELECTOR', `A selector must be a string, not ${typeof text}`);
  // Scanning refuses what nests too deeply to parse.
  scanTo(text, 0, text.length, '', DEFAULT_LIMITS);
  const isScope = scope?.type === 'element' ? (element: DomElement): boolean => element === scope : undefined;
  const selectors = parseSelectorList(tokenize(text), { limits: DEFAULT_LIMITS, isScope });
  if (!selectors) throw new QuoinError('INVALID_SELECTOR', `"${text.slice(0, 200)}" is not a valid selector`);
  return selectors;
}

export function matches(element: DomElement, text: string): boolean {
  return matchesAny(element, parseSelector(text, element));
}

export function querySelector(root: DomParent, text: string): DomElement | null {
  const selectors = parseSelector(text, root);
  const pending = root.elementChildren.toReversed();
  for (let element = pending.pop(); element; element = pending.pop()) {
    if (matchesAny(element, selectors)) return element;
    const children = element.elementChildren;
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
  return null;
}

export function querySelectorAll(root: DomParent, text: string): DomElement[] {
  const selectors = parseSelector(text, root);
  return root.descendants().filter((element) => matchesAny(element, selectors));
}
