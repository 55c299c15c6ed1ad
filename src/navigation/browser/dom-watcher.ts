// Keeps a model of the DOM, and reads again only what a change has reached.
import { LiveScreen } from '../live/live-screen.js';
import { Sight } from '../live/sight.js';
import type { Spot } from '../live/spot.js';
import { DomSurface } from './dom-surface.js';
import { focusedIn, frameDocumentOf, OVERLAY_TAG } from './dom-tree.js';
import { KnownPlaces } from './known-places.js';
import { ANIMATION_ENDS } from './newer-calls.js';

/** The attributes that decide what an element is to the screen. Any other may only change its style. */
const STRUCTURAL = /^(data-focus-(?!visible)|(id|tabindex|href|controls|contenteditable|aria-modal|slot)$)/;

export interface WatchHandlers {
  /** Something may look different now. */
  change(): void;
  /** For the page, its frames and its shadow roots. */
  readonly events: Readonly<Record<string, (event: never) => void>>;
}

const hasElement = (nodes: NodeList): boolean =>
  Array.from(nodes).some((node) => node.nodeType === Node.ELEMENT_NODE && (node as Element).localName !== OVERLAY_TAG);

export class DomWatcher {
  readonly surface: DomSurface;
  private readonly page: Document;
  private readonly observer: MutationObserver;
  private readonly listeners: [string, EventListener, boolean][];
  private readonly restyled = new Set<Element>();
  private trees: (Document | ShadowRoot)[] = [];
  /** Custom elements, which may get a shadow root without any notice. */
  private unopened: Element[] = [];
  private known: { screen: LiveScreen<Element>; places: KnownPlaces } | undefined;

  constructor(
    private readonly root: Element,
    private readonly handlers: WatchHandlers,
  ) {
    this.page = root.ownerDocument;
    this.surface = new DomSurface(this.page);
    this.observer = new MutationObserver((records) => this.note(records) && handlers.change());
    const onRestyle = ({ target }: Event): void => {
      if ((target as Element).localName === 'iframe') this.known = undefined;
      else this.restyled.add(target as Element);
      handlers.change();
    };
    this.listeners = [...ANIMATION_ENDS, 'load'].map((type) => [type, onRestyle, true]);
    for (const [type, listener] of Object.entries(handlers.events))
      this.listeners.push([type, listener as EventListener, false]);
  }

  get focused(): HTMLElement | undefined {
    return focusedIn(this.page);
  }

  /** Its structure is current; its rects are so after `look`. */
  get screen(): LiveScreen<Element> {
    if (this.note(this.observer.takeRecords())) setTimeout(() => this.trees.length > 0 && this.handlers.change());
    if (this.unopened.some(({ shadowRoot }) => shadowRoot)) this.known = undefined;
    if (this.known && this.restyled.size > 0) this.forgetRestyled(this.known.screen);
    this.restyled.clear();
    return (this.known ||= this.read()).screen;
  }

  /** The screen as it is now, seen from the element that has focus. */
  look(): Sight<Element> {
    const { screen } = this;
    const focused = screen.spotOf(this.focused);
    this.surface.forgetFrames();
    this.known!.places.refresh(focused);
    return new Sight(screen, screen.root.holds(focused) ? focused : undefined);
  }

  /** Whether it is where the last look took it to be. */
  confirm(spot: Spot<Element>): boolean {
    return !!this.known && this.known.places.confirm(spot);
  }

  stop(): void {
    this.observer.disconnect();
    for (const tree of this.trees)
      for (const [type, listener, captures] of this.listeners) tree.removeEventListener(type, listener, captures);
    this.trees = [];
  }

  private read(): { screen: LiveScreen<Element>; places: KnownPlaces } {
    const screen = new LiveScreen(this.surface, this.root);
    const trees: (Document | ShadowRoot)[] = [this.page];
    this.unopened = [];
    for (const { node } of screen.spots) {
      const tree = node.shadowRoot || frameDocumentOf(node);
      if (tree) trees.push(tree);
      else if (node.localName.indexOf('-') > 0) this.unopened.push(node);
    }
    // Adding a listener again changes nothing, and those of trees that are gone go with them.
    for (const tree of (this.trees = trees)) {
      this.observer.observe(tree, { subtree: true, childList: true, attributes: true });
      for (const [type, listener, captures] of this.listeners) tree.addEventListener(type, listener, captures);
    }
    return { screen, places: new KnownPlaces(screen) };
  }

  /** Whether any of them matters. */
  private note(records: readonly MutationRecord[]): boolean {
    let matters = false;
    for (const { target, attributeName, addedNodes, removedNodes } of records) {
      const isStructural = attributeName
        ? STRUCTURAL.test(attributeName)
        : hasElement(addedNodes) || hasElement(removedNodes);
      if (isStructural) this.known = undefined;
      else if (attributeName || target !== this.page.documentElement) this.restyled.add(target as Element);
      else continue;
      matters = true;
    }
    return matters;
  }

  private forgetRestyled(screen: LiveScreen<Element>): void {
    const { spots } = screen;
    this.restyled.forEach((element) => {
      const top = screen.spotOf(element);
      for (let index = top ? spots.indexOf(top) : spots.length; top?.holds(spots[index]); index++) {
        const spot = spots[index];
        spot.forget();
        // A scroller without items is one itself, for as long as it overflows.
        const isEmpty = spot.endItem - spot.firstItem === Number(spot.isItem) && !spot.isRoot;
        if (isEmpty && (spot.flow.overflow.x === 'scroll' || spot.flow.overflow.y === 'scroll')) this.known = undefined;
      }
    });
  }
}
