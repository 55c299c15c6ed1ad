import type { Edges } from '../geometry/rect.js';
import { edgesAround } from './bounds.js';

const LEAF_SIZE = 8;

/** A hierarchy of bounds, which lets a search pass over whole areas. */
export interface RectTree<Entry> {
  readonly edges: Edges;
  readonly halves: readonly RectTree<Entry>[];
  readonly entries: readonly Entry[];
}

/** It reorders `entries`. */
export function buildRectTree<Entry extends { readonly edges: Edges }>(entries: Entry[]): RectTree<Entry> {
  const edges = edgesAround(entries.map((entry) => entry.edges));
  if (entries.length <= LEAF_SIZE) return { edges, halves: [], entries };
  const isWide = edges.right - edges.left > edges.bottom - edges.top;
  entries.sort(isWide ? (a, b) => a.edges.left - b.edges.left : (a, b) => a.edges.top - b.edges.top);
  const middle = entries.length >> 1;
  return {
    edges,
    halves: [buildRectTree(entries.slice(0, middle)), buildRectTree(entries.slice(middle))],
    entries: [],
  };
}
