import { sumOf } from '../../base/sum.js';
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import { ORIGIN } from '../../geometry/rect.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { Placed } from '../fragment.js';
import { isAnchored, layoutAnchored } from '../positioned/anchor-positioning.js';
import { layoutOutOfFlow } from '../positioned/out-of-flow.js';
import { relativeOffset } from '../positioned/relative.js';
import { edgesOf } from '../sizing/edges.js';
import type { LayoutResult, OutOfFlowBox, PlacedResult } from '../space.js';
import { blockSum, inlineSum, logicalRect, type LogicalRect } from '../writing-modes/logical.js';
import { toLogicalOffset } from '../writing-modes/to-logical.js';
import { movedInBlock, PhysicalConverter } from '../writing-modes/to-physical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';
import { Appeal, isMonolithic, worseOf } from './break-rules.js';
import { type BreakToken, type Fragmentainer, reachOf } from './break-token.js';
import { logicalBoundsOf, movedBy, pathToFragment, withHoisted } from './fragment-paths.js';

// Positioned boxes break with their containing block. They are laid out once its fragments are known.
// https://drafts.csswg.org/css-position-3/#abspos-breaking

export interface PendingOutOfFlow {
  /** The static position and the area are from the container's fragment that the static position is in. */
  readonly candidate: OutOfFlowBox;
  readonly area: LogicalRect;
  readonly mode: WritingMode;
  readonly container: Box;
  /** Where the area spans all the container's fragments: what their borders take of it. */
  readonly containerInsets: LayoutUnit | undefined;
  /** Of that fragment, in its fragmentainer. */
  readonly offset: LayoutUnit;
  /** The block size of the container's earlier fragments. */
  readonly consumed: LayoutUnit;
}

/** A page or a column with its content. */
export interface Filled {
  readonly fragmentainer: Fragmentainer;
  result: LayoutResult;
}

export interface FragmentainerRun {
  readonly filled: Filled[];
  /** Adds an empty one at the end. False where there can be no more. */
  extend(): boolean;
  /** The block size of the containing block that the fragmentainers themselves make, if they do. */
  readonly rootBlockSize?: LayoutUnit;
}

/** What the positioned boxes have to say about the size of balanced columns. */
export interface OutOfFlowFit {
  shortage: LayoutUnit;
  appeal: Appeal;
}

interface Waiting {
  readonly pending: PendingOutOfFlow;
  readonly index: number;
}

export function placePendingOutOfFlow(run: FragmentainerRun, context: LayoutContext): OutOfFlowFit {
  const placer = new OutOfFlowPlacer(run, context);
  const queue = run.filled.flatMap(({ result }, index) =>
    (result.breaks?.outOfFlow ?? []).map((pending) => ({ pending, index })),
  );
  // An anchor may itself be waiting, in a later fragmentainer.
  queue.sort((a, b) => Number(isAnchored(a.pending.candidate.box)) - Number(isAnchored(b.pending.candidate.box)));
  // The queue grows on the way: a positioned box may hold others.
  for (const waiting of queue) for (const inner of placer.place(waiting)) queue.push(inner);
  return placer.fit;
}

class OutOfFlowPlacer {
  readonly fit: OutOfFlowFit = { shortage: MAX_UNIT, appeal: Appeal.PERFECT };
  /** Where each fragmentainer would start if they were all joined end to end. */
  private readonly starts: LayoutUnit[] = [0];

  constructor(
    private readonly run: FragmentainerRun,
    private readonly context: LayoutContext,
  ) {}

