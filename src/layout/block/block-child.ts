// Places one in-flow, block-level child. https://www.w3.org/TR/CSS22/visuren.html#block-formatting
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutResult, PlacedResult } from '../space.js';
import { placeBesideFloats } from './beside-floats.js';
import { placeUnlessBreaking } from './block-breaks.js';
import type { BlockFlow } from './block-flow.js';
import { alignMarker } from './outside-marker.js';
import { placeInSameContext } from './same-context.js';

/** Undefined where the fragment ends before the child. */
export function placeBlockChild(flow: BlockFlow, child: Box): PlacedResult | undefined {
  const place = child.kind === 'block' && !child.isFlowRoot ? placeInSameContext : placeBesideFloats;
  const placed = flow.breaker ? placeUnlessBreaking(flow, flow.breaker, child, place) : place(flow, child);
  if (!placed) return undefined;
  if (flow.blockStart === undefined) return placed;
  const { result, inlineOffset } = placed;
  const blockOffset = saturate(placed.blockOffset + alignMarker(flow, placed.blockOffset, result.firstBaseline));
  flow.cursor = saturate(flow.cursor + blockOffset - placed.blockOffset);
  takeBaselines(flow, result, blockOffset);
  return blockOffset === placed.blockOffset ? placed : { result, inlineOffset, blockOffset };
}

function takeBaselines({ builder }: BlockFlow, result: LayoutResult, blockOffset: LayoutUnit): void {
  const { box } = result.fragment;
  if (result.firstBaseline !== undefined) builder.firstBaseline ??= saturate(blockOffset + result.firstBaseline);
  if (result.lastBaseline !== undefined) builder.lastBaseline = saturate(blockOffset + result.lastBaseline);
  if (box.kind === 'table') return;
  if (box.kind === 'block' && box.isScrollContainer && !box.control)
    builder.inlineBlockBaseline = saturate(blockOffset + result.blockSize + result.margin.blockEnd);
  else if (result.inlineBlockBaseline !== undefined)
    builder.inlineBlockBaseline = saturate(blockOffset + result.inlineBlockBaseline);
}
