import { NO_SETTINGS, settingsOf } from './attributes.js';
import { AXES, END, Spot, START } from './spot.js';
import type { Surface } from './surface.js';

/** The items, groups and modals of a document, with those of its frames and shadow roots. */
export class LiveScreen<Node> {
  /** Each list is in tree order. */
  readonly spots: Spot<Node>[] = [];
  readonly items: Spot<Node>[] = [];
  readonly groups: Spot<Node>[] = [];
  /** Those that are modal while they show. */
  readonly dialogs: Spot<Node>[] = [];
  readonly root: Spot<Node>;
  private readonly byNode = new Map<Node | undefined, Spot<Node>>();
  private readonly byId = new Map<string | null | undefined, Spot<Node>>();

  /** Only what is within `rootNode` takes part. */
  constructor(
    readonly surface: Surface<Node>,
    private readonly rootNode: Node = surface.root,
  ) {
    const top = this.visit(surface.root, undefined, false, false);
    this.root = this.spotOf(rootNode) || new Spot(surface, rootNode, top, false);
  }

  spotOf(node: Node | undefined): Spot<Node> | undefined {
    return this.byNode.get(node);
  }

  spotNamed(id: string | null | undefined): Spot<Node> | undefined {
    return this.byId.get(id);
  }

  itemsIn({ firstItem, endItem }: Spot<Node>): Spot<Node>[] {
    return this.items.slice(firstItem, endItem);
  }

  private visit(node: Node, parent: Spot<Node> | undefined, isWithinRoot: boolean, isWithinItem: boolean): Spot<Node> {
    const { surface, items } = this;
    const tag = surface.tagOf(node);
    const attributes = surface.attributeNamesOf(node);
    const read = (name: string): string | null => (attributes.includes(name) ? surface.attributeOf(node, name) : null);
    const spot = new Spot(surface, node, parent, !parent || surface.tagOf(parent.node) === 'iframe');
    const id = read('id');
    const takesPart = isWithinRoot || node === this.rootNode;
    this.spots.push(spot);
    this.byNode.set(node, spot);
    if (id && !this.byId.has(id)) this.byId.set(id, spot);
    spot.settings = takesPart ? settingsOf(surface, node, attributes) : NO_SETTINGS;
    if (spot.settings.isGroup) this.groups.push(spot);
    const isDialog = tag === 'dialog' || spot.settings.isModal || read('aria-modal') === 'true';
    if (isWithinRoot && isDialog) this.dialogs.push(spot);

    // A frame keeps the keys that it gets, so only what is in it takes focus.
    const mayBeItem = isWithinRoot && !spot.isRoot && !spot.settings.isGroup && tag !== 'iframe';
    const tabIndex = parseInt(read('tabindex') || '', 10);
    spot.firstItem = items.length;
    spot.isItem = mayBeItem && (isNaN(tabIndex) ? surface.isControl(node) : tabIndex >= 0);
    if (spot.isItem) items.push(spot);
    const children = surface.childrenOf(node);
    for (let i = 0; i < children.length; i++) this.visit(children[i], spot, takesPart, isWithinItem || spot.isItem);
    // A scroller takes focus only where nothing in it does.
    if (mayBeItem && !isWithinItem && isNaN(tabIndex) && items.length === spot.firstItem && this.overflows(spot)) {
      spot.isItem = true;
      items.push(spot);
    }
    spot.endItem = items.length;
    return spot;
  }

  private overflows({ node, flow }: Spot<Node>): boolean {
    return AXES.some((axis) => {
      const room = flow.overflow[axis] === 'scroll' && this.surface.roomOf(node);
      return room && room[START[axis]] + room[END[axis]] > 0;
    });
  }
}
