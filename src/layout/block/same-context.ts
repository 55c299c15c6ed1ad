// A child that shares its parent's floats, and collapses margins with it.
// https://www.w3.org/TR/CSS22/box.html#collapsing-margins
import { saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { marginIn } from '../sizing/edges.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import type { PlacedResult } from '../space.js';
import { seenFrom } from '../writing-modes/orthogonal-flows.js';
import { type ChildLayout, layoutAmongFloats } from './among-floats.js';
import type { BlockFlow } from './block-flow.js';
import { Floats } from './floats.js';
import { alignedLineLeft, spaceFor } from './justification.js';

export function placeInSameContext(flow: BlockFlow, child: Box): PlacedResult {
  const geometry = flow.context.sizer(child, spaceFor(flow, child, flow.geometry.contentInline)).geometry();
  const margin = marginIn(flow.box.writingMode, geometry.edges);
  const lineLeft = alignedLineLeft(
    flow,
    child,
    geometry.inlineSize,
    saturate(flow.lineLeft + margin.lineLeft),
    saturate(flow.lineRight - margin.lineRight),
  );
  const isIsolated =
    !flow.breaker &&
    flow.floats === Floats.NONE &&
    !child.hasFloats &&
    !child.hasAnnotations &&
    flow.linesLeft === Infinity;
  const { result, output, blockStart, hasClearance } = isIsolated
    ? layoutIsolated(flow, child, geometry)
    : layoutAmongFloats(flow, child, geometry, lineLeft);

  const blockOffset =
    blockStart === undefined || flow.blockStart === undefined ? 0 : saturate(blockStart - flow.blockStart);
  const isEmpty = output.blockStart === undefined;
  const endStrut = output.endStrut.with(
    margin.blockEnd,
    child.logical.hasQuirkyMarginEnd || (isEmpty && child.logical.hasQuirkyMarginStart),
  );
  if (!isEmpty) flow.advanceTo(saturate(blockOffset + result.blockSize), endStrut);
  else flow.strut = endStrut;
  if (isEmpty && hasClearance) {
    // Its margins go on collapsing with those that follow, from where clearance has put it.
    flow.cursor = saturate(blockOffset - output.endStrut.sum);
    flow.endsInClearance = true;
  }
  flow.lineCount += output.lineCount;
  if (output.clampedAt !== undefined) flow.clampedAt = saturate(blockOffset + output.clampedAt);
  return {
    result: seenFrom(flow.box.writingMode, result),
    inlineOffset: flow.inlineOffsetOf(lineLeft, result.inlineSize),
    blockOffset,
  };
}

/** Where no float can touch the child, its result does not depend on where it is put, and so can be cached. */
function layoutIsolated(flow: BlockFlow, child: Box, geometry: FragmentGeometry): ChildLayout {
  const result = flow.context.layoutIn(child, geometry);
  const output = result.flow!;
  const strut = flow.strut.with(geometry.edges.margin.blockStart, child.logical.hasQuirkyMarginStart);
  if (output.blockStart === undefined) {
    const endStrut = strut.followedBy(output.endStrut);
    return {
      result,
      output: { ...output, endStrut },
      blockStart: saturate(flow.marginStart + endStrut.sum),
      hasClearance: false,
    };
  }
  flow.strut = strut.followedBy(output.startStrut);
  flow.settleBlockStart();
  return { result, output, blockStart: flow.nextEdge, hasClearance: false };
}
