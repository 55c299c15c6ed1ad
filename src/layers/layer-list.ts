// The layers of a page as people ask about them: what each is, why, and what it would cost.
import { transformRect } from '../geometry/matrix.js';
import { EMPTY_RECT, intersects, isEmpty, type Rect, union } from '../geometry/rect.js';
import { enclosingRect, roundOut } from '../geometry/snapping.js';
import type { Box } from '../layout/boxes/box.js';
import { EVERYWHERE } from './box-geometry.js';
import { fragmentsOf } from './fragment-queries.js';
import type { Layer, LayerTree } from './layer-tree.js';
import type { Located } from './located.js';
import { stepsOf } from './paint-order.js';
import { isSafeToPromote } from './promotion.js';
import { hasScrollRange, scrollableOverflow } from './scrolling.js';
import { CullArea } from './space.js';
import { isRootElement, type StackingReason, stackingReasons, takesZIndex } from './stacking.js';
import { has3dTransform } from './transforms.js';

export type CompositingReason =
  | 'root'
  | 'will-change'
  | '3d-transform'
  | 'backface-hidden'
  | 'backdrop-filter'
  | 'position-fixed'
  | 'position-sticky'
  | 'video'
  | 'promoted-scroller'
  | 'composited-descendant'
  | 'overlap';

export type ZIndexNote =
  /** The box is neither positioned nor a flex or grid item. */
  | { readonly kind: 'ignored' }
  /** `rival` overlaps the box and wins against its z-index, because the stacking context of `ancestor` holds it. */
  | { readonly kind: 'trapped'; readonly ancestor: Box; readonly rival: Box };

export interface LayerRecord {
  readonly box: Box;
  readonly parent: LayerRecord | undefined;
  /** Of its border boxes, in device pixels of the viewport. */
  readonly bounds: Rect;
  readonly zIndex: number | 'auto';
  readonly stackingReasons: readonly StackingReason[];
  readonly compositingReasons: readonly CompositingReason[];
  /** Of the backing store it would have; 0 unless it is composited. */
  readonly bytes: number;
  readonly zIndexNote: ZIndexNote | undefined;
}

interface Entry {
  readonly layer: Layer;
  /** What it paints: in its own space, and as seen in the viewport. */
  readonly painted: Rect;
  readonly visible: Rect;
  readonly reasons: CompositingReason[];
  backing: Rect;
}

const BYTES_PER_PIXEL = 4;
const COMPOSITED_PROPERTIES =
  /^(transform|translate|rotate|scale|opacity|filter|backdrop-filter|top|left|right|bottom|scroll-position)$/;
const GROUPING_REASONS = new Set<StackingReason>([
  'opacity',
  'transform',
  'filter',
  'mask',
  'clip-path',
  'mix-blend-mode',
]);

/** In the order in which their backgrounds are painted. */
function inPaintOrder({ root, byBox }: LayerTree): Layer[] {
  const ordered: Layer[] = [];
  const cull = new CullArea(EVERYWHERE, false);
  const visit = (layer: Layer): void => {
    if (layer !== root) ordered.push(layer);
    layer.below.forEach(visit);
    for (const { kind, at } of stepsOf(layer, cull).flow) {
      const scroller = kind === 'box' ? byBox.get(at.fragment.box) : undefined;
      if (scroller && !scroller.isStacked) ordered.push(scroller);
    }
    layer.above.forEach(visit);
  };
  visit(root);
  return ordered;
}

function directReasons(tree: LayerTree, { box, parts }: Layer): CompositingReason[] {
  const { style } = box;
  const tests: [CompositingReason, boolean][] = [
    ['root', isRootElement(box)],
    ['will-change', style.willChange.some((name) => COMPOSITED_PROPERTIES.test(name))],
    ['3d-transform', has3dTransform(style)],
    ['backface-hidden', style.backfaceVisibility === 'hidden'],
    ['backdrop-filter', style.backdropFilter.length > 0],
    ['position-fixed', style.position === 'fixed'],
    ['position-sticky', style.position === 'sticky'],
    ['video', box.replaced?.kind === 'video'],
    ['promoted-scroller', hasScrollRange(parts[0].fragment) && isSafeToPromote(tree, box)],
  ];
  return tests.filter(([, applies]) => applies).map(([reason]) => reason);
}

function entryFor(tree: LayerTree, layer: Layer): Entry {
  const [{ space }] = layer.parts;
  let painted = layer.parts.map(({ rect }) => rect).reduce(union);
  if (layer.isStacked) {
    for (const { at } of stepsOf(layer, new CullArea(EVERYWHERE)).flow)
      if (at.space === space) painted = union(painted, at.rect);
  }
  return {
    layer,
    painted,
    visible: space.visibleBounds(painted),
    reasons: directReasons(tree, layer),
    backing: painted,
  };
}

