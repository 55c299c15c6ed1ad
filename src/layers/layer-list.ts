// The layers of a page as people ask about them: what each is, why, and what it would cost.
import { addTo } from '../base/maps.js';
import { EMPTY_RECT, EVERYWHERE, isEmpty, type Rect, union } from '../geometry/rect.js';
import { type Box, isBox } from '../layout/boxes/box.js';
import { backingBytes, type CompositingReason, decideCompositing } from './compositing.js';
import { fragmentsOf } from './fragment-queries.js';
import type { Layer, LayerTree } from './layer-tree.js';
import type { Located } from './located.js';
import { stepsOf } from './paint-order.js';
import { CullArea } from './space.js';
import { type StackingReason, stackingReasons, takesZIndex } from './stacking.js';
import { zIndexNote, type ZIndexNote } from './z-index-notes.js';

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

/** From back to front, starting with the root element. */
export function listLayers(tree: LayerTree): LayerRecord[] {
  const entries = decideCompositing(tree, inPaintOrder(tree));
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
    .map(({ space, rect }) => space.boundsInViewport(rect))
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
      addTo(found, parent, record);
    }
    for (const child of box.children) if (isBox(child)) visit(child, (layer && records.get(layer)) ?? parent);
  };
  visit(scene.root.box, undefined);
  return found;
}
