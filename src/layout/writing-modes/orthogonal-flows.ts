// A child whose writing mode is not its parent's. https://drafts.csswg.org/css-writing-modes-4/#orthogonal-flows
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { marginIn } from '../sizing/edges.js';
import { constraintSpace, type ConstraintSpace, type LayoutResult } from '../space.js';
import type { WritingMode } from './writing-mode.js';

/** The same room along the child's axes. Its lines need a length, so where there is none they get the viewport's. */
export function turnedSpace(space: ConstraintSpace, mode: WritingMode, viewportSize: LayoutUnit): ConstraintSpace {
  const { orthogonalLimit = viewportSize } = space;
  const fallback = orthogonalLimit === 'none' ? undefined : Math.min(viewportSize, orthogonalLimit);
  return constraintSpace({
    ...space,
    writingMode: mode,
    availableInline: space.availableBlock ?? fallback,
    availableBlock: space.availableInline,
    percentInline: space.percentBlock ?? fallback,
    percentBlock: space.percentInline,
    autoInline: space.autoBlock,
    autoBlock: space.autoInline,
    fixedInline: space.fixedBlock,
    fixedBlock: space.fixedInline,
    cellBaseline: undefined,
  });
}

/** A child's result in its parent's terms. Its baselines mean nothing to lines that run or stack another way. */
export function seenFrom(mode: WritingMode, result: LayoutResult): LayoutResult {
  const own = result.edges.writingMode;
  if (own === mode) return result;
  const margin = marginIn(mode, result.edges);
  if (own.name === mode.name) return { ...result, margin };
  const isTurned = own.isOrthogonalTo(mode);
  return {
    ...result,
    own: result,
    margin,
    inlineSize: isTurned ? result.blockSize : result.inlineSize,
    blockSize: isTurned ? result.inlineSize : result.blockSize,
    intrinsicBlockSize: isTurned ? result.inlineSize : result.intrinsicBlockSize,
    firstBaseline: undefined,
    lastBaseline: undefined,
    inlineBlockBaseline: undefined,
    dependsOnBlockSize: isTurned || result.dependsOnBlockSize,
  };
}
