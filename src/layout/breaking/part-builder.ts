import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import type { Slice } from '../fragment.js';
import { NOTHING } from '../lean-lists.js';
import { isAnchored } from '../positioned/anchor-positioning.js';
import { layoutOutOfFlow } from '../positioned/out-of-flow.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import type { LayoutResult, OutOfFlowBox } from '../space.js';
import { blockSum, type LogicalRect } from '../writing-modes/logical.js';
import { toPhysicalEdges } from '../writing-modes/to-physical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';
import { strongerOf } from './break-rules.js';
import type { BreakInput, BreakOutput } from './break-token.js';
import { Breaker } from './breaker.js';
import { type PartContent, type PartSize, sizePart } from './part-size.js';

/** Makes one fragment of a box that may be broken across pages or columns. */
export class PartBuilder extends FragmentBuilder {
  readonly breaker: Breaker;
  private origin: LayoutUnit = 0;
  private isWhole = false;

  constructor(box: Box, geometry: FragmentGeometry, context: LayoutContext, input: BreakInput) {
    super(box, geometry, context);
    this.breaker = new Breaker(box, geometry, context, input);
  }

  sizeFor(content: PartContent): PartSize {
    this.origin = content.origin;
    return sizePart(this.breaker, this.geometry.edges, content);
  }

  /** `sides` says whether the fragment has the box's block-start and block-end edges. */
  finishPart(size: PartSize, contentShift: LayoutUnit = 0, sides = this.sidesOf(size)): LayoutResult {
    const { box, breaker } = this;
    const { blockSize, consumed, isAtEnd } = size;
    const { token: earlier, isFragmentainer } = breaker.input;
    const hasContentLeft = breaker.tokens.length > 0 || breaker.isBroken || breaker.hasOverflow;
    const goesOn = hasContentLeft || (!isAtEnd && !isFragmentainer);
    const isClipped =
      box.clipsOverflow && !isFragmentainer && (box.logical.overflowBlock !== 'visible' || box.style.contain.paint);
    // Overflow that is clipped must not make pages or columns.
    if (isClipped && isAtEnd && hasContentLeft && !breaker.spanner) breaker.retry = 'unbroken';
    this.isWhole = !earlier && isAtEnd;

    if (contentShift !== 0) this.shiftContent(contentShift);
    const outOfFlow = this.outOfFlow.length > 0 ? this.placeOutOfFlow(blockSize) : NOTHING;
    const result = this.resultOf(
      blockSize,
      saturate(blockSize - size.freeSpace),
      outOfFlow,
      sliceOf(box.writingMode, ...sides),
    );
    const { forcedBy, tokens: children, progress } = breaker;
    const breaks: BreakOutput = {
      token: goesOn ? { box, isBefore: false, forcedBy, consumed, isAtEnd, children, progress } : undefined,
      appeal: breaker.appeal,
      hasForcedBreak: breaker.hasForcedBreak,
      earlyBreak: breaker.earlyBreak,
      retry: breaker.retry,
      before: strongerOf(box.style.breakBefore, breaker.before),
      after: strongerOf(box.style.breakAfter, breaker.after),
      reach: Math.max(isFragmentainer ? 0 : blockSize, isClipped ? 0 : saturate(breaker.reach - this.origin)),
      shortage: breaker.shortage,
      tallestUnbreakable: breaker.tallestUnbreakable,
      spanner: breaker.spanner,
      outOfFlow: breaker.outOfFlow,
    };
    return { ...result, breaks };
  }

  /** A fixed box is repeated on each page, by the pages' own layout. */
  protected override isContained(candidate: OutOfFlowBox): boolean {
    const isPage = this.breaker.input.isFragmentainer && !candidate.inlineContainer;
    return super.isContained(candidate) && !(isPage && candidate.box.style.position === 'fixed');
  }

  /** One that may meet a break waits until all the fragmentainers are known. */
  protected override placeContained(candidate: OutOfFlowBox, area: LogicalRect, mode: WritingMode): void {
    const { breaker } = this;
    const { input } = breaker;
    if (this.isWhole && isAnchored(candidate.box) && breaker.outOfFlow.length === 0)
      return super.placeContained(candidate, area, mode);
    if (
      this.isWhole &&
      !isAnchored(candidate.box) &&
      input.fragmentainer.kind === 'page' &&
      !candidate.box.mayForceBreak
    ) {
      const { result, blockOffset } = layoutOutOfFlow(candidate, area, mode, this.context);
      const start = this.origin + blockOffset;
      const fits =
        input.offset + start >= 0 && start + Math.max(result.blockSize, result.intrinsicBlockSize) <= breaker.end;
      if (fits) return super.placeContained(candidate, area, mode);
    }
    const consumed = candidate.inlineContainer ? 0 : (input.token?.consumed ?? 0);
    breaker.outOfFlow.push({
      candidate,
      container: this.box,
      mode,
      area: { ...area, blockOffset: saturate(area.blockOffset - consumed) },
      containerInsets:
        candidate.inlineContainer || this.containingBlockOf ? undefined : blockSum(this.geometry.edges.border),
      offset: saturate(input.offset + this.origin),
      consumed,
    });
  }

  private sidesOf({ isAtEnd }: PartSize): [start: boolean, end: boolean] {
    const { clonesEdges, input } = this.breaker;
    return [clonesEdges || !input.token, clonesEdges || (isAtEnd && !input.token?.isAtEnd)];
  }
}

/** Undefined where the fragment has all of its box's edges. */
export function sliceOf(mode: WritingMode, blockStart: boolean, blockEnd: boolean): Slice | undefined {
  if (blockStart && blockEnd) return undefined;
  return { ...toPhysicalEdges({ inlineStart: true, inlineEnd: true, blockStart, blockEnd }, mode), aroundBlock: false };
}
