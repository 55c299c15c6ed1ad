// A navigator whose screen is the DOM, and whose focus is the browser's.
import { NO_EDGES, rectWithin } from '../bounds.js';
import { checkFocusState, type FocusState } from '../formats.js';
import { checkChoice, type Direction, type Key, KEYS } from '../keys.js';
import { type LiveRoute, LiveTerrain } from '../live/live-terrain.js';
import type { Spot } from '../live/spot.js';
import { type Explanation, FocusNavigator, type Move, moveOf } from '../navigator.js';
import { notFocusable } from '../screen-model.js';
import type { Item, Screen } from '../screen.js';
import { type StrategyName, strategyNamed } from '../strategies.js';
import type { DomWatcher } from './dom-watcher.js';
import { ElementIds } from './element-ids.js';
import { type Alignment, focusInPlace, scrollIntoView } from './newer-calls.js';
import { leaveTracksToTheApp, scrollOneStep } from './reveal.js';

type DomSpot = Spot<Element>;

interface Settings {
  readonly strategy?: StrategyName;
  readonly scroll: Alignment | 'none';
  /** Returning false cancels the move. */
  onBeforeMove?(move: Move, target: HTMLElement | undefined): boolean | void;
}

export class DomNavigator extends FocusNavigator {
  private readonly ids = new ElementIds(() => this.watcher.screen);

  constructor(
    private readonly watcher: DomWatcher,
    private readonly settings: Settings,
  ) {
    super({ items: [], strategy: settings.strategy });
  }

  override get focused(): Item | undefined {
    const { focused } = this.watcher.look();
    return focused?.isItem ? this.itemOf(focused) : undefined;
  }

  override focus(id: string): void {
    const terrain = this.terrain();
    const spot = terrain.sight.screen.spotOf(this.ids.elementOf(id));
    const item = spot?.settings.isGroup ? terrain.router.enter(spot) : spot;
    this.show(item?.isItem && !terrain.sight.obstacleTo(item) ? item : notFocusable(id));
  }

  override blur(): void {
    this.watcher.focused?.blur();
  }

  override move(key: Key): Move {
    const { route, terrain } = this.plan(key);
    const move = this.report(key, route, terrain);
    if (this.settings.onBeforeMove?.(move, route.to?.node as HTMLElement | undefined) === false)
      return { key, from: move.from, to: move.from, outcome: 'cancelled' };
    this.recording?.keys.push(key);
    if (route.to) this.show(route.to, terrain.sight.coverOf(route.to) !== undefined);
    else if (route.scroller) scrollOneStep(route.scroller.node, key as Direction);
    return move;
  }

  override explain(key: Key): Explanation {
    const { route, terrain } = this.plan(key);
    const candidates = terrain
      .explain(route)
      .map((candidate) => ({ ...candidate, target: this.ids.idOf(candidate.target) }));
    return { ...this.report(key, route, terrain), candidates };
  }

  /** The screen is read from the DOM again at the next key, so this lasts no longer. */
  override remove(id: string): void {
    this.update(this.screen());
    super.remove(id);
  }

  override load(state: FocusState): void {
    checkFocusState(state);
    const sight = this.watcher.look();
    const spot = sight.screen.spotOf(this.ids.elementOf(state.focused));
    if (spot?.isItem && !sight.obstacleTo(spot)) this.show(spot);
    else this.blur();
    this.memory = new Map(Object.entries(state.memory));
  }

  terrain(): LiveTerrain<Element> {
    return new LiveTerrain(this.watcher.look(), strategyNamed(this.settings.strategy), (group) =>
      this.ids.elementOf(this.memory.get(this.ids.idOf(group))),
    );
  }

  /** Memory goes by ids, so that it outlasts elements that are drawn anew. */
  noteFocus({ node, parent, isItem }: DomSpot): void {
    for (let at = parent; isItem && at; at = at.parent)
      if (at.settings.isGroup && at.settings.remember) this.memory.set(this.ids.idOf(at.node), this.ids.idOf(node));
  }

  show({ node }: DomSpot, isCovered = false): void {
    const { scroll } = this.settings;
    const element = node as HTMLElement;
    // Older browsers let a scroller take focus only by a `tabindex`.
    if (element.tabIndex < 0 && !element.hasAttribute('tabindex')) element.tabIndex = 0;
    focusInPlace(element);
    if (scroll !== 'none') scrollIntoView(element, scroll, isCovered);
    const spot = this.watcher.screen.spotOf(node);
    if (spot && scroll !== 'none') leaveTracksToTheApp(spot);
    // No event tells of an element that had focus already.
    if (spot && node === this.watcher.focused) this.noteFocus(spot);
  }

  /** As plain rects. */
  screen(): Screen {
    const terrain = this.terrain();
    const { sight } = terrain;
    const { screen, scope } = sight;
    const preferred = terrain.autofocusIn(scope);
    const groups = screen.groups.filter((group) => scope.holds(group));
    return {
      items: screen.items.filter((item) => sight.isOpen(item)).map((item) => this.itemOf(item, scope)),
      groups: groups.map((group) => {
        const { remember, defaultItem, wrap, block, next } = group.settings;
        return {
          id: this.ids.idOf(group.node),
          parent: this.groupAround(group, scope),
          remember,
          defaultItem,
          wrap,
          block,
          next,
        };
      }),
      defaultItem: preferred && this.ids.idOf(preferred.node),
      strategy: this.settings.strategy,
    };
  }

  private groupAround({ parent }: DomSpot, scope?: DomSpot): string | undefined {
    const group = parent?.closest(({ settings }) => settings.isGroup);
    return group && (!scope || scope.holds(group)) ? this.ids.idOf(group.node) : undefined;
  }

  private itemOf(spot: DomSpot, scope?: DomSpot): Item {
    const { node, edges, parts, settings } = spot;
    const rect = rectWithin(parts.length > 0 ? edges : NO_EDGES);
    return { id: this.ids.idOf(node), ...rect, group: this.groupAround(spot, scope), next: settings.next || {} };
  }

  private plan(key: Key, mayRetry = true): { route: LiveRoute<Element>; terrain: LiveTerrain<Element> } {
    checkChoice('key', key, KEYS);
    const terrain = this.terrain();
    const route = key === 'forward' || key === 'backward' ? this.routeInOrder(terrain, key) : terrain.route(key);
    return route.to && mayRetry && !this.watcher.confirm(route.to) ? this.plan(key, false) : { route, terrain };
  }

  private routeInOrder({ sight }: LiveTerrain<Element>, key: Key): LiveRoute<Element> {
    const { screen, focused } = sight;
    const order = key === 'forward' ? screen.spots : screen.spots.slice().reverse();
    const to = order.slice(focused ? order.indexOf(focused) + 1 : 0).find((spot) => sight.isOpen(spot));
    return { to, cause: focused ? 'order' : 'default' };
  }

  private report(key: Key, route: LiveRoute<Element>, { sight }: LiveTerrain<Element>): Move {
    const idOf = ({ node }: DomSpot): string => this.ids.idOf(node);
    return moveOf(key, sight.focused, route, idOf, idOf);
  }
}
