import { getOrMake } from '../../base/maps.js';
import type { LiveScreen } from '../live/live-screen.js';

const hasOwnId = (screen: LiveScreen<Element>, element: Element): boolean =>
  screen.spotNamed(element.id)?.node === element;

/** The ids by which states and moves name elements. */
export class ElementIds {
  private readonly made = new WeakMap<Element, string>();
  private count = 0;
  private numbered: LiveScreen<Element> | undefined;

  constructor(private readonly currentScreen: () => LiveScreen<Element>) {}

  /** Its own, or a lasting one where it has none to itself. */
  idOf(element: Element): string {
    return hasOwnId(this.screen(), element)
      ? element.id
      : getOrMake(this.made, element, () => `${element.localName} ${++this.count}`);
  }

  elementOf(id: string | null | undefined): Element | undefined {
    const screen = this.screen();
    return (screen.spotNamed(id) || (id ? screen.spots.find(({ node }) => this.made.get(node) === id) : undefined))
      ?.node;
  }

  /** Saved states rely on the order in which a screen's ids are made: each item that shows, and then its group. */
  private screen(): LiveScreen<Element> {
    const screen = this.currentScreen();
    if (screen === this.numbered) return screen;
    this.numbered = screen;
    for (const item of screen.items) {
      const group = item.closest(({ settings }) => settings.isGroup);
      const isNamed = (element: Element): boolean => this.made.has(element) || hasOwnId(screen, element);
      if ((isNamed(item.node) && (!group || isNamed(group.node))) || screen.surface.obstacleTo(item.node)) continue;
      this.idOf(item.node);
      if (group) this.idOf(group.node);
    }
    for (const { node } of screen.groups) this.idOf(node);
    return screen;
  }
}
