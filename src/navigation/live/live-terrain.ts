// A live screen, as the router sees it.
import { getOrMake } from '../../base/maps.js';
import type { Edges } from '../../geometry/rect.js';
import { edgesAround, type Facing, facing, lineBehind, sharedAcross } from '../bounds.js';
import { type Candidate, candidateOf, type Rejection } from '../candidates.js';
import { type Direction, isSideways, OPPOSITE, SIDES } from '../keys.js';
import { type Route, Router, type Sweep, type Terrain } from '../route.js';
import type { Rules } from '../screen.js';
import { compareMerits, type Score, type Strategy } from '../strategies.js';
import { NO_SETTINGS, type Settings } from './attributes.js';
import { liesOutside, Reach, withoutBorder } from './reach.js';
import type { Sight } from './sight.js';
import type { Spot } from './spot.js';

export type LiveRoute<Node> = Route<Spot<Node>, Spot<Node>>;
type LiveSweep<Node> = Sweep<Spot<Node>, Spot<Node>>;

interface Ranked<Node> {
  readonly item: Spot<Node>;
  readonly score: Score;
  /** That of its group, where groups compete. */
  readonly merit: Score;
}

const byRank = <Node>(a: Ranked<Node>, b: Ranked<Node>): number =>
  compareMerits(a.merit, b.merit) || compareMerits(a.score, b.score) || a.item.firstItem - b.item.firstItem;

export class LiveTerrain<Node> implements Terrain<Spot<Node>, Spot<Node>> {
  readonly router = new Router<Spot<Node>, Spot<Node>>(this);
  private readonly reach: Reach<Node>;

  constructor(
    readonly sight: Sight<Node>,
    private readonly strategy: Strategy,
    /** The item that had focus last in a group. */
    private readonly recall: (group: Node) => Node | undefined,
  ) {
    this.reach = new Reach(sight, sight.focused || sight.scope);
  }

  route(direction: Direction): LiveRoute<Node> {
    const { focused, scope } = this.sight;
    if (focused && scope.holds(focused) && focused.parts.length > 0) return this.router.route(focused, direction);
    return { to: this.entryOf(scope), cause: 'default' };
  }

  /** Where focus starts in a screen or a dialog. */
  entryOf(area: Spot<Node>): Spot<Node> | undefined {
    return this.autofocusIn(area) || this.router.enter(area);
  }

  autofocusIn(area: Spot<Node>): Spot<Node> | undefined {
    const { screen } = this.sight;
    const asks = (item: Spot<Node>): boolean => screen.surface.attributeOf(item.node, 'autofocus') !== null;
    return screen.itemsIn(area).find((item) => asks(item) && this.sight.isOpen(item));
  }

  /** Every other item, the best first. */
  explain({ sweep }: LiveRoute<Node>): Candidate<Node>[] {
    if (!sweep) return [];
    const origins = this.originsOf(sweep);
    const verdicts = new Map<Spot<Node>, Score | Rejection>();
    for (const { item, score } of this.rank(sweep)) if (!this.flawOf(item, sweep)) verdicts.set(item, score);
    for (const item of this.sight.screen.items) {
      if (item === sweep.from || verdicts.has(item)) continue;
      const outside = sweep.area.settings.isGroup ? 'outside-group' : 'outside-scroller';
      const verdict =
        this.sight.obstacleTo(item) || (sweep.area.holds(item) ? this.scoreOf(item, origins, sweep) : outside);
      verdicts.set(item, typeof verdict === 'string' ? verdict : 'covered');
    }
    return Array.from(verdicts, ([item, verdict]) => candidateOf(item.node, verdict));
  }

  areasAround(place: Spot<Node>): Spot<Node>[] {
    const { scope } = this.sight;
    const areas: Spot<Node>[] = [];
    for (let at: Spot<Node> | undefined = place; at; at = at.parent) {
      if (at === scope || at.settings.isGroup || at.clips) areas.push(at);
      if (at === scope && at !== this.sight.screen.root) break;
    }
    return areas;
  }

  holds(area: Spot<Node>, place: Spot<Node>): boolean {
    return area.holds(place);
  }

  groupOf(area: Spot<Node>): Settings {
    return area.settings.isGroup || area === this.sight.scope ? area.settings : NO_SETTINGS;
  }

  rulesOf({ settings }: Spot<Node>): Rules | undefined {
    return settings.isGroup ? undefined : settings.next;
  }

  placeNamed(id: string | undefined): Spot<Node> | undefined {
    return this.ifOpen(this.sight.screen.spotNamed(id));
  }

  areaNamed(id: string | undefined): Spot<Node> | undefined {
    const spot = this.sight.screen.spotNamed(id);
    return spot?.settings.isGroup ? spot : undefined;
  }

  rememberedIn({ node, settings }: Spot<Node>): Spot<Node> | undefined {
    return settings.isGroup ? this.ifOpen(this.sight.screen.spotOf(this.recall(node))) : undefined;
  }

  firstIn(area: Spot<Node>): Spot<Node> | undefined {
    const { sight } = this;
    const items = sight.screen.itemsIn(area);
    return items.find((item) => sight.shows(item) && sight.isOpen(item)) || items.find((item) => sight.isOpen(item));
  }

