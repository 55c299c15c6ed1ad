// The text of markers and of `content`, which depends on all that comes before in the document.
// https://drafts.csswg.org/css-lists-3/#auto-numbering
import { getOrMake } from '../../base/maps.js';
import { sumOf } from '../../base/sum.js';
import type { DomElement, DomParent } from '../../dom/node.js';
import { flatElementsIn, flatParentOf } from '../../dom/shadow-trees.js';
import {
  type ComputedStyle,
  type ContentItem,
  type CounterChange,
  quotesOf,
  type StyleResolver,
} from '../../style/index.js';
import type { ListStyleType } from '../../style/values.js';
import { type LinkTargets, textOfPart } from './cross-references.js';

export type GeneratedPseudo =
  | 'before'
  | 'after'
  | 'marker'
  | 'before-marker'
  | 'after-marker'
  | 'footnote-call'
  | 'footnote-marker'
  | 'scroll-marker'
  | 'string-set';

/** For each pseudo-element, a text for each item of its `content`; for a default marker, its one text; for `string-set`, one for each name. */
export type GeneratedText = Partial<Record<GeneratedPseudo, readonly string[]>>;

interface Counter {
  /** The element that made it, unless a pseudo-element did. */
  readonly creator: DomElement | undefined;
  /** It ends with this element, the parent of whatever made it. */
  readonly scope: DomParent;
  value: number;
  readonly step: number;
  /** What elements other than list items have added, which Chromium's markers take no notice of. */
  unlisted?: number;
}

/** All that numbering reads of an element besides its style. */
export const NUMBERING_ATTRIBUTES: readonly string[] = ['start', 'reversed', 'value'];

const LIST_ITEM = 'list-item';
const clampCount = (value: number): number => Math.max(-(2 ** 31), Math.min(value, 2 ** 31 - 1));
const isList = (element: DomElement): boolean => ['ol', 'ul', 'menu'].some((name) => element.isHtml(name));
const namesListItem = (changes: readonly CounterChange[]): boolean => changes.some(({ name }) => name === LIST_ITEM);

function integerAttribute(element: DomElement, name: string): number | undefined {
  const value = parseInt(element.getAttribute(name) ?? '', 10);
  return Number.isNaN(value) ? undefined : clampCount(value);
}

class CounterWalk {
  readonly texts = new Map<DomElement, GeneratedText>();
  private readonly counters = new Map<string, Counter[]>();
  private quoteDepth = 0;
  /** The nearest element with style containment: counters from outside it can be read, but not changed. */
  private boundary: DomElement | undefined;

  /** The values of the counters at each element that a link can lead to. */
  readonly snapshots = new Map<DomElement, ReadonlyMap<string, readonly number[]>>();
  /** Whether a text refers to another element, and so needs the findings of an earlier walk. */
  hasReferences = false;

  constructor(
    private readonly styles: StyleResolver,
    private readonly earlier: CounterWalk | undefined,
    private readonly targets: LinkTargets,
  ) {}

  visit(element: DomElement): void {
    const styles = this.styles.stylesOf(element);
    if (!styles || styles.style.display === 'none') return;
    const { style, marker, before, after } = styles;
    if (style.display !== 'contents') this.apply(style, flatParentOf(element) ?? element.ownerDocument, element);
    const [outerQuoteDepth, outerBoundary] = [this.quoteDepth, this.boundary];
    if (style.contain.style) this.boundary = element;
    if (styles.footnoteCall) this.visitFootnote(element, styles.footnoteCall, styles.footnoteMarker!);
    if (element.id) this.snapshot(element);
    if (marker) this.generate(element, 'marker', marker, style);
    // Counters count as they stand at the element's start, but its text is known only at its end.
    const strings =
      style.stringSet.length === 0
        ? undefined
        : style.stringSet.map(({ items }) => items.map((item) => this.lazyTextOf(item, style, element)));
    const scrollMarker = styles.parts?.get('scroll-marker');
    if (scrollMarker) {
      this.apply(scrollMarker, element);
      this.generate(element, 'scroll-marker', scrollMarker, scrollMarker);
    }
    if (before) this.visitPseudo(element, 'before', before);
    for (const child of flatElementsIn(element)) this.visit(child);
    if (after) this.visitPseudo(element, 'after', after);
    if (strings)
      this.texts.set(element, {
        ...this.texts.get(element),
        'string-set': strings.map((parts) => parts.map((part) => part()).join('')),
      });
    for (const stack of this.counters.values()) while (stack.at(-1)?.scope === element) stack.pop();
    this.endNested(style, element);
    if (style.contain.style) [this.quoteDepth, this.boundary] = [outerQuoteDepth, outerBoundary];
  }