  /** Returns the positioned boxes inside it that now wait in turn. */
  place({ pending, index: home }: Waiting): Waiting[] {
    const { context, run } = this;
    const { candidate, mode } = pending;
    const area = this.areaOf(pending, home);
    const whole = isAnchored(candidate.box)
      ? layoutAnchored(candidate, area, mode, context, this.joinedContentOf(pending, home))
      : layoutOutOfFlow(candidate, area, mode, context);
    const start = this.startOf(home) + pending.offset + whole.blockOffset;
    const isClipped = this.isClipped(pending.container);
    const mayEnter = (index: number): boolean =>
      isClipped
        ? index < run.filled.length && this.pathTo(pending.container, index) !== undefined
        : index < run.filled.length || run.extend();

    let index = home;
    while (index > 0 && start < this.startOf(index)) index--;
    while (start >= this.startOf(index + 1) && mayEnter(index + 1)) index++;
    const inner: Waiting[] = [];
    let offset = saturate(start - this.startOf(index));
    for (let token: BreakToken | undefined; ; index++, offset = 0) {
      const { fragmentainer } = run.filled[index];
      const isWhole = isMonolithic(candidate.box, mode, fragmentainer);
      const layoutIn = (fragmentainer: Fragmentainer): LayoutResult =>
        context.layoutPart(candidate.box, whole.result.geometry, { fragmentainer, offset, token });
      let result = isWhole ? whole.result : layoutIn(fragmentainer);
      if (result.breaks?.token && !mayEnter(index + 1)) result = layoutIn({ ...fragmentainer, end: undefined });
      for (const passed of this.insert(pending, home, index, { ...whole, result, blockOffset: offset }))
        inner.push(passed);
      this.note(result, offset, fragmentainer);
      for (const pending of result.breaks?.outOfFlow ?? []) inner.push({ pending, index });
      token = result.breaks?.token;
      const end = this.startOf(index) + offset + reachOf(result);
      // On paper, what cannot break shows on the following pages.
      if (fragmentainer.kind === 'page' && !isClipped) while (end > this.startOf(run.filled.length) && run.extend());
      if (!token || !mayEnter(index + 1)) return inner;
    }
  }

  private startOf(index: number): LayoutUnit {
    const { starts, run } = this;
    while (starts.length <= index)
      starts.push(saturate(starts[starts.length - 1] + run.filled[starts.length - 1].fragmentainer.end!));
    return starts[index];
  }

  private pathTo(box: Box, index: number): Placed[] | undefined {
    return pathToFragment(this.run.filled[index].result.fragment, box);
  }

  /** What the container holds, as if its fragments were joined end to end. */
  private joinedContentOf({ container, offset, consumed }: PendingOutOfFlow, home: number): Placed[] {
    const mode = container.writingMode;
    return this.run.filled.flatMap(({ result }, index) => {
      const path = this.pathTo(container, index);
      const fragment = path && (path.at(-1)?.fragment ?? result.fragment);
      if (fragment?.kind !== 'box') return [];
      const start =
        index === home ? 0 : Math.max(saturate(this.startOf(index) - this.startOf(home) - offset), saturate(-consumed));
      return movedInBlock(
        [...fragment.children, ...fragment.hoisted],
        start,
        saturate(-logicalBoundsOf({ ...ORIGIN, fragment }, mode).blockSize),
        mode,
      );
    });
  }

  private isClipped(container: Box): boolean {
    const root = this.run.filled[0].result.fragment.box;
    for (let box = container; box !== root; box = box.parent!)
      if (box.clipsOverflow && box.logical.overflowBlock !== 'visible') return true;
    return false;
  }

  private areaOf({ area, container, containerInsets, consumed }: PendingOutOfFlow, home: number): LogicalRect {
    if (containerInsets === undefined) return area;
    let blockSize = consumed;
    for (let index = home; index < this.run.filled.length; index++) {
      const path = this.pathTo(container, index);
      if (!path) break;
      if (path.length === 0) return { ...area, blockSize: this.run.rootBlockSize! };
      blockSize = saturate(blockSize + logicalBoundsOf(path[path.length - 1], container.writingMode).blockSize);
    }
    return { ...area, blockSize: Math.max(0, saturate(blockSize - containerInsets)) };
  }

