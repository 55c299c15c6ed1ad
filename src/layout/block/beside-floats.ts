// A child with a formatting context of its own does not overlap floats. https://www.w3.org/TR/CSS22/visuren.html#floats
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { edgesOf } from '../sizing/edges.js';
import type { LayoutResult } from '../space.js';
import type { BlockFlow, PlacedResult } from './block-flow.js';
import type { Band } from './floats.js';
import { alignedLeft, spaceFor } from './justification.js';
import { MarginStrut } from './margin-strut.js';

export function placeBesideFloats(flow: BlockFlow, child: Box): PlacedResult {
  const { style } = child;
  const { margin } = edgesOf(child, flow.frame.contentInline);
  const strut = flow.strut.with(margin.top, style.hasQuirkyMarginTop);
  const adjoiningTop = flow.marginStart + strut.sum;
  const separateTop = flow.marginStart + flow.strut.sum;
  const wasOpen = flow.top === undefined;
  const { adjoiningSides } = flow;
  const isSeparate = flow.hasAdjoiningFloatsToClear(child);
  if (wasOpen && !isSeparate) flow.strut = strut;
  flow.settleTop();
  let fit = fitBesideFloats(flow, child, wasOpen ? flow.top! : adjoiningTop);
  const hasMovedParent = wasOpen && flow.top === adjoiningTop && adjoiningTop !== separateTop;
  if (hasMovedParent && !flow.isMisplaced && fit.top > adjoiningTop) {
    // Pushed down by floats, its margin no longer moves its parent and those floats.
    flow.top = undefined;
    flow.adjoiningSides = adjoiningSides;
    flow.settleTop(separateTop, false);
    fit = fitBesideFloats(flow, child, flow.top!);
  }
  const { result } = fit;
  const y = fit.top - flow.top!;
  flow.advanceTo(y + result.blockSize, MarginStrut.EMPTY.with(margin.bottom, style.hasQuirkyMarginBottom));
  return { result, x: saturate(fit.left - flow.input.left), y };
}

function fitBesideFloats(
  flow: BlockFlow,
  child: Box,
  highest: LayoutUnit,
): { result: LayoutResult; left: LayoutUnit; top: LayoutUnit } {
  const { margin, inlineMargins } = edgesOf(child, flow.frame.contentInline);
  let band: Band = flow.bandAt(Math.max(highest, flow.floats.clearance(child.style.clear)), 0);
  for (;;) {
    // Margins may lie under floats, and negative ones reach out only where there is none.
    const isFree = band.nextTop === undefined;
    const left = isFree ? flow.left + margin.left : Math.max(band.left, flow.left + Math.max(0, margin.left));
    const right = isFree ? flow.right - margin.right : Math.min(band.right, flow.right - Math.max(0, margin.right));
    const room = isFree ? right - left : Math.max(0, right - left);
    const result = flow.context.layout(child, spaceFor(flow, child, Math.max(0, room + inlineMargins)));
    const whole = flow.bandAt(band.top, result.blockSize);
    if (whole.left > band.left || whole.right < band.right) {
      band = whole;
      continue;
    }
    const x = alignedLeft(flow, child, result.inlineSize, left, right);
    const overlaps =
      (band.left > flow.left && x < band.left) || (band.right < flow.right && x + result.inlineSize > band.right);
    if (isFree || (!overlaps && result.inlineSize <= band.right - band.left)) return { result, left: x, top: band.top };
    band = flow.bandAt(band.nextTop!, 0);
  }
}