  private visitFootnote(element: DomElement, call: ComputedStyle, marker: ComputedStyle): void {
    const stack = this.stackOf('footnote');
    if (stack.length === 0) this.reset('footnote', 0, element.ownerDocument);
    this.add(stack[stack.length - 1], 1);
    this.generate(element, 'footnote-call', call, call);
    this.generate(element, 'footnote-marker', marker, marker);
  }

  private snapshot(element: DomElement): void {
    if (this.counters.size > 0)
      this.snapshots.set(
        element,
        new Map([...this.counters].map(([name, stack]) => [name, stack.map(({ value }) => value)])),
      );
  }

  private lazyTextOf(item: ContentItem, style: ComputedStyle, element: DomElement): () => string {
    if (item.type === 'element-text' && item.target === undefined)
      return () => textOfPart(element, item.part, this.texts);
    const text = this.textOf(item, style);
    return () => text;
  }

  private visitPseudo(element: DomElement, pseudo: 'before' | 'after', style: ComputedStyle): void {
    this.apply(style, element);
    if (style.display.includes(LIST_ITEM))
      this.generate(element, `${pseudo}-marker`, this.styles.markerStyleOf(style), style);
    this.generate(element, pseudo, style, style);
    this.endNested(style, element);
  }

  /** A counter that hides an ancestor's does not reach its siblings. */
  private endNested({ counterReset }: ComputedStyle, element: DomElement): void {
    for (const { name } of counterReset) {
      const stack = this.stackOf(name);
      if (stack.at(-2)?.creator?.contains(element)) stack.pop();
    }
  }

  private apply(style: ComputedStyle, scope: DomParent, element?: DomElement): void {
    for (const { name, value } of style.counterReset) this.reset(name, value, scope, element);
    if (element && isList(element) && !namesListItem(style.counterReset)) this.resetList(element);
    const list = style.display.includes(LIST_ITEM) ? undefined : this.stackOf(LIST_ITEM).at(-1);
    const before = list?.value ?? 0;
    for (const { name, value } of style.counterIncrement) this.add(this.innermost(name, scope), value);
    if (style.display.includes(LIST_ITEM) && !namesListItem(style.counterIncrement)) {
      const counter = this.innermost(LIST_ITEM, scope);
      this.add(counter, counter.step);
      if (element?.isHtml('li')) counter.value = integerAttribute(element, 'value') ?? counter.value;
    }
    for (const { name, value } of style.counterSet) this.innermost(name, scope).value = value;
    if (list) list.unlisted = (list.unlisted ?? 0) + list.value - before;
  }

  private add(counter: Counter, amount: number): void {
    if (clampCount(counter.value + amount) === counter.value + amount) counter.value += amount;
  }

  private resetList(list: DomElement): void {
    const isReversed = list.isHtml('ol') && list.hasAttribute('reversed');
    const step = isReversed ? -1 : 1;
    const start = list.isHtml('ol') ? integerAttribute(list, 'start') : undefined;
    this.stackOf(LIST_ITEM).push({
      creator: list,
      scope: list,
      value: (start ?? (isReversed ? this.countItems(list) : 1)) - step,
      step,
    });
  }