  private note(result: LayoutResult, offset: LayoutUnit, { end }: Fragmentainer): void {
    const shortage = result.breaks?.shortage ?? saturate(offset + result.blockSize - end!);
    if (shortage > 0) this.fit.shortage = Math.min(this.fit.shortage, shortage);
    this.fit.appeal = worseOf(
      this.fit.appeal,
      result.breaks?.appeal ?? (shortage > 0 ? Appeal.LAST_RESORT : Appeal.PERFECT),
    );
  }

  /** Into the container's fragment, whose clip and transform it takes, or else into the fragmentainer's own. */
  private insert(
    pending: PendingOutOfFlow,
    home: number,
    index: number,
    { result, inlineOffset, blockOffset }: PlacedResult,
  ): Waiting[] {
    const { mode, container } = pending;
    const filled = this.run.filled[index];
    const root = filled.result.fragment;
    const path = this.pathTo(container, index);
    const model = path ?? this.pathTo(container, home)!;
    const joinedStart = this.startOf(home) + pending.offset - pending.consumed;
    const containerStart = index === home || !path ? pending.offset : Math.max(0, joinedStart - this.startOf(index));
    const inParent = PhysicalConverter.atOrigin(mode).place(
      result.fragment,
      inlineOffset,
      saturate(blockOffset - containerStart),
    );
    const [own] = movedInBlock(
      [inParent],
      0,
      logicalBoundsOf(model.at(-1) ?? { ...ORIGIN, fragment: root }, mode).blockSize,
      mode,
    );
    const placed = path ? own : movedBy(own, model);
    filled.result = { ...filled.result, fragment: withHoisted(root, path ?? [], placed) };
    return result.outOfFlow.flatMap((passed) => this.passUp(movedBy(passed, [...(path ?? []), placed]), index) ?? []);
  }

  /** A fixed box has come up out of a positioned one. Its containing block may be in the fragmentainers, or outside. */
  private passUp(candidate: OutOfFlowBox, index: number): Waiting | undefined {
    const { filled } = this.run;
    const root = filled[index].result.fragment.box;
    let container = candidate.box.parent!;
    while (container !== root && !container.contains(candidate.box)) container = container.parent!;
    const home = container === root ? -1 : filled.findIndex((_, at) => this.pathTo(container, at));
    if (home < 0) {
      filled[index].result = { ...filled[index].result, outOfFlow: [...filled[index].result.outOfFlow, candidate] };
      return undefined;
    }
    const mode = container.writingMode;
    const path = this.pathTo(container, home)!;
    const placed = movedBy(path[path.length - 1], path.slice(0, -1));
    const { border } = edgesOf(container, undefined);
    const [bounds, whole] = [placed, { ...ORIGIN, fragment: filled[home].result.fragment }].map((at) =>
      logicalBoundsOf(at, mode),
    );
    const own = logicalBoundsOf({ ...placed, ...ORIGIN }, mode);
    const position = toLogicalOffset(candidate, mode);
    const point = PhysicalConverter.atOrigin(mode).point(
      saturate(position.inlineOffset - bounds.inlineOffset + own.inlineOffset),
      saturate(position.blockOffset - bounds.blockOffset + this.startOf(index) - this.startOf(home)),
    );
    const area = logicalRect(
      saturate(own.inlineOffset + border.inlineStart),
      border.blockStart,
      saturate(own.inlineSize - inlineSum(border)),
      0,
    );
    const offset = saturate(
      bounds.blockOffset -
        whole.blockOffset -
        sumOf(path, ({ fragment }) =>
          fragment.kind === 'box' ? relativeOffset(fragment.box, mode, 0, undefined).blockOffset : 0,
        ),
    );
    return {
      index: home,
      pending: {
        candidate: { ...candidate, ...point },
        area,
        mode,
        container,
        containerInsets: blockSum(border),
        offset,
        consumed: 0,
      },
    };
  }
}
