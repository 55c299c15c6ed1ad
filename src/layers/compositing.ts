// Which layers a browser would give a backing store of their own, why, and at what cost.
import { EMPTY_RECT, EVERYWHERE, intersects, type Rect, union } from '../geometry/rect.js';
import { enclosingRect, roundOut } from '../geometry/snapping.js';
import type { Layer, LayerTree } from './layer-tree.js';
import { stepsOf } from './paint-order.js';
import { isSafeToPromote } from './promotion.js';
import { hasScrollRange, scrollableOverflow } from './scrolling.js';
import { CullArea } from './space.js';
import { isRootElement, type StackingReason, stackingReasons } from './stacking.js';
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

export interface Compositing {
  readonly layer: Layer;
  /** What it paints: in its own space, and as seen in the viewport. */
  readonly painted: Rect;
  readonly visible: Rect;
  /** Empty unless it is composited. */
  readonly reasons: CompositingReason[];
  /** What it paints, together with the layers that share its backing store. */
  backing: Rect;
}

export type CompositingByLayer = ReadonlyMap<Layer, Compositing>;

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

/** `layers` are in paint order, and so is the result. */
export function decideCompositing(tree: LayerTree, layers: readonly Layer[]): CompositingByLayer {
  const entries = new Map(layers.map((layer) => [layer, byItself(tree, layer)]));
  compositeGroupingAncestors(entries);
  compositeOverlaps(entries);
  return entries;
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

function byItself(tree: LayerTree, layer: Layer): Compositing {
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

const liesAboveRoot = ({ reasons }: Compositing): boolean => reasons.length > 0 && reasons[0] !== 'root';

/** An effect on a group can take in a composited layer only from a backing store of its own. */
function compositeGroupingAncestors(entries: CompositingByLayer): void {
  for (const entry of entries.values()) {
    if (!liesAboveRoot(entry)) continue;
    for (let context = entry.layer.context; context; context = context.context) {
      const outer = entries.get(context);
      if (outer?.reasons.length === 0 && stackingReasons(context.box).some((reason) => GROUPING_REASONS.has(reason)))
        outer.reasons.push('composited-descendant');
    }
  }
}

/** The nearest composited ancestor, whose backing store a layer is painted into. */
function hostOf({ parent }: Layer, entries: CompositingByLayer): Compositing | undefined {
  const entry = parent && entries.get(parent);
  return entry?.reasons.length === 0 ? hostOf(entry.layer, entries) : entry;
}

/** What is painted after a composited layer, and over it, cannot share the backing that lies under that layer. */
function compositeOverlaps(entries: CompositingByLayer): void {
  const composited: Compositing[] = [];
  let covered = EMPTY_RECT;
  const overlapsOneAbove = (host: Compositing | undefined, area: Rect): boolean => {
    if (!intersects(covered, area)) return false;
    const topmost = composited.findLast((other) => other === host || intersects(other.visible, area));
    return topmost !== undefined && topmost !== host;
  };
  for (const entry of entries.values()) {
    const { layer, reasons, visible, painted } = entry;
    if (reasons.length === 0) {
      const host = hostOf(layer, entries);
      if (layer.isStacked && overlapsOneAbove(host, visible)) reasons.push('overlap');
      else if (host?.layer.parts[0].space === layer.parts[0].space) host.backing = union(host.backing, painted);
    }
    if (!liesAboveRoot(entry)) continue;
    composited.push(entry);
    covered = union(covered, visible);
  }
}

export function backingBytes({ scene }: LayerTree, { layer, reasons, backing }: Compositing): number {
  if (reasons.length === 0) return 0;
  const pixelsIn = ({ width, height }: Rect): number => width * height;
  if (reasons[0] === 'root') return BYTES_PER_PIXEL * pixelsIn(enclosingRect(scrollableOverflow(scene.root)));
  const contents = reasons.includes('promoted-scroller')
    ? pixelsIn(enclosingRect(scrollableOverflow(layer.parts[0].fragment)))
    : 0;
  return BYTES_PER_PIXEL * (pixelsIn(roundOut(backing)) + contents);
}
