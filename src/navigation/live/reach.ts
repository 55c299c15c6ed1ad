// Which items one key can reach from the focused one, and where they count as being.
import { getOrMake } from '../../base/maps.js';
import type { Edges } from '../../geometry/rect.js';
import { cut, hasArea, inset, NO_EDGES } from '../bounds.js';
import { type Direction, SIDES } from '../keys.js';
import type { Sight } from './sight.js';
import { AXES, type Axis, END, type Spot, START } from './spot.js';

export function liesOutside(edges: Edges, window: Edges, axis: Axis): boolean {
  return edges[END[axis]] <= window[START[axis]] || edges[START[axis]] >= window[END[axis]];
}

/** Chromium leaves the border out, so that neighbours whose borders overlap lie apart. */
export function withoutBorder<Node>(spot: Spot<Node>, part: Edges): Edges {
  const inner = inset(part, spot.flow.border);
  return hasArea(inner) ? inner : part;
}

export class Reach<Node> {
  private readonly rooms = new Map<Spot<Node>, Edges>();
  private readonly lineage = new Set<Spot<Node>>();
  private readonly ports = new Set<Spot<Node>>();

  constructor(
    private readonly sight: Sight<Node>,
    private readonly from: Spot<Node>,
  ) {
    for (let at: Spot<Node> | undefined = from; at; at = at.parent) this.lineage.add(at);
    this.ports.add(from);
    for (let { port } = from; port; port = port.port) if (from.scrollsWith(port)) this.ports.add(port);
  }

  roomOf(port: Spot<Node>): Edges {
    return getOrMake(this.rooms, port, () => this.sight.screen.surface.roomOf(port.node));
  }

  /** Whether the focused element is, or scrolls with, this port. */
  isWithin(port: Spot<Node>): boolean {
    return this.ports.has(port);
  }

  /** A scroller is entered where it shows. Within one that focus is in, what can be brought into view counts too. */
  placeOf(item: Spot<Node>, part: Edges): Edges | undefined {
    for (let inner = item, { port } = item; port; inner = port, port = port.port) {
      const shown = cut(part, port.window);
      const isShared = inner.isPinned ? this.sharedWith(inner).isPinned : this.isWithin(port);
      if (isShared) return hasArea(shown) || this.canBringIn(inner, part, port) ? part : undefined;
      if (!hasArea(shown)) return undefined;
      part = shown;
    }
    return part;
  }

  /** A bar that stays while the content moves under it hides nothing for good. */
  slidesOutFrom(item: Spot<Node>, cover: Spot<Node>, direction: Direction): boolean {
    const { from, sight } = this;
    if (cover === item || cover.holds(from) || sight.coverOf(from)) return false;
    const track = item.closest((spot) => spot.flow.shift && spot.holds(from));
    if (track && !track.holds(cover)) return true;
    const isStuck = cover.closest((spot) => spot.flow.position === 'sticky');
    for (let { port } = item; port; port = port.port) {
      const movesBoth = this.isWithin(port) && item.scrollsWith(port);
      if (movesBoth && this.roomOf(port)[SIDES[direction]] > 0 && (isStuck || !cover.scrollsWith(port))) return true;
    }
    return false;
  }

  private canBringIn(spot: Spot<Node>, part: Edges, port: Spot<Node>): boolean {
    const { window } = port;
    return AXES.every((axis) => {
      if (!liesOutside(part, window, axis)) return true;
      const room = spot.isPinned ? NO_EDGES : this.roomOf(port);
      const start = START[axis];
      const end = END[axis];
      const isInRange = part[end] > window[start] - room[start] && part[start] < window[end] + room[end];
      if (isInRange && port.flow.overflow[axis] === 'scroll') return true;
      const shared = this.sharedWith(spot);
      const pushed = spot.closest((above) => above === shared || above.flow.shift?.[axis])!;
      // What a transform of its own has pushed out is a closed drawer, unless that is how its whole list is placed.
      if (pushed !== shared) return this.isPlacedLikeFocus(pushed);
      const branch = spot.closest(({ parent }) => parent === shared);
      if (branch?.flow.position === 'absolute' && this.peerOf(branch)?.flow.position !== 'absolute' && branch !== spot)
        return !liesOutside(branch.edges, window, axis);
      if (isInRange) return true;
      // A script moves the track that both are on, by a transform or by an offset.
      if (shared === port) return false;
      const track = shared.closest((above) => above === port || above.flow.shift);
      if (track !== port) return true;
      return part[end] <= window[start] ? shared.edges[start] < part[end] : shared.edges[end] > part[start];
    });
  }

  private sharedWith(spot: Spot<Node>): Spot<Node> {
    return spot.closest((above) => this.lineage.has(above))!;
  }

  /** The sibling that holds focus. */
  private peerOf(spot: Spot<Node>): Spot<Node> | undefined {
    return this.from.closest(({ parent }) => parent === spot.parent);
  }

  private isPlacedLikeFocus(spot: Spot<Node>): boolean {
    const peer = this.peerOf(spot);
    const { surface } = this.sight.screen;
    return (
      peer?.flow.shift !== undefined &&
      peer.flow.position === spot.flow.position &&
      surface.tagOf(peer.node) === surface.tagOf(spot.node)
    );
  }
}
