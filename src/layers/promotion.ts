// A scroller can have a layer of its own only if it paints its contents as one unit. Making it a stacking context
// gathers them at the scroller's place among the z-index 0 layers: that is safe if nothing then changes sides.
import { addTo, getOrMake } from '../base/maps.js';
import { EVERYWHERE, intersects, type Rect } from '../geometry/rect.js';
import type { Box } from '../layout/boxes/box.js';
import type { Layer, LayerTree } from './layer-tree.js';
import type { Located } from './located.js';
import { ownerOf, type Step, stepsOf } from './paint-order.js';
import { CullArea } from './space.js';

export interface Conflict {
  /** Painted under `above` now, and over it once the scroller is promoted. */
  readonly below: Box;
  readonly above: Box;
  /** Whether they overlap as the page is scrolled now, so that the swap can be seen. */
  readonly overlaps: boolean;
}

export interface Verdict {
  readonly safe: boolean;
  /** Overlapping pairs first. */
  readonly conflicts: readonly Conflict[];
}

/** Of each kind, overlapping or not: the pairs can number the square of the boxes. */
const MOST_CONFLICTS = 1000;
const MOST_PAIRS_EXAMINED = 1_000_000;

/** A step of a stacking context's painting, or a whole context within it. */
interface Unit {
  readonly box: Box;
  readonly at: Located;
  readonly context?: Layer;
}

interface OrderList {
  readonly units: Unit[];
  readonly indicesByBox: Map<Box, number[]>;
  /** Where the context's own flow starts: all before it has a negative z-index. */
  flowStart: number;
  /** Where each of the context's `above` layers starts. */
  readonly aboveStarts: number[];
}

const orderLists = new WeakMap<Layer, OrderList>();

function orderListOf(context: Layer): OrderList {
  const list: OrderList = { units: [], indicesByBox: new Map(), flowStart: 0, aboveStarts: [] };
  const cull = new CullArea(EVERYWHERE, false);
  const add = (unit: Unit): void => {
    addTo(list.indicesByBox, unit.box, list.units.length);
    list.units.push(unit);
  };
  const addSteps = (steps: readonly Step[]): void => {
    for (const { kind, at } of steps) if (kind !== 'line') add({ box: ownerOf(at), at });
  };
  const addLayer = (layer: Layer): void => {
    if (layer.isContext) return add({ box: layer.box, at: layer.parts[0], context: layer });
    const { own, flow } = stepsOf(layer, cull);
    addSteps(own);
    addSteps(flow);
  };
  context.below.forEach(addLayer);
  list.flowStart = list.units.length;
  addSteps(stepsOf(context, cull).flow);
  for (const layer of context.above) {
    list.aboveStarts.push(list.units.length);
    addLayer(layer);
  }
  return list;
}

/** The units of the scroller and its descendants, in order. */
function membersOf(tree: LayerTree, scroller: Box, list: OrderList): number[] {
  const members: number[] = [];
  const pending = [scroller];
  for (let box = pending.pop(); box; box = pending.pop()) {
    for (const index of list.indicesByBox.get(box) ?? []) members.push(index);
    if (tree.byBox.get(box)?.isContext) continue;
    for (const child of box.children)
      if (child.kind !== 'text') pending.push(child.kind === 'break' ? child.box : child);
  }
  return members.sort((a, b) => a - b);
}

/** The index of the unit before which the promoted scroller would be painted. */
function destinationOf(scroller: Layer, { above }: Layer, list: OrderList): number {
  let [low, high] = [0, above.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (above[middle].zIndex === 0 && above[middle].order < scroller.order) low = middle + 1;
    else high = middle;
  }
  return list.aboveStarts[low] ?? list.units.length;
}

interface Move {
  readonly list: OrderList;
  readonly members: number[];
  readonly destination: number;
}

/** Undefined where nothing would move. */
function moveFor(tree: LayerTree, box: Box): Move | undefined {
  const layer = tree.byBox.get(box);
  if (!layer?.context || layer.isContext) return undefined;
  const list = getOrMake(orderLists, layer.context, orderListOf);
  const members = membersOf(tree, box, list);
  const destination = destinationOf(layer, layer.context, list);
  const [first, last] = [members[0], members[members.length - 1]];
  const isContiguous = last - first === members.length - 1;
  // A descendant with a negative z-index would come out from under the scroller's own background.
  const staysPut = isContiguous && first >= list.flowStart && destination >= first && destination <= last + 1;
  return members.length === 0 || staysPut ? undefined : { list, members, destination };
}

export function isSafeToPromote(tree: LayerTree, scroller: Box): boolean {
  return !moveFor(tree, scroller);
}

/** `scroller` is the box of a scroll container. */
export function checkPromotion(tree: LayerTree, scroller: Box): Verdict {
  const move = moveFor(tree, scroller);
  if (!move) return { safe: true, conflicts: [] };
  const boundsByUnit = new Map<Unit, Rect[]>();
  const boundsOf = (unit: Unit): Rect[] => getOrMake(boundsByUnit, unit, visibleRects);
  const pairs = new Map<Box, Map<Box, boolean>>();
  const counts = { visible: 0, harmless: 0 };
  let examined = 0;
  for (const [below, above] of swapsOf(move, scroller)) {
    if (++examined > MOST_PAIRS_EXAMINED) break;
    const overlaps = boundsOf(below).some((a) => boundsOf(above).some((b) => intersects(a, b)));
    const partners = getOrMake(pairs, below.box, () => new Map());
    const known = partners.get(above.box);
    if (known || known === overlaps || counts[overlaps ? 'visible' : 'harmless']++ >= MOST_CONFLICTS) continue;
    partners.set(above.box, overlaps);
  }
  const conflicts = [...pairs].flatMap(([below, partners]) =>
    [...partners].map(([above, overlaps]) => ({ below, above, overlaps })),
  );
  return { safe: false, conflicts: conflicts.sort((a, b) => Number(b.overlaps) - Number(a.overlaps)) };
}

function* swapsOf({ list, members, destination }: Move, scroller: Box): Generator<[Unit, Unit]> {
  const { units } = list;
  const isMember = new Set(members);
  const own = units[list.indicesByBox.get(scroller)![0]];
  for (const member of members) {
    if (member < list.flowStart) yield [units[member], own];
    for (let other = member + 1; other < destination; other++)
      if (!isMember.has(other)) yield [units[member], units[other]];
    for (let other = destination; other < member; other++)
      if (!isMember.has(other)) yield [units[other], units[member]];
  }
}

function visibleRects({ at, context }: Unit): Rect[] {
  if (!context) return [at.space.visibleBounds(at.rect)];
  const { own, flow } = stepsOf(context, new CullArea(EVERYWHERE));
  const stacked = [...context.below, ...context.above].flatMap((layer) =>
    visibleRects({ box: layer.box, at: layer.parts[0], context: layer }),
  );
  return [...own, ...flow].map((step) => step.at.space.visibleBounds(step.at.rect)).concat(stacked);
}
