// A screen as a tree of groups, ready to be searched.
import { QuoinError } from '../base/errors.js';
import type { Edges } from '../geometry/rect.js';
import { edgesAround, edgesOf } from './bounds.js';
import { checkScreen, refuse } from './check-screen.js';
import { buildRectTree, type RectTree } from './rect-tree.js';
import type { Group, Item, Screen } from './screen.js';
import { type Strategy, strategyNamed } from './strategies.js';

/** Far beyond any real screen, and far below what the stack takes. */
const MAX_GROUP_DEPTH = 256;

export interface Stop<Kind extends Item = Item> {
  readonly item: Kind;
  readonly edges: Edges;
  readonly order: number;
  readonly parent: Zone<Kind>;
}

export type Member<Kind extends Item = Item> = Stop<Kind> | Zone<Kind>;

/** A group, or the whole screen. */
export class Zone<Kind extends Item = Item> {
  parent: Zone<Kind> | undefined;
  /** Those that are, or hold, an item that can take focus, in the order of their first items. */
  readonly members: Member<Kind>[] = [];
  private knownEdges: Edges | undefined;
  private knownTree: RectTree<Member<Kind>> | undefined;

  constructor(readonly group: Group) {}

  get edges(): Edges {
    return (this.knownEdges ||= edgesAround(this.members.map(({ edges }) => edges)));
  }

  get tree(): RectTree<Member<Kind>> {
    return (this.knownTree ||= buildRectTree([...this.members]));
  }

  get first(): Stop<Kind> | undefined {
    const [member] = this.members;
    return member instanceof Zone ? member.first : member;
  }

  holds(member: Member<Kind> | undefined): boolean {
    return member?.parent !== undefined && (member.parent === this || this.holds(member.parent));
  }

  add(member: Member<Kind>): void {
    if (this.members.push(member) === 1) this.parent?.add(this);
  }
}

/** The groups around a member from the innermost on, and last the screen. */
export function zonesAround<Kind extends Item>({ parent }: Member<Kind>): Zone<Kind>[] {
  return parent ? [parent, ...zonesAround(parent)] : [];
}

function checkNesting<Kind extends Item>(zone: Zone<Kind>): void {
  for (let depth = 1, above = zone.parent; above; depth++, above = above.parent) {
    if (above === zone || depth > MAX_GROUP_DEPTH) refuse(`Group "${zone.group.id}": it is within itself, or too deep`);
  }
}

export class ScreenModel<Kind extends Item = Item> {
  readonly root: Zone<Kind>;
  readonly strategy: Strategy;
  /** The items that can take focus, in order. */
  readonly stops: Stop<Kind>[] = [];
  readonly zones = new Map<string | undefined, Zone<Kind>>();
  private readonly stopsById = new Map<string | null | undefined, Stop<Kind>>();

  constructor(
    readonly screen: Screen<Kind>,
    mode?: 'ignore-groups',
  ) {
    checkScreen(screen);
    const { items, groups = [], wrap, defaultItem } = screen;
    this.strategy = strategyNamed(screen.strategy);
    this.root = new Zone({ id: '', wrap, defaultItem, remember: false });
    for (const group of groups) this.zones.set(group.id, new Zone(group));
    for (const zone of this.zones.values()) zone.parent = this.zoneNamed(zone.group.parent, 'Group', zone.group.id);
    for (const zone of this.zones.values()) checkNesting(zone);
    for (const item of items) {
      const parent = mode === 'ignore-groups' ? this.root : this.zoneNamed(item.group, 'Item', item.id);
      if (item.disabled) continue;
      const stop = { item, edges: edgesOf(item), order: this.stops.length, parent };
      this.stops.push(stop);
      this.stopsById.set(item.id, stop);
      parent.add(stop);
    }
  }

  stopNamed(id: string | null | undefined): Stop<Kind> | undefined {
    return this.stopsById.get(id);
  }

  private zoneNamed(id: string | undefined, kind: string, owner: string): Zone<Kind> {
    if (id === undefined) return this.root;
    return this.zones.get(id) || refuse(`${kind} "${owner}": there is no group "${id}"`);
  }
}

export function notFocusable(id: unknown): never {
  throw new QuoinError('NOT_FOUND', `No item "${String(id)}" can take focus`);
}
