// Runs inside the app: presses each arrow on each item, and notes what the app and its adapter then do.
import { QuoinError } from '../../base/errors.js';
import type { Rect } from '../../geometry/rect.js';
import { type AuditedMove, auditMoves } from '../audit.js';
import { rectWithin } from '../bounds.js';
import { type ArrowKeyBinding, BINDING, bindArrowKeys } from '../browser/arrow-keys.js';
import { isEditable } from '../browser/caret.js';
import { scrollerOf } from '../browser/dom-tree.js';
import { treeOf } from '../browser/tree-of.js';
import { DomWatcher } from '../browser/dom-watcher.js';
import { focusState } from '../formats.js';
import { type Direction, DIRECTIONS, type Key, OPPOSITE } from '../keys.js';
import { expectedItemsOf } from '../live/expected-items.js';
import { LiveTerrain } from '../live/live-terrain.js';
import type { Explanation } from '../navigator.js';
import { strategyNamed } from '../strategies.js';
import type { AppAudit, ProbeOptions } from './findings.js';
import { looksOf } from './looks.js';
import { pathOf } from './path-of.js';

const KEY_EVENTS = {
  left: ['ArrowLeft', 37],
  up: ['ArrowUp', 38],
  right: ['ArrowRight', 39],
  down: ['ArrowDown', 40],
} as const;
/** Enough to scroll through 40,000 px of text. */
const MOST_STEPS = 1000;
/** After this many keys without a change to the DOM, an app is taken to draw no frames of its own. */
const WATCHED_KEYS = 24;

function nameOf(element: Element): string {
  const tree = treeOf(element);
  const outer = tree && tree !== document && ('host' in tree ? tree.host : tree.defaultView?.frameElement);
  return outer ? `${nameOf(outer)} >> ${pathOf(element)}` : pathOf(element);
}

export class Probe {
  private readonly own: ArrowKeyBinding | undefined;
  private readonly binding: ArrowKeyBinding;
  private readonly watcher: DomWatcher;
  private readonly instantScrolling = new CSSStyleSheet();
  private restoreScrolling: () => void = () => {};
  private keysPressed = 0;
  private isLively = false;
  private readonly arrivals = new Map<string, { from: string; direction: Direction }>();
  /** The items that were there at the start. */
  private found = new Set<string>();
  private readonly offscreen = new Set<string>();
  private readonly unmarked = new Set<string>();
  private readonly rects = new Map<string, Rect>();

