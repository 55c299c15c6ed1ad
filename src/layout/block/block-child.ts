// Places one in-flow, block-level child. https://www.w3.org/TR/CSS22/visuren.html#block-formatting
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutResult } from '../space.js';
import { placeBesideFloats } from './beside-floats.js';
import type { BlockFlow, PlacedResult } from './block-flow.js';
import { alignMarker } from './outside-marker.js';
import { placeInSameContext } from './same-context.js';

export function placeBlockChild(flow: BlockFlow, child: Box): PlacedResult {
  const placed =
    child.kind === 'block' && !child.isFlowRoot ? placeInSameContext(flow, child) : placeBesideFloats(flow, child);
  if (flow.top === undefined) return placed;
  const { result, x } = placed;
  const y = placed.y + alignMarker(flow, placed.y, result.firstBaseline);
  flow.cursor += y - placed.y;
  takeBaselines(flow, result, y);
  return y === placed.y ? placed : { result, x, y };
}

function takeBaselines({ builder }: BlockFlow, result: LayoutResult, y: LayoutUnit): void {
  const { box, margin } = result.fragment;
  if (result.firstBaseline !== undefined) builder.firstBaseline ??= y + result.firstBaseline;
  if (result.lastBaseline !== undefined) builder.lastBaseline = y + result.lastBaseline;
  if (box.kind === 'table') return;
  if (box.kind === 'block' && box.isScrollContainer && !box.control)
    builder.inlineBlockBaseline = y + result.blockSize + margin.bottom;
  else if (result.inlineBlockBaseline !== undefined) builder.inlineBlockBaseline = y + result.inlineBlockBaseline;
}
