// https://drafts.csswg.org/css-lists-3/#list-style-position-outside
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { markerGapOf } from '../inline/list-symbol.js';
import type { BlockFlow } from './block-flow.js';

function addMarker(flow: BlockFlow, top: LayoutUnit): void {
  const marker = flow.marker!;
  flow.marker = undefined;
  // It stands outside the border box, and moves in as far as floats move the line.
  const band = flow.bandAt(flow.origin + top, 0);
  const intrusion = flow.box.style.direction === 'rtl' ? flow.right - band.right : band.left - flow.left;
  const gap = markerGapOf(marker.fragment.box, marker.inlineSize, flow.context.fonts);
  flow.builder.add(marker, intrusion - gap - marker.inlineSize, top);
}

/** Stands a waiting marker on the first baseline of content at `top`. Returns how far that content has to move down. */
export function alignMarker(flow: BlockFlow, top: LayoutUnit, baseline: LayoutUnit | undefined): LayoutUnit {
  if (!flow.marker || baseline === undefined) return 0;
  const ascent = flow.marker.firstBaseline ?? flow.marker.blockSize;
  addMarker(flow, top + Math.max(0, baseline - ascent));
  return Math.max(0, ascent - baseline);
}

/** In an item without lines, the marker goes to the top. Returns its bottom. */
export function placeLoneMarker(flow: BlockFlow): LayoutUnit {
  const { blockSize, firstBaseline } = flow.marker!;
  const top = flow.frame.edges.insets.blockStart;
  flow.settleTop();
  addMarker(flow, top);
  if (firstBaseline !== undefined) flow.builder.firstBaseline ??= top + firstBaseline;
  return top + blockSize;
}
