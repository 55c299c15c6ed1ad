// Where an arrow leads: rules first, then each group from the inside out. Plain rects, pages and browsers all ask here.
import { type Direction, isSideways } from './keys.js';
import type { Group, Rules } from './screen.js';

export type Cause = 'geometry' | 'rule' | 'wrap' | 'memory' | 'default' | 'order';

/** What the router asks of a screen. A place can take focus; an area holds places. */
export interface Terrain<Place, Area> {
  /** From the innermost on, and last the screen. */
  areasAround(place: Place): Area[];
  holds(area: Area, place: Place): boolean;
  groupOf(area: Area): Omit<Group, 'id'>;
  rulesOf(place: Place): Rules | undefined;
  /** Only one that can take focus now, as all the places below. */
  placeNamed(id: string | undefined): Place | undefined;
  areaNamed(id: string | undefined): Area | undefined;
  rememberedIn(area: Area): Place | undefined;
  firstIn(area: Area): Place | undefined;
  bestFor(sweep: Sweep<Place, Area>): Place | undefined;
  /** Whether the area has more to show that way before focus leaves it. */
  scrolls?(sweep: Sweep<Place, Area>): boolean;
}

/** One search of one area. */
export interface Sweep<Place, Area> {
  readonly from: Place;
  readonly direction: Direction;
  readonly area: Area;
  /** The area within it that has been searched already. */
  readonly searched?: Area;
  /** Whether it starts again from the far side. */
  readonly wraps?: boolean;
}

export interface Route<Place, Area> {
  readonly to?: Place;
  readonly cause?: Cause;
  readonly blockedBy?: Area;
  /** What takes a step in place of a move. */
  readonly scroller?: Area;
  /** The last one. */
  readonly sweep?: Sweep<Place, Area>;
}

export class Router<Place, Area> {
  constructor(private readonly terrain: Terrain<Place, Area>) {}

  route(from: Place, direction: Direction): Route<Place, Area> {
    return this.follow(this.terrain.rulesOf(from)?.[direction]) || this.search(from, direction);
  }

  /** To a place, or into a group. */
  follow(id: string | undefined): Route<Place, Area> | undefined {
    const area = this.terrain.areaNamed(id);
    const to = area ? this.enter(area) : this.terrain.placeNamed(id);
    return to && { to, cause: 'rule' };
  }

  enter(area: Area): Place | undefined {
    return this.wishOf(area)?.to || this.terrain.firstIn(area);
  }

  private search(from: Place, direction: Direction): Route<Place, Area> {
    const { terrain } = this;
    let sweep: Sweep<Place, Area> | undefined;
    for (const area of terrain.areasAround(from)) {
      const { next, wrap, block } = terrain.groupOf(area);
      sweep = { from, direction, area, searched: sweep?.area };
      const best = terrain.bestFor(sweep);
      if (best) return this.arrive(sweep, best, 'geometry');
      const ruled = this.follow(next?.[direction]);
      if (ruled) return ruled;
      if (wrap === 'both' || wrap === (isSideways(direction) ? 'horizontal' : 'vertical')) {
        const again = { from, direction, area, wraps: true };
        const first = terrain.bestFor(again);
        if (first && first !== from) return this.arrive(again, first, 'wrap');
      }
      if (terrain.scrolls?.(sweep)) return { scroller: area, sweep };
      if (block?.includes(direction)) return { blockedBy: area, sweep };
    }
    return { sweep };
  }

  /** Of the groups that focus enters, the outermost with a wish has its way. */
  private arrive(sweep: Sweep<Place, Area>, best: Place, cause: Cause): Route<Place, Area> {
    for (const area of this.terrain.areasAround(best).reverse()) {
      const wish = this.terrain.holds(area, sweep.from) ? undefined : this.wishOf(area);
      if (wish) return { ...wish, sweep };
    }
    return { to: best, cause, sweep };
  }

  private wishOf(area: Area): Route<Place, Area> | undefined {
    const { terrain } = this;
    const { remember = true, defaultItem } = terrain.groupOf(area);
    const last = remember ? terrain.rememberedIn(area) : undefined;
    if (last && terrain.holds(area, last)) return { to: last, cause: 'memory' };
    const preferred = terrain.placeNamed(defaultItem);
    return preferred && terrain.holds(area, preferred) ? { to: preferred, cause: 'default' } : undefined;
  }
}
