// Hands focus on when the screen changes under it.
import type { Edges } from '../../geometry/rect.js';
import { edgesAround, nearestTo } from '../bounds.js';
import type { LiveScreen } from '../live/live-screen.js';
import type { LiveTerrain } from '../live/live-terrain.js';
import type { Spot } from '../live/spot.js';
import type { DomWatcher } from './dom-watcher.js';

type DomSpot = Spot<Element>;

/** Where focus was last in one layer of the screen. */
interface Visit {
  readonly element: Element;
  /** An element that is drawn anew is known again by it. */
  readonly id: string;
  readonly layer: Element | undefined;
  readonly ancestors: readonly Element[];
  edges: Edges;
}

/** Far more dialogs than anyone opens from one another. */
const MOST_LAYERS = 16;

export class FocusKeeper {
  /** The layers that focus has come through, the latest last. It is empty while focus is not ours to keep. */
  private trail: Visit[] = [];
  private wasEmptied = false;
  /** The screen as it was when focus last moved. */
  private noted: LiveScreen<Element> | undefined;

  constructor(private readonly watcher: DomWatcher) {}

  private get latest(): Visit | undefined {
    return this.trail[this.trail.length - 1];
  }

  /** A quick test, which reads no more than the one element. */
  get isLost(): boolean {
    const { latest, watcher } = this;
    if (!latest) return false;
    const { element } = latest;
    if (watcher.focused !== element) return !watcher.focused || element.getClientRects().length === 0;
    return watcher.surface.obstacleTo(element) !== undefined || element.getClientRects().length === 0;
  }

  note(spot: DomSpot): void {
    const { dialogs } = (this.noted = this.watcher.screen);
    const layer = spot.parent?.closest((at) => dialogs.includes(at) || /fixed|absolute/.test(at.flow.position))?.node;
    const ancestors: Element[] = [];
    for (let at = spot.parent; at; at = at.parent) ancestors.push(at.node);
    const visit = {
      element: spot.node,
      id: spot.node.id,
      layer,
      ancestors,
      edges: edgesAround(this.watcher.surface.partsOf(spot.node)),
    };
    this.trail = [...this.trail.filter((earlier) => earlier.layer !== layer), visit].slice(-MOST_LAYERS);
    this.wasEmptied = false;
  }

  release(): void {
    this.trail = [];
  }

  /** What should take focus, if it cannot stay where it is. */
  heirIn(terrain: LiveTerrain<Element>): DomSpot | undefined {
    const { sight } = terrain;
    const { focused, scope, screen } = sight;
    const { latest } = this;
    const isModalOpen = scope !== screen.root;
    if (!latest) return isModalOpen && !this.watcher.focused ? terrain.entryOf(scope) : undefined;
    // A heading or a dialog that a script has focused may have no box of its own.
    const obstacle = focused && (focused.isItem || !scope.holds(focused) || this.isLost) && sight.obstacleTo(focused);
    if (focused && !obstacle) {
      if (focused.node === latest.element) latest.edges = focused.edges;
      return this.heirOnCover(terrain, focused);
    }
    if (isModalOpen && !this.trail.some(({ ancestors }) => ancestors.includes(scope.node)))
      return terrain.entryOf(scope);
    const heir = this.heirOnTrail(terrain) || this.heirOnNewScreen(terrain, latest);
    this.wasEmptied = !heir;
    return heir;
  }

  /** A screen that is laid over the focused one takes focus. A toast has nothing to take it with. */
  private heirOnCover(terrain: LiveTerrain<Element>, focused: DomSpot): DomSpot | undefined {
    const cover = focused.isItem ? terrain.sight.coverOf(focused) : undefined;
    if (!cover || cover === focused) return undefined;
    const layer = cover.closest(({ parent }) => parent?.holds(focused));
    const { screen, scope } = terrain.sight;
    const isHidden = (item: DomSpot): boolean =>
      layer!.holds(item) || !terrain.sight.shows(item) || !terrain.sight.isOpen(item);
    return layer && screen.itemsIn(scope).every(isHidden) ? terrain.entryOf(layer) : undefined;
  }

  /** The element itself if it is back, else the nearest in its layer, else the same for the layer before. */
  private heirOnTrail(terrain: LiveTerrain<Element>): DomSpot | undefined {
    const { sight } = terrain;
    const { screen } = sight;
    for (const { element, id, layer, ancestors, edges } of this.trail.slice().reverse()) {
      const same = [screen.spotOf(element), screen.spotNamed(id)].find((spot) => spot && sight.isOpen(spot));
      if (same) return same;
      if (this.wasEmptied) continue;
      const areas = ancestors.filter(
        (node) => node === layer || (screen.spotOf(node)?.settings.isGroup && (!layer || layer.contains(node))),
      );
      for (const node of areas) {
        const area = screen.spotOf(node);
        const nearest = area && this.nearestIn(terrain, area, edges);
        if (nearest) return nearest;
      }
      if (!layer) break;
    }
    return undefined;
  }

  private heirOnNewScreen(terrain: LiveTerrain<Element>, latest: Visit): DomSpot | undefined {
    const { scope, screen } = terrain.sight;
    if (this.wasEmptied) return terrain.entryOf(scope);
    const preferred = terrain.autofocusIn(scope);
    if (preferred && !this.noted?.spotOf(preferred.node)) return preferred;
    const base = this.trail.find(({ layer }) => !layer) || latest;
    return this.nearestIn(terrain, screen.root, base.edges);
  }

  private nearestIn({ sight }: LiveTerrain<Element>, area: DomSpot, place: Edges): DomSpot | undefined {
    const usable = sight.screen.itemsIn(area).filter((item) => !sight.obstacleTo(item));
    for (let items of [usable.filter((item) => sight.shows(item)), usable]) {
      for (let nearest; (nearest = nearestTo(place, items, ({ edges }) => edges));) {
        if (!sight.coverOf(nearest)) return nearest;
        const covered = nearest;
        items = items.filter((item) => item !== covered);
      }
    }
    return undefined;
  }
}
