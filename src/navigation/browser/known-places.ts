// Keeps the rects of a screen from key to key. Scrolling shifts them, and a few are read again to see that the rest hold.
import type { Edges } from '../../geometry/rect.js';
import type { LiveScreen } from '../live/live-screen.js';
import type { Spot } from '../live/spot.js';
import { scrollerOf } from './dom-tree.js';

type DomSpot = Spot<Element>;

/** A screen of no more items is read whole for each key. */
const FEW_ITEMS = 40;
/** How many items across the screen, and how many hidden stretches, are read again for each key. */
const SAMPLES = 16;
/** Those that had focus lately may still be growing or shrinking. */
const RECENT = 4;
const TOLERANCE = 0.1;

const isSame = (a: Edges, b: Edges): boolean =>
  Math.abs(a.left - b.left) + Math.abs(a.top - b.top) + Math.abs(a.right - b.right) + Math.abs(a.bottom - b.bottom) <
  TOLERANCE;
const countOf = ({ firstItem, endItem }: DomSpot): number => endItem - firstItem;

export class KnownPlaces {
  private readonly offsets = new Map<DomSpot, { x: number; y: number }>();
  private readonly holders: DomSpot[];
  private recent: DomSpot[] = [];
  private turn = 0;

  constructor(private readonly screen: LiveScreen<Element>) {
    this.holders = screen.spots.filter((spot) => countOf(spot) > 0);
  }

  /** Brings them up to date. */
  refresh(focused: DomSpot | undefined): void {
    const { items, spots, dialogs } = this.screen;
    if (items.length <= FEW_ITEMS) return this.forgetAll();
    if (focused) this.recent = [focused, ...this.recent.filter((spot) => spot !== focused)].slice(0, RECENT);
    for (const spot of this.recent)
      for (let at: DomSpot | undefined = spot; at && (at === spot || countOf(at) <= 1); at = at.parent) at.forget();
    // What holds no item is read only where it covers one, or is a dialog.
    for (const spot of spots) if (countOf(spot) === 0) spot.forget();
    for (const dialog of dialogs) dialog.forgetPlace();
    for (const spot of this.holders) if ((spot.isRoot || countOf(spot) > 1) && spot.clips) this.followScroll(spot);
    if (!this.samplesAround(focused).every((spot) => this.holds(spot))) this.forgetAll();
    for (const spot of this.holders) if (spot.isItem || spot.clips) void spot.parts;
  }

  /** Whether it is where it was thought to be. If not, all is read anew. */
  confirm(spot: DomSpot): boolean {
    if (this.holds(spot)) return true;
    this.forgetAll();
    return false;
  }

  private forgetAll(): void {
    for (const spot of this.screen.spots) spot.forget();
  }

  private holds(spot: DomSpot): boolean {
    const known = spot.knownParts;
    if (!known) return true;
    spot.forgetPlace();
    const { parts } = spot;
    return parts.length === known.length && parts.every((part, index) => isSame(part, known[index]));
  }

  private samplesAround(focused: DomSpot | undefined): DomSpot[] {
    const { items } = this.screen;
    const stride = Math.ceil(items.length / SAMPLES);
    const phase = this.turn++ % stride;
    const isHidden = (index: number): boolean => items[index]?.knownParts?.length === 0;
    const hidden = items.filter((_, index) => isHidden(index) && !isHidden(index - 1));
    const distanceOf = ({ firstItem }: DomSpot): number => Math.abs(firstItem - (focused ? focused.firstItem : 0));
    const samples = items.filter((item, index) => index % stride === phase || distanceOf(item) <= 2);
    for (let port = focused?.port; port; port = port.port) samples.push(port);
    return samples.concat(hidden.sort((a, b) => distanceOf(a) - distanceOf(b)).slice(0, SAMPLES));
  }

  /** One rect tells how far all have moved, whatever scale the screen is shown at. */
  private followScroll(port: DomSpot): void {
    const { scrollLeft: x, scrollTop: y } = scrollerOf(port.node);
    const earlier = this.offsets.get(port);
    if (earlier?.x === x && earlier.y === y) return;
    this.offsets.set(port, { x, y });
    const isWithin = ({ firstItem, endItem }: DomSpot): boolean =>
      firstItem >= port.firstItem && endItem <= port.endItem;
    const carried = this.holders.filter((spot) => isWithin(spot) && spot.knownParts?.length && spot.scrollsWith(port));
    const sticky = carried.length > 0 ? this.holders.filter(({ flow }) => flow.position === 'sticky') : [];
    const sticks = (spot: DomSpot): boolean => sticky.length > 0 && sticky.some((other) => other.holds(spot));
    const witness = carried.find((spot) => spot.port === port && !sticks(spot));
    const before = witness?.edges;
    witness?.forgetPlace();
    const after = witness?.parts.length ? witness.edges : undefined;
    for (const spot of carried) {
      if (!before || !after || sticks(spot)) spot.forgetPlace();
      else if (spot !== witness) spot.moveBy(after.left - before.left, after.top - before.top);
    }
  }
}
