// https://drafts.csswg.org/css-lists-3/#list-style-position-outside
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { markerGapOf } from '../inline/list-symbol.js';
import type { BlockFlow } from './block-flow.js';

function addMarker(flow: BlockFlow, blockStart: LayoutUnit): void {
  const marker = flow.marker!;
  flow.marker = undefined;
  // It stands outside the border box, and moves in as far as floats move the line.
  const band = flow.bandAt(saturate(flow.origin + blockStart), 0);
  const intrusion = flow.box.writingMode.isRtl ? flow.lineRight - band.lineRight : band.lineLeft - flow.lineLeft;
  const gap = markerGapOf(marker.fragment.box, marker.inlineSize, flow.context.fonts);
  flow.builder.add(marker, saturate(intrusion - gap - marker.inlineSize), blockStart);
}

/** Stands a waiting marker on the first baseline of content at `blockStart`. Returns how far that content has to move. */
export function alignMarker(flow: BlockFlow, blockStart: LayoutUnit, baseline: LayoutUnit | undefined): LayoutUnit {
  if (!flow.marker || baseline === undefined) return 0;
  const ascent = flow.marker.firstBaseline ?? flow.marker.blockSize;
  addMarker(flow, saturate(blockStart + Math.max(0, baseline - ascent)));
  return Math.max(0, saturate(ascent - baseline));
}

/** In an item without lines, the marker goes to the block start. Returns its end. */
export function placeLoneMarker(flow: BlockFlow): LayoutUnit {
  const { blockSize, firstBaseline } = flow.marker!;
  const blockStart = flow.contentStart;
  flow.settleBlockStart();
  addMarker(flow, blockStart);
  if (firstBaseline !== undefined) flow.builder.firstBaseline ??= saturate(blockStart + firstBaseline);
  return saturate(blockStart + blockSize);
}