/** What is painted after a composited layer, and over it, cannot share the backing that lies under that layer. */
function addIndirectReasons(entries: Map<Layer, Entry>): void {
  for (const { layer, reasons } of entries.values()) {
    if (reasons.length === 0 || reasons[0] === 'root') continue;
    for (let context = layer.context; context; context = context.context) {
      const outer = entries.get(context);
      if (outer?.reasons.length === 0 && stackingReasons(context.box).some((reason) => GROUPING_REASONS.has(reason)))
        outer.reasons.push('composited-descendant');
    }
  }
  const composited: Entry[] = [];
  let covered = EMPTY_RECT;
  for (const entry of entries.values()) {
    const { layer, reasons, visible } = entry;
    if (reasons.length === 0) {
      let host = layer.parent && entries.get(layer.parent);
      while (host && host.reasons.length === 0) host = host.layer.parent && entries.get(host.layer.parent);
      for (
        let i = composited.length - 1;
        layer.isStacked && i >= 0 && composited[i] !== host && intersects(covered, visible);
        i--
      ) {
        if (intersects(composited[i].visible, visible) && reasons.push('overlap')) break;
      }
      if (reasons.length === 0 && host && host.layer.parts[0].space === layer.parts[0].space)
        host.backing = union(host.backing, entry.painted);
    }
    if (reasons.length === 0 || reasons[0] === 'root') continue;
    composited.push(entry);
    covered = union(covered, visible);
  }
}

function backingBytes({ scene }: LayerTree, { layer, reasons, backing }: Entry): number {
  if (reasons.length === 0) return 0;
  const pixelsIn = ({ width, height }: Rect): number => width * height;
  if (reasons[0] === 'root') return BYTES_PER_PIXEL * pixelsIn(enclosingRect(scrollableOverflow(scene.root)));
  const contents = reasons.includes('promoted-scroller')
    ? pixelsIn(enclosingRect(scrollableOverflow(layer.parts[0].fragment)))
    : 0;
  return BYTES_PER_PIXEL * (pixelsIn(roundOut(backing)) + contents);
}

function zIndexNote({ layer, visible }: Entry, entries: Map<Layer, Entry>): ZIndexNote | undefined {
  if (layer.box.style.zIndex === 'auto' || isRootElement(layer.box)) return undefined;
  if (!takesZIndex(layer.box)) return { kind: 'ignored' };
  if (layer.zIndex === 0 || isEmpty(visible)) return undefined;
  for (let ancestor = layer.context; ancestor?.context && !isRootElement(ancestor.box); ancestor = ancestor.context) {
    const siblings = [...ancestor.context.below, ...ancestor.context.above];
    const place = siblings.indexOf(ancestor);
    const rivals = layer.zIndex > 0 ? siblings.slice(place + 1) : siblings.slice(0, place);
    const wouldLose = (rival: Layer): boolean => (rival.zIndex - layer.zIndex) * Math.sign(layer.zIndex) < 0;
    const rival = rivals.find((other) => wouldLose(other) && intersects(entries.get(other)!.visible, visible));
    if (rival) return { kind: 'trapped', ancestor: ancestor.box, rival: rival.box };
  }
  return undefined;
}

/** From back to front, starting with the root element. */
export function listLayers(tree: LayerTree): LayerRecord[] {
  const entries = new Map(inPaintOrder(tree).map((layer) => [layer, entryFor(tree, layer)]));
  addIndirectReasons(entries);
  const records = new Map<Layer, LayerRecord>();
  for (const layer of tree.byBox.values()) {
    const entry = entries.get(layer);
    if (!entry) continue;
    const { box, parent, parts } = layer;
    records.set(layer, {
      box,
      parent: parent && records.get(parent),
      bounds: boundsOfParts(parts),
      zIndex: box.style.zIndex,
      stackingReasons: stackingReasons(box),
      compositingReasons: entry.reasons,
      bytes: backingBytes(tree, entry),
      zIndexNote: zIndexNote(entry, entries),
    });
  }
  const idle = recordsOfIdleZIndices(tree, records);
  return [...entries.keys()]
    .map((layer) => records.get(layer)!)
    .flatMap((record) => [record, ...(idle.get(record) ?? [])]);
}

function boundsOfParts(parts: readonly Located[]): Rect {
  return parts
    .map(({ space, rect }) => transformRect(space.toViewport, rect))
    .reduce((all, part) => (isEmpty(all) ? part : union(all, part)), EMPTY_RECT);
}

/** Boxes that set a z-index and are not even layers, by the layer that paints them. */
function recordsOfIdleZIndices(
  { scene, byBox }: LayerTree,
  records: Map<Layer, LayerRecord>,
): Map<LayerRecord, LayerRecord[]> {
  const found = new Map<LayerRecord, LayerRecord[]>();
  const visit = (box: Box, parent: LayerRecord | undefined): void => {
    const layer = byBox.get(box);
    const { zIndex } = box.style;
    if (parent && !layer && zIndex !== 'auto' && !takesZIndex(box)) {
      const bounds = boundsOfParts(fragmentsOf(scene, box));
      const record: LayerRecord = {
        box,
        parent,
        bounds,
        zIndex,
        stackingReasons: [],
        compositingReasons: [],
        bytes: 0,
        zIndexNote: { kind: 'ignored' },
      };
      if (!found.get(parent)?.push(record)) found.set(parent, [record]);
    }
    for (const child of box.children)
      if (child.kind !== 'text' && child.kind !== 'break') visit(child, (layer && records.get(layer)) ?? parent);
  };
  visit(scene.root.box, undefined);
  return found;
}
