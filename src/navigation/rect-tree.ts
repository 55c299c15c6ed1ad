import type { Edges } from '../geometry/rect.js';
import { edgesAround } from './bounds.js';

const LEAF_SIZE = 8;

interface Bounded {
  readonly edges: Edges;
  /** Of an entry that holds rects of its own. */
  readonly tree?: RectTree<unknown>;
}

/** A hierarchy of bounds, which lets a search pass over whole areas. */
export interface RectTree<Entry> {
  readonly edges: Edges;
  /** The greatest left and top edges and the least right and bottom ones: where the last rect starts, from each side. */
  readonly innermost: Edges;
  readonly halves: readonly RectTree<Entry>[];
  readonly entries: readonly Entry[];
}

const flipped = ({ left, top, right, bottom }: Edges): Edges => ({
  left: right,
  top: bottom,
  right: left,
  bottom: top,
});
const innermostOf = (all: readonly Edges[]): Edges => flipped(edgesAround(all.map(flipped)));

/** It reorders `entries`. */
export function buildRectTree<Entry extends Bounded>(entries: Entry[]): RectTree<Entry> {
  const edges = edgesAround(entries.map((entry) => entry.edges));
  if (entries.length <= LEAF_SIZE) {
    const innermost = innermostOf(entries.map((entry) => entry.tree?.innermost || entry.edges));
    return { edges, innermost, halves: [], entries };
  }
  const isWide = edges.right - edges.left > edges.bottom - edges.top;
  entries.sort(isWide ? (a, b) => a.edges.left - b.edges.left : (a, b) => a.edges.top - b.edges.top);
  const middle = entries.length >> 1;
  const halves = [buildRectTree(entries.slice(0, middle)), buildRectTree(entries.slice(middle))];
  return { edges, innermost: innermostOf(halves.map((half) => half.innermost)), halves, entries: [] };
}
