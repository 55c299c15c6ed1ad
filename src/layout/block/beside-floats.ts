// A child with a formatting context of its own does not overlap floats. https://www.w3.org/TR/CSS22/visuren.html#floats
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { edgesOf, marginIn } from '../sizing/edges.js';
import type { LayoutResult, PlacedResult } from '../space.js';
import { inlineSum } from '../writing-modes/logical.js';
import type { BlockFlow } from './block-flow.js';
import type { Band } from './floats.js';
import { alignedLineLeft, spaceFor } from './justification.js';
import { MarginStrut } from './margin-strut.js';

export function placeBesideFloats(flow: BlockFlow, child: Box): PlacedResult {
  const { logical } = child;
  const margin = marginIn(flow.box.writingMode, edgesOf(child, flow.geometry.contentInline));
  const strut = flow.withStartMargin(flow.strut, child, margin);
  const adjoiningStart = saturate(flow.marginStart + strut.sum);
  const separateStart = saturate(flow.marginStart + flow.strut.sum);
  const wasOpen = flow.blockStart === undefined;
  const { adjoiningSides } = flow;
  const isSeparate = flow.hasAdjoiningFloatsToClear(child);
  if (wasOpen && !isSeparate) flow.strut = strut;
  flow.settleBlockStart();
  let fit = fitBesideFloats(flow, child, wasOpen ? flow.blockStart! : adjoiningStart);
  const hasMovedParent = wasOpen && flow.blockStart === adjoiningStart && adjoiningStart !== separateStart;
  if (hasMovedParent && !flow.isMisplaced && fit.blockStart > adjoiningStart) {
    // Floats have pushed the child on, so its margin no longer collapses with its parent's, which would move them too.
    flow.blockStart = undefined;
    flow.adjoiningSides = adjoiningSides;
    flow.settleBlockStart(separateStart, false);
    fit = fitBesideFloats(flow, child, flow.blockStart!);
  }
  const { result } = fit;
  const blockOffset = saturate(fit.blockStart - flow.blockStart!);
  flow.advanceTo(
    saturate(blockOffset + result.blockSize),
    MarginStrut.EMPTY.with(margin.blockEnd, logical.hasQuirkyMarginEnd),
  );
  return { result, inlineOffset: flow.inlineOffsetOf(fit.lineLeft, result.inlineSize), blockOffset };
}

function fitBesideFloats(
  flow: BlockFlow,
  child: Box,
  earliest: LayoutUnit,
): { result: LayoutResult; lineLeft: LayoutUnit; blockStart: LayoutUnit } {
  const margin = marginIn(flow.box.writingMode, edgesOf(child, flow.geometry.contentInline));
  let band: Band = flow.bandAt(Math.max(earliest, flow.floats.clearance(flow.clearOf(child))), 0);
  for (;;) {
    // Margins may lie under floats, and negative ones reach out only where there is none.
    const isFree = band.nextBlockStart === undefined;
    const lineLeft = isFree
      ? saturate(flow.lineLeft + margin.lineLeft)
      : Math.max(band.lineLeft, saturate(flow.lineLeft + Math.max(0, margin.lineLeft)));
    const lineRight = isFree
      ? saturate(flow.lineRight - margin.lineRight)
      : Math.min(band.lineRight, saturate(flow.lineRight - Math.max(0, margin.lineRight)));
    const room = isFree ? lineRight - lineLeft : Math.max(0, lineRight - lineLeft);
    const result = flow.layoutChild(
      child,
      spaceFor(flow, child, Math.max(0, saturate(room + inlineSum(margin)))),
      band.blockStart,
    );
    const whole = flow.bandAt(band.blockStart, result.blockSize);
    if (whole.lineLeft > band.lineLeft || whole.lineRight < band.lineRight) {
      band = whole;
      continue;
    }
    const offset = alignedLineLeft(flow, child, result.inlineSize, lineLeft, lineRight);
    const overlaps =
      (band.lineLeft > flow.lineLeft && offset < band.lineLeft) ||
      (band.lineRight < flow.lineRight && offset + result.inlineSize > band.lineRight);
    if (isFree || (!overlaps && result.inlineSize <= band.lineRight - band.lineLeft))
      return { result, lineLeft: offset, blockStart: band.blockStart };
    band = flow.bandAt(band.nextBlockStart!, 0);
  }
}
