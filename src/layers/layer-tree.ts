import { addTo } from '../base/maps.js';
import type { Box } from '../layout/boxes/box.js';
import type { BoxFragment, LineFragment, Placed } from '../layout/fragment.js';
import { extentOf } from './extent.js';
import { Located } from './located.js';
import type { Scene } from './scene.js';
import type { Space } from './space.js';
import { stackingReasons, zIndexOf } from './stacking.js';

/** The viewport, a stacked box or a scroll container. */
export interface Layer {
  readonly box: Box;
  /** One for each line, column or page that the box is on. */
  readonly parts: Located<BoxFragment>[];
  /** Floats within an inline layer, which layout has hoisted out of its parts. */
  readonly floats: Located<BoxFragment>[];
  /** The nearest ancestor that is a layer. */
  readonly parent: Layer | undefined;
  /** The nearest ancestor that is a stacking context. */
  readonly context: Layer | undefined;
  /** Its place in tree order. */
  readonly order: number;
  readonly zIndex: number;
  /** False for a scroller that is painted in its parent's flow. */
  readonly isStacked: boolean;
  readonly isContext: boolean;
  /** What a stacking context paints under and over its own flow, each from back to front. */
  readonly below: Layer[];
  readonly above: Layer[];
  /** The innermost space that holds the layer and all that it stacks: a fixed descendant escapes its scrollers. */
  anchor: Space;
}

/** The one stacking tree, for painting, hit testing and promotion. It holds until layout or a scroll offset changes. */
export interface LayerTree {
  readonly scene: Scene;
  readonly root: Layer;
  /** In tree order. */
  readonly byBox: ReadonlyMap<Box, Layer>;
}

export function buildLayers(scene: Scene): LayerTree {
  const builder = new LayerTreeBuilder();
  const root = builder.visitBox(Located.root(scene), undefined)!;
  // From the leaves up, so that each anchor is final before its context takes it in.
  for (const layer of [...builder.byBox.values()].reverse()) {
    layer.below.sort((a, b) => a.zIndex - b.zIndex);
    layer.above.sort((a, b) => a.zIndex - b.zIndex);
    if (layer.context && layer.isStacked) layer.context.anchor = layer.context.anchor.commonAncestor(layer.anchor);
  }
  return { scene, root, byBox: builder.byBox };
}

class LayerTreeBuilder {
  readonly byBox = new Map<Box, Layer>();
  /** Placed by their containing blocks, and waiting for their placeholders. */
  private readonly hoisted = new Map<Box, Located<BoxFragment>[]>();

  visitBox(at: Located<BoxFragment>, enclosing: Layer | undefined): Layer | undefined {
    const { fragment } = at;
    const extent = extentOf(fragment);
    const isLayer = !enclosing || extent.isStacked || fragment.box.isScrollContainer;
    const layer = isLayer ? this.addPart(at, enclosing, extent.isStacked) : enclosing;
    if (!extent.hasLayers || fragment.box.skipsContents) return layer;
    for (const placed of fragment.hoisted) addTo(this.hoisted, placed.fragment.box, at.child(placed));
    this.visitChildren(at, layer);
    // The placeholder of a box that is broken is in only one of its columns or pages.
    for (const placed of fragment.hoisted) this.visitHoisted(placed.fragment.box, layer);
    return layer;
  }

  private visitChildren(at: Located<BoxFragment | LineFragment>, layer: Layer): void {
    for (const placed of at.fragment.children) {
      const { fragment } = placed;
      if (fragment.kind === 'placeholder') this.visitHoisted(fragment.box, layer);
      else if (fragment.kind === 'line') this.visitChildren(at.child(placed as Placed<LineFragment>), layer);
      else if (fragment.kind === 'box') {
        const { hasLayers, isStacked } = extentOf(fragment);
        if (hasLayers || isStacked || fragment.box.isScrollContainer)
          this.visitBox(at.child(placed as Placed<BoxFragment>), layer);
      }
    }
  }

  private visitHoisted(box: Box, layer: Layer): void {
    const parts = this.hoisted.get(box) ?? [];
    this.hoisted.delete(box);
    for (const at of parts) {
      if (layer.box.kind === 'inline' && layer.box === stackedInlineAround(box) && !extentOf(at.fragment).isStacked) {
        layer.floats.push(at);
        layer.anchor = layer.anchor.commonAncestor(at.space);
      }
      this.visitBox(at, layer);
    }
  }

  private addPart(at: Located<BoxFragment>, parent: Layer | undefined, isStacked: boolean): Layer {
    const { box } = at.fragment;
    let layer = this.byBox.get(box);
    if (!layer) {
      const context = parent?.isContext ? parent : parent?.context;
      const isContext = !parent || (isStacked && stackingReasons(box).length > 0);
      const zIndex = zIndexOf(box);
      layer = {
        box,
        parts: [],
        floats: [],
        parent,
        context,
        order: this.byBox.size,
        zIndex,
        isStacked,
        isContext,
        below: [],
        above: [],
        anchor: at.space,
      };
      this.byBox.set(box, layer);
      if (isStacked) (zIndex < 0 ? context?.below : context?.above)?.push(layer);
    }
    layer.parts.push(at);
    layer.anchor = layer.anchor.commonAncestor(at.space);
    return layer;
  }
}

/** The stacked inline box, if any, between a float and the block whose lines it is among. */
export function stackedInlineAround(float: Box): Box | undefined {
  for (let box = float.parent; box?.kind === 'inline'; box = box.parent) {
    if (box.style.position !== 'static' || stackingReasons(box).length > 0) return box;
  }
  return undefined;
}

/** By `position-visibility`, its own or an ancestor's. */
export function isHidden({ parts, parent }: Layer): boolean {
  return parts[0].fragment.isHidden === true || (parent !== undefined && !parent.isContext && isHidden(parent));
}
