// Finds the scrollers whose contents a back end may keep as pixels, and marks those contents in the display list.
import { bottomOf, isEmpty, type Rect, rectFromEdges, rightOf } from '../geometry/rect.js';
import type { Layer, LayerTree } from '../layers/layer-tree.js';
import { isSafeToPromote } from '../layers/promotion.js';
import type { CullArea, Space } from '../layers/space.js';
import type { BoxFragment } from '../layout/fragment.js';
import { boundsOfList, type DisplayItem, SCROLL_TILE_SIZE } from './display-list.js';

const versions = new WeakMap<BoxFragment, { readonly inputs: string; readonly version: number }>();
let lastVersion = 0;

function versionOf({ parts: [{ fragment, paintX, paintY, scene }] }: Layer): number {
  const inputs = `${paintX} ${paintY} ${scene.version}`;
  if (versions.get(fragment)?.inputs !== inputs) versions.set(fragment, { inputs, version: ++lastVersion });
  return versions.get(fragment)!.version;
}

function toWholeTiles(area: Rect): Rect {
  const down = (edge: number): number => Math.floor(edge / SCROLL_TILE_SIZE) * SCROLL_TILE_SIZE;
  return rectFromEdges(down(area.x), down(area.y), -down(-rightOf(area)), -down(-bottomOf(area)));
}

function isScrolled({ parts: [at] }: Layer): boolean {
  return at.parent !== undefined && (at.scrollOffset.x !== 0 || at.scrollOffset.y !== 0);
}

/** Whether it moves on its own within a scroller around it, or reads what lies under that scroller. */
function spoilsTiles(layer: Layer): boolean {
  const { position, mixBlendMode, backdropFilter } = layer.box.style;
  return position === 'sticky' || mixBlendMode !== 'normal' || backdropFilter.length > 0 || isScrolled(layer);
}

/** A scroller gets its layer once it has been scrolled: a page that is drawn once pays for none. */
export class ScrollLayers {
  private readonly promoted = new Map<Space, { readonly layer: Layer; readonly runs: DisplayItem[][] }>();

  constructor(tree: LayerTree, cull: CullArea) {
    const layers = [...tree.byBox.values()];
    const scrolled = layers.filter(isScrolled);
    if (scrolled.length === 0) return;
    const spoilt = new Set<Layer>();
    for (const layer of layers.filter(spoilsTiles))
      for (let outer = layer.parent; outer && !spoilt.has(outer); outer = outer.parent) spoilt.add(outer);
    for (const layer of scrolled) {
      const space = layer.parts[0].contentSpace;
      if (spoilt.has(layer) || isEmpty(cull.in(space)) || !isSafeToPromote(tree, layer.box)) continue;
      cull.override(space, toWholeTiles(cull.in(space)));
      this.promoted.set(space, { layer, runs: [] });
    }
  }

  readonly addRun = (space: Space, items: DisplayItem[]): void => void this.promoted.get(space)?.runs.push(items);

  demoteAround(inner: Space): void {
    for (let space: Space | undefined = inner; space; space = space.parent) this.promoted.delete(space);
  }

  /** Wraps the contents in place, once all is painted. */
  finish(): void {
    for (const { layer, runs } of this.promoted.values()) {
      if (runs.length !== 1) continue;
      const items = runs[0].splice(0);
      runs[0].push({ kind: 'scrolled', bounds: boundsOfList(items), version: versionOf(layer), items });
    }
  }
}
