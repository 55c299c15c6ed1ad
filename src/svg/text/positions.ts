// https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm, steps 4 to 7
import { checkpoint } from '../../base/checkpoint.js';
import { attributeLength } from '../lengths.js';
import type { Range } from './characters.js';
import type { Chunk, Cluster } from './clusters.js';

/** Which attributes run along the line, and which across it. */
const HORIZONTAL = { along: 'x', across: 'y', shiftAlong: 'dx', shiftAcross: 'dy' } as const;
const VERTICAL = { along: 'y', across: 'x', shiftAlong: 'dy', shiftAcross: 'dx' } as const;
type Axes = typeof HORIZONTAL | typeof VERTICAL;

interface Offset {
  readonly along: number;
  readonly across: number;
}

function extentOf(clusters: readonly Cluster[]): { start: number; end: number } {
  let [start, end] = [Infinity, -Infinity];
  for (const { along, advance, stretch } of clusters) {
    start = Math.min(start, along);
    end = Math.max(end, along + advance * stretch);
  }
  return { start, end };
}

/** Relative shifts add up in the order of the text. Gives each chunk's start, from its leftmost cluster. */
function setOnOneLine(chunks: readonly Chunk[], axes: Axes): Offset[] {
  let [pen, along, across] = [0, 0, 0];
  return chunks.map(({ clusters }) => {
    const inOrder = clusters.toSorted((a, b) => a.index - b.index);
    for (const cluster of inOrder) {
      cluster.along = along += cluster.character[axes.shiftAlong] ?? 0;
      cluster.across = across += cluster.character[axes.shiftAcross] ?? 0;
    }
    const start = { along: inOrder[0].along - clusters[0].along, across: inOrder[0].across - clusters[0].across };
    for (const cluster of clusters) {
      cluster.along += pen;
      pen += cluster.advance;
    }
    return start;
  });
}

/** `settled` says which element's `textLength` each cluster has been fitted to: such a row then moves as one. */
function fitToTextLength(all: readonly Cluster[], range: Range, axes: Axes, settled: Map<Cluster, Range>): void {
  const { span } = range;
  const wanted = attributeLength(span, 'textLength', axes === VERTICAL ? 'height' : 'width');
  if (wanted === undefined || wanted <= 0) return;
  checkpoint();
  const own = all.filter(({ index }) => index >= range.start && index < range.end);
  const { start, end } = extentOf(own);
  if (!(end > start)) return;
  let growth = wanted - (end - start);
  if (span.element.getAttribute('lengthAdjust') === 'spacingAndGlyphs') {
    const factor = wanted / (end - start);
    for (const cluster of own) {
      cluster.along = start + (cluster.along - start) * factor;
      cluster.stretch *= factor;
    }
  } else {
    const hasGapBefore = (cluster: Cluster, i: number): boolean =>
      i > 0 && (!settled.has(cluster) || settled.get(cluster) !== settled.get(own[i - 1]));
    const gaps = own.filter(hasGapBefore).length;
    let shift = 0;
    own.forEach((cluster, i) => (cluster.along += shift += hasGapBefore(cluster, i) ? growth / gaps : 0));
    // Chromium leaves a gap after the last character too.
    growth = gaps && shift + growth / gaps;
  }
  for (const cluster of own) settled.set(cluster, range);
  for (const cluster of all.slice(all.indexOf(own[own.length - 1]) + 1)) cluster.along += growth;
}

function moveToAbsolutePositions(chunks: readonly Chunk[], starts: readonly Offset[], axes: Axes): void {
  let [shiftAlong, shiftAcross] = [0, 0];
  chunks.forEach(({ first, clusters }, i) => {
    // A path, and what follows it, each count from their own start.
    const restart = first.path !== chunks[i - 1]?.first.path ? 0 : undefined;
    const along = first[axes.along] ?? restart;
    const across = first.path ? restart : (first[axes.across] ?? restart);
    if (along !== undefined) shiftAlong = along + (first[axes.shiftAlong] ?? 0) - clusters[0].along - starts[i].along;
    if (across !== undefined)
      shiftAcross = across + (first[axes.shiftAcross] ?? 0) - clusters[0].across - starts[i].across;
    for (const cluster of clusters) {
      cluster.along += shiftAlong;
      cluster.across += shiftAcross;
    }
  });
}

function anchor({ first, clusters }: Chunk, offset: Offset): void {
  const { textAnchor, direction } = first.span.style;
  const { start, end } = extentOf(clusters);
  const isAtLeft = (textAnchor === 'start') === (direction === 'ltr');
  const shift =
    clusters[0].along + offset.along - (textAnchor === 'middle' ? (start + end) / 2 : isAtLeft ? start : end);
  for (const cluster of clusters) cluster.along += shift;
}

export function position(chunks: readonly Chunk[], ranges: readonly Range[], isVertical: boolean): void {
  const axes = isVertical ? VERTICAL : HORIZONTAL;
  const clusters = chunks.flatMap((chunk) => chunk.clusters);
  const settled = new Map<Cluster, Range>();
  const starts = setOnOneLine(chunks, axes);
  for (const range of ranges) fitToTextLength(clusters, range, axes, settled);
  moveToAbsolutePositions(chunks, starts, axes);
  chunks.forEach((chunk, i) => anchor(chunk, starts[i]));
}
