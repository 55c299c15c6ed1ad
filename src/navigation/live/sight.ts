// What a viewer sees of a live screen: what is hidden, faded out, clipped, covered or outside a modal.
import { getOrMake } from '../../base/maps.js';
import type { Edges, Point } from '../../geometry/rect.js';
import { cut, encloses, facing, hasArea } from '../bounds.js';
import type { Rejection } from '../candidates.js';
import type { LiveScreen } from './live-screen.js';
import type { Spot } from './spot.js';

const PICTURES = ['img', 'video', 'canvas', 'iframe', 'object', 'embed'];

const last = <Thing>(things: readonly Thing[]): Thing | undefined => things[things.length - 1];

/** The middle, and a pixel near each corner. */
function probesOf({ left, top, right, bottom }: Edges): Point[] {
  const [dx, dy] = [Math.min(1, (right - left) / 2), Math.min(1, (bottom - top) / 2)];
  return [
    { x: (left + right) / 2, y: (top + bottom) / 2 },
    { x: left + dx, y: top + dy },
    { x: right - dx, y: top + dy },
    { x: left + dx, y: bottom - dy },
    { x: right - dx, y: bottom - dy },
  ];
}

/** What holds the item covers nothing, and nor does a scrim or a badge in a card that has no other item. */
function isPartOfTile<Node>(hit: Spot<Node>, item: Spot<Node>): boolean {
  const shared = hit.closest((above) => above.holds(item))!;
  return shared === hit || (!hit.isPinned && item.isItem && shared.endItem - shared.firstItem === 1);
}

/** It holds for one moment: make another after any change. */
export class Sight<Node> {
  /** The modal that is open, or else the root. */
  readonly scope: Spot<Node>;
  private readonly fadings = new Map<Spot<Node>, boolean>();
  private readonly covers = new Map<Spot<Node>, Spot<Node> | undefined>();

  constructor(
    readonly screen: LiveScreen<Node>,
    readonly focused: Spot<Node> | undefined,
  ) {
    this.scope = this.findModal() || screen.root;
  }

  /** Why it cannot have focus, wherever the screen is scrolled to. */
  obstacleTo(spot: Spot<Node>): Rejection | undefined {
    return this.ownObstacleTo(spot) || (this.scope.holds(spot) ? undefined : 'outside-modal');
  }

  isOpen(spot: Spot<Node>): boolean {
    return spot.isItem && !this.obstacleTo(spot) && !this.coverOf(spot);
  }

  /** What all the clips around it leave. */
  shownPartsOf(spot: Spot<Node>): Edges[] {
    let { parts } = spot;
    for (let { port } = spot; port; port = port.port) {
      const { window } = port;
      parts = parts.map((part) => cut(part, window));
    }
    return parts.filter(hasArea);
  }

  shows(spot: Spot<Node>): boolean {
    return this.shownPartsOf(spot).length > 0;
  }

  /** What is painted over all that shows of it. It is its own cover where a clip path leaves nothing. */
  coverOf(spot: Spot<Node>): Spot<Node> | undefined {
    return getOrMake(this.covers, spot, () => {
      const parts = this.shownPartsOf(spot);
      for (let at: Spot<Node> | undefined = spot; at; at = at.closest(({ isRoot }) => isRoot)!.parent) {
        const cover = this.coverWithinDocument(at, parts);
        if (cover) return cover;
      }
      return undefined;
    });
  }

  private coverWithinDocument(spot: Spot<Node>, parts: readonly Edges[]): Spot<Node> | undefined {
    const { screen, focused } = this;
    const takesPointer = screen.surface.takesPointer(spot.node);
    let cover: Spot<Node> | undefined;
    for (const part of parts) {
      for (const point of probesOf(part)) {
        const hits = screen.surface.hitsAt(spot.node, point).map((node) => screen.spotOf(node));
        const depth = hits.findIndex((hit) => spot.holds(hit));
        // Where the element is not hit, its depth is unknown: only the layer that has focus counts as above it.
        const above = depth < 0 ? hits.filter((hit) => hit?.holds(focused)) : hits.slice(0, depth);
        const found = above.find((hit) => hit && !isPartOfTile(hit, spot) && this.paints(hit));
        if (!found && depth >= 0) return undefined;
        cover = found || cover;
        if (found && encloses(facing(found.edges, 'down'), facing(part, 'down'))) break;
      }
    }
    // A sliver at the edge of a clip may be too thin to hit.
    const isThick = ({ left, top, right, bottom }: Edges): boolean => Math.min(right - left, bottom - top) >= 1;
    return cover || (takesPointer && parts.some(isThick) ? spot : undefined);
  }

  private paints(spot: Spot<Node>): boolean {
    const { surface } = this.screen;
    return (PICTURES.includes(surface.tagOf(spot.node)) || surface.hasBackground(spot.node)) && !this.isFaded(spot);
  }

  private isFaded(spot: Spot<Node> | undefined): boolean {
    if (!spot) return false;
    return getOrMake(
      this.fadings,
      spot,
      () => this.isFaded(spot.parent) || this.screen.surface.isTransparent(spot.node),
    );
  }

  private ownObstacleTo(spot: Spot<Node>): Rejection | undefined {
    const obstacle = this.screen.surface.obstacleTo(spot.node);
    if (obstacle || spot.parts.length === 0) return obstacle || 'hidden';
    if (this.isFaded(spot)) return 'faded';
    for (let { port } = spot; port; port = port.port) if (!hasArea(port.window)) return 'clipped';
    return undefined;
  }

  private findModal(): Spot<Node> | undefined {
    const { screen, focused } = this;
    const { surface, dialogs } = screen;
    const raised = dialogs.filter(({ node }) => surface.isInTopLayer(node));
    const top = last(raised.filter((dialog) => dialog.holds(focused))) || last(raised);
    // A modal's own box may be empty, or be a backdrop that stays while its panel is away.
    const faceOf = (dialog: Spot<Node>): Spot<Node> | undefined =>
      [...screen.itemsIn(dialog), dialog].find((spot) => !this.ownObstacleTo(spot) && this.shows(spot));
    const open = dialogs.filter(
      (dialog) =>
        (dialog.settings.isModal || surface.attributeOf(dialog.node, 'aria-modal') === 'true') &&
        (!top || top.holds(dialog)) &&
        faceOf(dialog),
    );
    return (open.length > 1 && last(open.filter((dialog) => !this.coverOf(faceOf(dialog)!)))) || last(open) || top;
  }
}
