// Gives a document the Tailwind styles of its `tw` props and, where asked, of its classes.
import { QuoinError } from '../../src/base/errors.js';
import { LruCache } from '../../src/base/lru-cache.js';
import type { Warn } from '../../src/base/warnings.js';
import { type DomDocument, type DomElement, splitOnWhitespace } from '../../src/dom/node.js';

/** `tw` adds to the browser's defaults, as in Satori, so it comes without Tailwind's reset. */
const UTILITIES_ALONE = `@import "tailwindcss/theme" layer(quoin-tw); @import "tailwindcss/utilities" layer(quoin-tw);`;
/** These mark an element for variants, and have no rule of their own. */
const MARKER = /^(group|peer)(\/|$)|^dark$/;
const CLASS_SELECTOR = /\.((?:\\[\da-f]+ ?|\\.|[\w\u0080-\uffff-])+)/gi;

const unescaped = (name: string): string =>
  name.replace(/\\(?:([\da-f]{2}) ?|(.))/gi, (_, hex, plain) => plain ?? String.fromCharCode(parseInt(hex, 16)));
const classesIn = (css: string): Set<string> =>
  new Set(Array.from(css.matchAll(CLASS_SELECTOR), ([, name]) => unescaped(name)));
const isStyle = (element: DomElement): boolean => element.localName === 'style';
const bringsSheet = (element: DomElement): boolean =>
  element.isHtml('link')
    ? /\bstylesheet\b/i.test(element.getAttribute('rel') ?? '') && !/font/i.test(element.getAttribute('href') ?? '')
    : isStyle(element) && /@import(?![^;]*font)/i.test(element.textContent);

/** Before all of the document's own, so that those win. */
export function prependSheet(document: DomDocument, css: string): void {
  const root = document.documentElement!;
  const parent = root.elementChildren.find((child) => child.isHtml('head')) ?? root;
  const style = document.createElement('style', root.namespace);
  style.textContent = css;
  parent.insertBefore(style, parent.children[0] ?? null);
}

/** Tailwind 3, which Satori follows, wrote `bg-black/50` as `bg-black bg-opacity-50`. */
function withOpacitiesJoined(classes: string[]): string[] {
  for (const kind of ['bg', 'text', 'border']) {
    const opacity = classes.find((name) => name.startsWith(`${kind}-opacity-`));
    const isColor = new RegExp(`^${kind}-(black|white|[a-z]+-\\d+0|\\[(#|rgb|hsl).*])$`);
    const color = classes.findLast((name) => isColor.test(name) && !name.includes('-opacity-'));
    if (opacity && color)
      classes = [...classes.filter((name) => name !== opacity && name !== color), `${color}/${opacity.split('-')[2]}`];
  }
  return classes;
}

/** An engine's compiled sheets, by their input and classes. */
export class TailwindSheets {
  private readonly cache: LruCache<string, string>;

  constructor(budget: number) {
    this.cache = new LruCache(budget);
  }

  /** All of Tailwind for every class. `input` is what its command line would take, or what follows the import. */
  async addForClasses(document: DomDocument, input: true | string): Promise<void> {
    if (input !== true && typeof input !== 'string')
      throw new QuoinError('INVALID_ARGUMENT', "tailwind must be true, or the text of Tailwind's input sheet");
    const elements = document.descendants();
    const inPage = elements.filter(
      (element) => isStyle(element) && element.getAttribute('type') === 'text/tailwindcss',
    );
    const own = [input === true ? '' : input, ...inPage.map(({ textContent }) => textContent)].join('\n');
    const whole = /@import\s*["']tailwindcss/.test(own) ? own : `@import "tailwindcss";\n${own}`;
    prependSheet(document, await this.sheetOf(whole, new Set(elements.flatMap(({ classNames }) => classNames))));
  }

  /** A class that the page may define itself is left to it: two releases of Tailwind would apply a transform twice. */
  async addForTw(document: DomDocument, twProps: ReadonlyMap<DomElement, string>, warn: Warn): Promise<void> {
    const elements = document.descendants();
    if (elements.some(bringsSheet)) return;
    const defined = classesIn(elements.flatMap((element) => (isStyle(element) ? element.textContent : [])).join('\n'));
    const users = new Map<string, DomElement>();
    for (const [element, tw] of twProps) {
      const written = splitOnWhitespace(tw).filter((name) => !defined.has(name));
      const wanted = withOpacitiesJoined(written);
      const kept = element.classNames.filter((name) => !written.includes(name));
      element.setAttribute('class', [...kept, ...wanted].join(' '));
      for (const name of wanted) if (!users.has(name)) users.set(name, element);
    }
    if (users.size === 0) return;
    const css = await this.sheetOf(UTILITIES_ALONE, users.keys());
    prependSheet(document, css);
    const compiled = classesIn(css);
    for (const [name, element] of users) {
      if (!compiled.has(name) && !MARKER.test(name))
        warn({ code: 'UNSUPPORTED_CSS', message: `Tailwind has no class ${name}`, element: element.describe() });
    }
  }

  private async sheetOf(input: string, names: Iterable<string>): Promise<string> {
    const classes = [...names].sort();
    const key = `${classes.join(' ')}\n${input}`;
    const known = this.cache.get(key);
    if (known !== undefined) return known;
    const css = await (await import('./compile.js')).compileTailwind(input, classes);
    this.cache.set(key, css, 2 * (key.length + css.length));
    return css;
  }
}