  private countItems(parent: DomElement): number {
    return sumOf(
      flatElementsIn(parent),
      (child) =>
        Number(this.styles.stylesOf(child)?.marker !== undefined) + (isList(child) ? 0 : this.countItems(child)),
    );
  }

  private stackOf(name: string): Counter[] {
    return getOrMake(this.counters, name, () => []);
  }

  private reset(name: string, value: number, scope: DomParent, creator?: DomElement): void {
    const stack = this.stackOf(name);
    if (stack.at(-1)?.scope === scope) stack.pop();
    stack.push({ creator, scope, value, step: 1 });
  }

  private innermost(name: string, scope: DomParent): Counter {
    const owner = this.stackOf(name).at(-1)?.scope;
    const isInReach = owner && (!this.boundary || (owner.type === 'element' && this.boundary.contains(owner)));
    if (!isInReach) this.reset(name, 0, scope);
    return this.stackOf(name).at(-1)!;
  }

  private generate(element: DomElement, pseudo: GeneratedPseudo, style: ComputedStyle, owner: ComputedStyle): void {
    const { content } = style;
    const { value = 0, unlisted = 0 } = this.stackOf(LIST_ITEM).at(-1) ?? {};
    const texts =
      typeof content === 'string'
        ? [this.styles.counterStyles.markerText(value - unlisted, owner.listStyleType)]
        : content.map((item) => this.textOf(item, style, element));
    this.texts.set(element, { ...this.texts.get(element), [pseudo]: texts });
  }

  private textOf(item: ContentItem, style: ComputedStyle, element?: DomElement): string {
    switch (item.type) {
      case 'text':
        return item.text;
      case 'image':
      case 'leader':
      case 'string':
      case 'element':
        return '';
      case 'counter':
      case 'counters':
        return this.format(
          this.stackOf(item.name).map(({ value }) => value),
          item,
        );
      case 'target-counter':
      case 'element-text': {
        this.hasReferences = true;
        const target = item.target === undefined ? undefined : this.targets.elementAt(item.target);
        if (!target || !this.earlier) return '';
        return item.type === 'element-text'
          ? textOfPart(target, item.part, this.earlier.texts)
          : this.format(this.earlier.snapshots.get(target)?.get(item.name) ?? [], item);
      }
      default:
        return this.quote(item.type, style, element);
    }
  }

  private format(
    values: readonly number[],
    { style, separator }: { style: ListStyleType; separator?: string },
  ): string {
    const texts = (values.length > 0 ? values : [0]).map((value) => this.styles.counterStyles.format(value, style));
    return separator === undefined ? texts[texts.length - 1] : texts.join(separator);
  }

  /** https://drafts.csswg.org/css-content-3/#quote-values */
  private quote(type: `${'' | 'no-'}${'open' | 'close'}-quote`, style: ComputedStyle, element?: DomElement): string {
    const isOpening = type.includes('open');
    if (!isOpening && this.quoteDepth === 0) return '';
    const depth = isOpening ? this.quoteDepth++ : --this.quoteDepth;
    // The marks belong to the text around a quotation, whatever its own language.
    const parent = element?.isHtml('q') ? flatParentOf(element) : null;
    const pairs = quotesOf(style.quotes, ((parent && this.styles.stylesOf(parent)?.style) ?? style).language);
    return type.startsWith('no-') ? '' : (pairs[Math.min(depth, pairs.length - 1)]?.[isOpening ? 0 : 1] ?? '');
  }
}

export function resolveGeneratedText(
  root: DomElement,
  styles: StyleResolver,
  targets: LinkTargets,
): Map<DomElement, GeneratedText> {
  const first = new CounterWalk(styles, undefined, targets);
  first.visit(root);
  if (!first.hasReferences) return first.texts;
  const second = new CounterWalk(styles, first, targets);
  second.visit(root);
  return second.texts;
}
