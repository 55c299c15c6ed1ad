import { QuoinError } from '../../base/errors.js';
import { hyphenate } from '../../base/hyphenate.js';
import type { DomElement } from '../../dom/node.js';
import { scanTo } from '../../style/syntax/scanner.js';

/** An element's `style` attribute. Any property can also be set by its camel-case name. */
export type InlineStyle = StyleDeclarations & Record<string, string>;

/** `cssFloat` is `float`, and `webkitLineClamp` is `-webkit-line-clamp`. Custom properties keep their case. */
function cssNameOf(name: string): string {
  return name.startsWith('--')
    ? name
    : hyphenate(name)
        .replace(/^css-/, '')
        .replace(/^webkit/, '-webkit');
}

class StyleDeclarations {
  readonly #node: DomElement;

  constructor(node: DomElement) {
    this.#node = node;
  }

  get cssText(): string {
    return this.#node.getAttribute('style') ?? '';
  }

  set cssText(text: string) {
    this.#node.setAttribute('style', String(text));
  }

  /** As written: a shorthand does not answer for its longhands. */
  getPropertyValue(name: string): string {
    return (
      this.#read()
        .findLast(([own]) => own === cssNameOf(name))?.[1]
        .replace(/\s*!\s*important$/i, '') ?? ''
    );
  }

  /** An empty value removes the property. */
  setProperty(name: string, value: string | number | null, priority = ''): void {
    const text = String(value ?? '').trim();
    if (!/^[\w\u0080-\uffff-]+$/.test(name))
      throw new QuoinError('INVALID_ARGUMENT', `"${name}" is not a property name`);
    // As in a browser, a value that would end its declaration, or swallow the next, is ignored.
    if (scanTo(`${text};`, 0, text.length + 1, ';') !== text.length) return;
    const kept = this.#read().filter(([own]) => own !== cssNameOf(name));
    if (text) kept.push([cssNameOf(name), priority ? `${text} !important` : text]);
    this.cssText = kept.map((declaration) => `${declaration.join(': ')};`).join(' ');
  }

  removeProperty(name: string): string {
    const value = this.getPropertyValue(name);
    this.setProperty(name, '');
    return value;
  }

  #read(): [name: string, value: string][] {
    const text = this.cssText;
    const declarations: [string, string][] = [];
    for (let start = 0, end: number; start < text.length; start = end + 1) {
      end = scanTo(text, start, text.length, ';');
      const [, name, value] = /^\s*([^\s:]+)\s*:(.*)$/s.exec(text.slice(start, end)) ?? [];
      if (name) declarations.push([name.startsWith('--') ? name : name.toLowerCase(), value.trim()]);
    }
    return declarations;
  }
}

export function inlineStyleOf(node: DomElement): InlineStyle {
  return new Proxy(new StyleDeclarations(node), {
    get(target, key) {
      if (typeof key === 'string' && !(key in target)) return target.getPropertyValue(key);
      const member: unknown = Reflect.get(target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
    set(target, key, value) {
      if (key === 'cssText') target.cssText = value;
      else target.setProperty(String(key), value);
      return true;
    },
  }) as InlineStyle;
}
