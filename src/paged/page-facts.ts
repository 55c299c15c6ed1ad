import { getOrMake } from '../base/maps.js';
import type { DomElement } from '../dom/node.js';
import type { BoxTree } from '../layout/boxes/box-tree.js';
import type { Box } from '../layout/boxes/box.js';
import type { PageValues } from '../layout/boxes/sources.js';
import type { Fragment } from '../layout/fragment.js';
import type { ComputedStyle } from '../style/computed-style.js';
import type { CounterChange } from '../style/values.js';
import type { FilledPage } from './paginate.js';

// What stands on which page, and what follows from it: counters, named strings and running elements.
// https://drafts.csswg.org/css-page-3/#page-based-counters and https://drafts.csswg.org/css-gcpm-3/#named-strings

type Pick = Parameters<PageValues['string']>[1];

/** The values that one name gets on one page. */
interface Assignments<Value> {
  /** What the pages before have left. */
  readonly entry: Value | undefined;
  readonly values: Value[];
  /** The first comes from the very first thing on the page. */
  startsPage: boolean;
}

class NamedValues<Value> {
  private readonly byPage: Map<string, Assignments<Value>>[] = [];

  beginPage(): void {
    const earlier = [...(this.byPage.at(-1) ?? [])];
    this.byPage.push(
      new Map(
        earlier.map(([name, { entry, values }]) => [
          name,
          { entry: values.at(-1) ?? entry, values: [], startsPage: false },
        ]),
      ),
    );
  }

  assign(name: string, value: Value, startsPage: boolean): void {
    const own = getOrMake(this.byPage.at(-1)!, name, () => ({ entry: undefined, values: [], startsPage }));
    if (own.values.push(value) === 1) own.startsPage = startsPage;
  }

  on(page: number, name: string, pick: Pick): Value | undefined {
    const { entry, values = [], startsPage } = this.byPage[page].get(name) ?? {};
    if (pick === 'first-except') return values.length > 0 ? undefined : entry;
    return (pick === 'last' ? values.at(-1) : pick === 'first' || startsPage ? values[0] : undefined) ?? entry;
  }
}

export class PageFacts {
  readonly strings = new NamedValues<string>();
  readonly running = new NamedValues<DomElement>();
  /** By page. */
  readonly counters: ReadonlyMap<string, number>[] = [];
  /** Of each element that a link can lead to. */
  readonly firstPages = new Map<DomElement, number>();
  private readonly seen = new Set<Box>();
  private hasContent = false;
  private pageNumber: number | undefined;

  constructor(
    pages: readonly FilledPage[],
    private readonly boxes: BoxTree,
  ) {
    for (const page of pages) {
      this.strings.beginPage();
      this.running.beginPage();
      [this.hasContent, this.pageNumber] = [false, undefined];
      this.visit(page.result.fragment);
      const counters = countersUnder(page.box.pageStyle.style, this.counters.at(-1), 1).set('pages', pages.length);
      this.counters.push(this.pageNumber === undefined ? counters : counters.set('page', this.pageNumber));
    }
  }

  private visit(fragment: Fragment): void {
    if (fragment.kind === 'text') this.hasContent = true;
    if (fragment.kind === 'box' || fragment.kind === 'placeholder') this.note(fragment.box);
    if (fragment.kind !== 'box' && fragment.kind !== 'line') return;
    for (const child of fragment.children) this.visit(child.fragment);
    if (fragment.kind === 'box') for (const child of fragment.hoisted) this.visit(child.fragment);
  }

  private note(box: Box): void {
    const { element, style } = box;
    if (!element || box.pseudo) return;
    const restart = [...style.counterReset, ...style.counterSet].findLast(({ name }) => name === 'page');
    const isRunning = style.position.startsWith('running');
    if (
      !(restart || isRunning || style.stringSet.length > 0 || element.id || element.isHtml('a')) ||
      this.seen.has(box)
    )
      return;
    this.seen.add(box);
    this.firstPages.set(element, this.counters.length);
    // `counter-reset: page` stands before the page's own increment, and a number stands for this page.
    if (restart) this.pageNumber = restart.value || 1;
    if (isRunning) this.running.assign(style.position.slice('running '.length), element, !this.hasContent);
    style.stringSet.forEach(({ name }, index) =>
      this.strings.assign(name, this.boxes.stringsOf(element)[index] ?? '', !this.hasContent),
    );
  }
}

/** The counters in a page or a margin box of this style. `step` is for the page counter, unless the style has its own. */
export function countersUnder(
  style: ComputedStyle,
  earlier: ReadonlyMap<string, number> | undefined,
  step: number,
): Map<string, number> {
  const counters = new Map(earlier);
  const add = ({ name, value }: CounterChange): unknown => counters.set(name, (counters.get(name) ?? 0) + value);
  for (const { name, value } of style.counterReset) counters.set(name, value);
  if (!style.counterIncrement.some(({ name }) => name === 'page')) add({ name: 'page', value: step });
  style.counterIncrement.forEach(add);
  for (const { name, value } of style.counterSet) counters.set(name, value);
  return earlier?.has('pages') ? counters.set('pages', earlier.get('pages')!) : counters;
}
