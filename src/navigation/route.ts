// Where a key leads: rules first, then each group from the inside out.
import { facing, lineBehind } from './bounds.js';
import { type Direction, isSideways, type Key } from './keys.js';
import { type Member, type ScreenModel, type Stop, type Zone, zonesAround } from './screen-model.js';
import type { Item } from './screen.js';
import { Search } from './search.js';

/** By group, the id of the item that had focus last. */
type Memory = ReadonlyMap<string, string>;

export type Cause = 'geometry' | 'rule' | 'wrap' | 'memory' | 'default' | 'order';

export interface Route<Kind extends Item> {
  readonly to?: Stop<Kind>;
  readonly cause?: Cause;
  readonly blockedBy?: string;
  /** The last search, and the group that it went through. */
  readonly search?: Search<Kind>;
  readonly zone?: Zone<Kind>;
}

export class Router<Kind extends Item> {
  constructor(
    private readonly model: ScreenModel<Kind>,
    private readonly memory: Memory,
  ) {}

  route(from: Stop<Kind> | undefined, key: Key): Route<Kind> {
    const { root, stops } = this.model;
    if (!from)
      return { to: this.entryOf(root)?.to ?? (key === 'backward' ? stops.at(-1) : stops[0]), cause: 'default' };
    if (key !== 'forward' && key !== 'backward')
      return this.follow(from.item.next?.[key]) ?? this.searchFrom(from, key);
    return { to: stops[from.order + (key === 'forward' ? 1 : -1)], cause: 'order' };
  }

  /** To an item, or into a group. */
  follow(id: string | undefined): Route<Kind> | undefined {
    const zone = this.model.zones.get(id);
    const to = zone ? (this.entryOf(zone)?.to ?? zone.first) : this.model.stopNamed(id);
    return to && { to, cause: 'rule' };
  }

  private searchFrom(from: Stop<Kind>, direction: Direction): Route<Kind> {
    const { strategy } = this.model;
    const origin = facing(from.edges, direction);
    let searched: Member<Kind> = from;
    for (;;) {
      const zone: Zone<Kind> = searched.parent!;
      const { id, next, wrap, block } = zone.group;
      const search: Search<Kind> = new Search(strategy, origin, direction, searched);
      const best = search.bestIn(zone);
      if (best) return { ...this.arrive(from, best, 'geometry'), search, zone };
      const ruled = this.follow(next?.[direction]);
      if (ruled) return ruled;
      if (wrap === 'both' || wrap === (isSideways(direction) ? 'horizontal' : 'vertical')) {
        const again = new Search<Kind>(strategy, lineBehind(facing(zone.edges, direction), origin), direction);
        const first = again.bestIn(zone);
        if (first && first !== from) return { ...this.arrive(from, first, 'wrap'), search: again, zone };
      }
      if (block?.includes(direction)) return { blockedBy: id, search, zone };
      if (!zone.parent) return { search, zone };
      searched = zone;
    }
  }

  /** Of the groups that focus enters, the outermost with a wish has its way. */
  private arrive(from: Stop<Kind>, best: Stop<Kind>, cause: Cause): Route<Kind> {
    for (const zone of zonesAround(best).reverse()) {
      const entry = zone.holds(from) ? undefined : this.entryOf(zone);
      if (entry) return entry;
    }
    return { to: best, cause };
  }

  private entryOf(zone: Zone<Kind>): Route<Kind> | undefined {
    const { id, remember = true, defaultItem } = zone.group;
    const last = remember ? this.model.stopNamed(this.memory.get(id)) : undefined;
    if (zone.holds(last)) return { to: last, cause: 'memory' };
    const preferred = this.model.stopNamed(defaultItem);
    return zone.holds(preferred) ? { to: preferred, cause: 'default' } : undefined;
  }
}