  bestFor(sweep: LiveSweep<Node>): Spot<Node> | undefined {
    if (!this.isSearchedAlone(sweep)) return undefined;
    const isSound = (ranked: Ranked<Node>): boolean => !this.flawOf(ranked.item, sweep);
    // What is costly to ask is asked of the best alone, and most often the first will do.
    const [first] = this.rank(sweep, !this.strategy.ranksGroups && !sweep.wraps);
    return (first && !isSound(first) ? this.rank(sweep).find(isSound) : first)?.item;
  }

  /** Text scrolls before focus leaves it, but the padding or heading past a list's last item does not. */
  scrolls({ area, from, direction }: LiveSweep<Node>): boolean {
    if (area.flow.overflow[isSideways(direction) ? 'x' : 'y'] !== 'scroll' || !this.reach.isWithin(area)) return false;
    const room = this.reach.roomOf(area)[SIDES[direction]];
    if (room < 1 || area === from || !area.parent) return room >= 1;
    const window = facing(area.window, direction);
    return window.front + room - facing(from.edges, direction).front > (window.front - window.rear) / 2;
  }

  private ifOpen(spot: Spot<Node> | undefined): Spot<Node> | undefined {
    return spot && this.sight.isOpen(spot) ? spot : undefined;
  }

  /** A clip is searched before what is around it only if it hides something along the move. */
  private isSearchedAlone({ area, direction }: LiveSweep<Node>): boolean {
    const { scope, screen } = this.sight;
    if (area === scope || area.settings.isGroup) return true;
    if (!scope.holds(area) || !this.reach.isWithin(area)) return false;
    const room = this.reach.roomOf(area);
    const axis = isSideways(direction) ? 'x' : 'y';
    if (area.flow.overflow[axis] === 'scroll' && room[SIDES[direction]] + room[SIDES[OPPOSITE[direction]]] > 0)
      return true;
    return screen.itemsIn(area).some(({ parts }) => parts.length > 0 && liesOutside(parts[0], area.window, axis));
  }

  private flawOf(item: Spot<Node>, { direction }: LiveSweep<Node>): Rejection | undefined {
    const obstacle = this.sight.obstacleTo(item);
    if (obstacle) return obstacle;
    const cover = this.sight.coverOf(item);
    return cover && !this.reach.slidesOutFrom(item, cover, direction) ? 'covered' : undefined;
  }

  private boundsOf(area: Spot<Node>): Edges {
    const places: Edges[] = [];
    for (const item of this.sight.screen.itemsIn(area)) {
      for (const part of item.parts) {
        const place = this.reach.placeOf(item, part);
        if (place) places.push(place);
      }
    }
    return edgesAround(places);
  }

  /** An element in several lines or columns is left from, and reached at, whichever part does best. */
  private originsOf({ from, direction, area, wraps }: LiveSweep<Node>): Facing[] {
    const origins = from.parts.map((part) => facing(withoutBorder(from, part), direction));
    const bounds = wraps && facing(this.boundsOf(area), direction);
    return bounds ? origins.map((origin) => lineBehind(bounds, origin)) : origins;
  }

  private scoreOf(item: Spot<Node>, origins: readonly Facing[], { direction }: LiveSweep<Node>): Score | Rejection {
    let best: Score | Rejection = 'offscreen';
    for (const part of item.parts) {
      const place = this.reach.placeOf(item, part);
      if (!place) continue;
      const target = facing(withoutBorder(item, place), direction);
      for (const origin of origins) {
        const score = this.strategy.score(origin, target, isSideways(direction));
        if (typeof best === 'string' || (typeof score !== 'string' && compareMerits(score, best) < 0)) best = score;
      }
    }
    return best;
  }

  /** The best first. Where only the first is wanted, what lies behind, or too far away to win, is not scored. */
  private rank(sweep: LiveSweep<Node>, isForFirst = false): Ranked<Node>[] {
    const { from, area, direction, wraps } = sweep;
    const { strategy } = this;
    const origins = this.originsOf(sweep);
    const origin = facing(from.edges, direction);
    const groupScores = new Map<Spot<Node>, Score | Rejection>();
    const ranked: Ranked<Node>[] = [];
    const items = this.sight.screen.itemsIn(area);
    let best: Score | undefined;
    for (const item of direction === 'up' || direction === 'left' ? items.reverse() : items) {
      if (item === from && !wraps) continue;
      if (isForFirst) {
        const place = facing(item.parts.length === 1 ? item.parts[0] : item.edges, direction);
        const gap = place.rear - origin.front;
        const across = Math.max(0, -sharedAcross(origin, place));
        if (place.front < origin.rear) continue;
        if (best && gap > 0 && compareMerits(strategy.bound(gap, across, isSideways(direction)), best) > 0) continue;
      }
      const score = this.scoreOf(item, origins, sweep);
      if (typeof score === 'string') continue;
      if (!best || compareMerits(score, best) < 0) best = score;
      let merit = score;
      for (let at = item; strategy.ranksGroups && !at.holds(from); at = at.parent!) {
        if (!at.settings.isGroup) continue;
        const own = getOrMake(groupScores, at, (group) =>
          strategy.score(origins[0], facing(this.boundsOf(group), direction), isSideways(direction)),
        );
        if (typeof own !== 'string') merit = own;
      }
      ranked.push({ item, score, merit });
    }
    return ranked.sort(byRank);
  }
}