  constructor(private readonly options: ProbeOptions) {
    const bound = (document as { [BINDING]?: ArrowKeyBinding })[BINDING];
    this.binding = bound ?? (this.own = bindArrowKeys(document.body, { strategy: options.strategy }));
    this.watcher = new DomWatcher(document.body, { change: () => (this.isLively = true), events: {} });
    this.instantScrolling.replaceSync('* { scroll-behavior: auto !important }');
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, this.instantScrolling];
  }

  close(): void {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== this.instantScrolling);
    this.watcher.stop();
    this.own?.unbind();
  }

  /** Focus, memory and scroll offsets are put back. The rects are those of the page as it was found. */
  async audit(): Promise<{ report: AppAudit; rects: [string, Rect][] }> {
    const { navigator } = this.binding;
    const [state, focused] = [navigator.save(), this.watcher.focused];
    const scrollers = this.watcher.screen.spots.filter(({ clips }) => clips).map(({ node }) => scrollerOf(node));
    const offsets = scrollers.map(({ scrollLeft, scrollTop }) => ({ scrollLeft, scrollTop }));
    this.restoreScrolling = () => scrollers.forEach((scroller, index) => Object.assign(scroller, offsets[index]));
    for (const { node } of this.watcher.screen.items) this.noteRect(node);
    try {
      return { report: await this.explore(), rects: [...this.rects] };
    } finally {
      navigator.load(state);
      focused?.focus({ preventScroll: true });
      await this.settle();
      this.restoreScrolling();
    }
  }

  /** The moves of the keys, one after the other. */
  async play(keys: readonly Key[], explains: boolean): Promise<Partial<Explanation>[]> {
    if (this.options.from !== undefined) await this.focusStart();
    const moves = [];
    for (const key of keys) {
      const from = this.focusedName() ?? null;
      const { candidates, ...planned } = this.binding.navigator.explain(key);
      if (key === 'forward' || key === 'backward') this.binding.navigator.move(key);
      else await this.press(key);
      const to = this.focusedName() ?? null;
      const outcome = to !== from ? 'moved' : planned.outcome === 'moved' ? 'none' : planned.outcome;
      moves.push({ ...planned, from, to, outcome, ...(explains && { candidates }) } as const);
    }
    return moves;
  }

  private async explore(): Promise<AppAudit> {
    const { limit = 2000 } = this.options;
    const start = await this.focusStart();
    const expected = expectedItemsOf(this.watcher.look()).map(({ node }) => nameOf(node));
    this.found = new Set(expected);
    const known = new Set(start ? [...expected, start] : expected);
    // What was just found is tried next, while a recycled list still holds it.
    const waiting = [...expected.reverse(), ...(start ? [start] : [])];
    const tried = new Set<string>();
    const moves: AuditedMove<string>[] = [];
    for (let from; (from = waiting.pop());) {
      if (tried.has(from)) continue;
      if (tried.add(from).size > limit)
        throw new QuoinError(
          'LIMIT_EXCEEDED',
          `The app has more than ${limit} items: raise the limit, or end its lists`,
        );
      for (const direction of DIRECTIONS) {
        const move = await this.tryMove(from, direction);
        if (!move) continue;
        moves.push(move);
        if (!tried.has(move.to) && !this.arrivals.has(move.to)) this.arrivals.set(move.to, move);
        known.add(move.to);
        waiting.push(move.to);
      }
      await this.compareLooks(from);
    }
    const report = auditMoves([...known], start ?? null, moves);
    const [unmarked, offscreen] = [[...this.unmarked], [...this.offscreen]];
    return { ...report, unmarked, offscreen, passed: report.passed && unmarked.length + offscreen.length === 0 };
  }

  private async focusStart(): Promise<string | undefined> {
    const { from, strategy } = this.options;
    if (from === undefined) {
      const sight = this.watcher.look();
      const entry =
        sight.focused ?? new LiveTerrain(sight, strategyNamed(strategy), () => undefined).entryOf(sight.scope);
      (entry?.node as HTMLElement | undefined)?.focus();
    } else {
      const element = this.elementNamed(from);
      if (!element) throw new QuoinError('NOT_FOUND', `Nothing matches "${from}"`);
      element.focus();
      if (this.watcher.focused !== element)
        throw new QuoinError('INVALID_ARGUMENT', `${nameOf(element)} cannot take focus`);
    }
    await this.settle();
    this.checkShows();
    return this.focusedName();
  }

  private async tryMove(from: string, direction: Direction): Promise<AuditedMove<string> | undefined> {
    // A list that is recycled as it scrolls would lose the item.
    if (this.found.has(from)) this.restoreScrolling();
    if (!(await this.goTo(from))) return undefined;
    const to = await this.pressThrough(direction);
    if (!to || to === from) return undefined;
    return { from, direction, to, back: (await this.pressThrough(OPPOSITE[direction])) ?? to };
  }

  /** With no other item in the groups' memory. One that is not there now is reached as it was the first time. */
  private async goTo(name: string): Promise<boolean> {
    const element = this.elementNamed(name);
    const arrival = this.arrivals.get(name);
    const { navigator } = this.binding;
    element?.focus({ preventScroll: true });
    const isThere = element && this.watcher.focused === element;
    if (!isThere && arrival && (await this.goTo(arrival.from))) await this.pressThrough(arrival.direction);
    const id = this.focusedName() === name ? navigator.focused?.id : undefined;
    if (id !== undefined) {
      navigator.load(focusState(id));
      navigator.focus(id);
    }
    await this.settle();
    return this.focusedName() === name;
  }

  private async compareLooks(name: string): Promise<void> {
    const lookNow = (): string | undefined => {
      const spot = this.watcher.screen.spotOf(this.elementNamed(name));
      return spot?.isItem && !isEditable(spot.node as HTMLElement) ? looksOf(spot) : undefined;
    };
    const focused = (await this.goTo(name)) ? lookNow() : undefined;
    if (focused === undefined) return;
    // Some apps unmark an item only when they mark the next.
    for (const direction of DIRECTIONS) if (this.focusedName() === name) await this.pressThrough(direction);
    if (this.focusedName() === name) this.watcher.focused?.blur();
    await this.settle();
    if (this.focusedName() !== name && lookNow() === focused) this.unmarked.add(name);
  }

  /** For as long as it only scrolls. */
  private async pressThrough(direction: Direction): Promise<string | undefined> {
    const from = this.focusedName();
    for (let step = 0; step < MOST_STEPS; step++)
      if (!(await this.press(direction)) || this.focusedName() !== from) break;
    if (this.focusedName() !== from) this.checkShows();
    return this.focusedName();
  }

  /** Whether it has scrolled. */
  private async press(direction: Direction): Promise<boolean> {
    const [key, keyCode] = KEY_EVENTS[direction];
    const target = this.watcher.focused ?? document.body;
    const send = (type: string): boolean =>
      target.dispatchEvent(
        new KeyboardEvent(type, { key, code: key, keyCode, bubbles: true, cancelable: true, composed: true }),
      );
    let hasScrolled = false;
    const listener = (event: Event): unknown => (hasScrolled = (event as CustomEvent).detail.outcome === 'scrolled');
    addEventListener('quoin:move', listener, true);
    // A viewer would run the caret to the end of the text, and then leave.
    if (send('keydown') && isEditable(target)) this.binding.move(direction);
    send('keyup');
    removeEventListener('quoin:move', listener, true);
    this.keysPressed++;
    if (!hasScrolled) await this.settle();
    return hasScrolled;
  }

  private async settle(): Promise<void> {
    if (this.isLively || this.keysPressed < WATCHED_KEYS) await new Promise(requestAnimationFrame);
    await new Promise((done) => setTimeout(done, this.options.settle));
    for (const animation of document.getAnimations())
      if (animation.playbackRate !== 0 && animation.effect?.getComputedTiming().endTime !== Infinity)
        animation.finish();
  }

  private checkShows(): void {
    const sight = this.watcher.look();
    const { focused } = sight;
    if (!focused) return;
    this.noteRect(focused.node);
    focused.forget();
    if (!sight.shows(focused) || sight.obstacleTo(focused) || sight.coverOf(focused))
      this.offscreen.add(nameOf(focused.node));
  }

  private noteRect(element: Element): void {
    const [name, [part]] = [nameOf(element), this.watcher.surface.partsOf(element)];
    if (!part || this.rects.has(name)) return;
    const rect = rectWithin(part);
    this.rects.set(name, { ...rect, x: rect.x + scrollX, y: rect.y + scrollY });
  }

  private focusedName(): string | undefined {
    const { focused } = this.watcher;
    return focused && nameOf(focused);
  }

  private elementNamed(name: string): HTMLElement | undefined {
    let element: Element | null | undefined;
    let tree: ParentNode | null | undefined = document;
    for (const selector of name.split(' >> ')) {
      const matching: Element[] = Array.from(tree?.querySelectorAll(selector) ?? []);
      // A path in a shadow root has no anchor, so it may match deeper down too.
      element = matching.find((match) => pathOf(match) === selector) ?? matching[0];
      tree = element?.shadowRoot ?? (element as HTMLIFrameElement | undefined)?.contentDocument;
    }
    return element as HTMLElement | undefined;
  }
}
