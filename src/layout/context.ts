import { checkpoint } from '../base/checkpoint.js';
import type { Limits } from '../base/limits.js';
import { fromPixels } from '../geometry/layout-unit.js';
import type { DocumentMode } from '../dom/node.js';
import type { FontSelector } from '../text/font-selector.js';
import type { Box, BoxKind } from './boxes/box.js';
import { agreeBeyondInline, agreeInBlock, agreeInline, type BlockFrame, type Frame } from './sizing/frame.js';
import { Sizer } from './sizing/sizer.js';
import type { ConstraintSpace, LayoutResult, MeasuredSizes } from './space.js';

/** A layout mode. */
export interface Algorithm {
  layout(box: Box, frame: Frame, context: LayoutContext): LayoutResult;
  /** The min-content and max-content inline sizes of the content box. */
  measure(box: Box, frame: BlockFrame, context: LayoutContext): MeasuredSizes;
  /** A result for a frame that differs from an earlier one only in the block axis, if that one can be reused. */
  resize?(box: Box, frame: Frame, earlier: LayoutResult): LayoutResult | undefined;
}

/** A list, newest first. Most boxes have one entry, for which an array would cost more than the entry. */
export interface Cached<Key, Value> {
  readonly frame: Key;
  readonly value: Value;
  older: Cached<Key, Value> | undefined;
}

/** Enough for the measuring and final passes of nested containers; old viewport sizes fall out. */
const MAX_CACHE_ENTRIES = 8;

/** A prime, since sizes are mostly multiples of 64. */
const RECENT_FRAMES = 509;

/** Algorithms call each other no deeper than this, which leaves the stack room for the rest. */
const MAX_CALL_DEPTH = 96;

/** Unwinds the stack, so that a deep box is laid out from the top and then found in its cache. */
class TooDeep {
  constructor(readonly work: () => unknown) {}
}

/** The way from a parent's algorithm to a child's. It keeps each box's results on the box. */
export class LayoutContext {
  /** How many times an algorithm has run. */
  runs = 0;
  private readonly recentFrames = new Array<Frame | undefined>(RECENT_FRAMES);
  private depth = 0;
  private hasUnwound = false;

  constructor(
    private readonly algorithms: Partial<Record<BoxKind, Algorithm>>,
    readonly fonts: FontSelector,
    readonly limits: Limits,
    readonly mode: DocumentMode,
  ) {}

  /** The start of a layout, of a tree of any depth. */
  layoutRoot(box: Box, space: ConstraintSpace): LayoutResult {
    const waiting: (() => unknown)[] = [];
    for (this.hasUnwound = false; ;) {
      this.depth = 0;
      try {
        if (waiting.length === 0) return this.layout(box, space);
        waiting[waiting.length - 1]();
        waiting.pop();
      } catch (thrown) {
        if (!(thrown instanceof TooDeep)) throw thrown;
        this.hasUnwound = true;
        waiting.push(thrown.work);
      }
    }
  }

  sizer(box: Box, space: ConstraintSpace): Sizer {
    return new Sizer(box, space, this);
  }

  layout(box: Box, space: ConstraintSpace): LayoutResult {
    return this.layoutIn(box, this.sizer(box, space).frame());
  }

  layoutIn(box: Box, frame: Frame): LayoutResult {
    let similar: LayoutResult | undefined;
    for (let entry = box.layouts; entry; entry = entry.older) {
      const { frame: known, value } = entry;
      if (!agreeInline(known, frame)) continue;
      if (agreeBeyondInline(known, frame)) return value;
      similar = value;
    }
    const algorithm = this.algorithms[box.kind]!;
    let result = similar && algorithm.resize?.(box, frame, similar);
    if (!result) {
      if (++this.depth > MAX_CALL_DEPTH) throw new TooDeep(this.layoutIn.bind(this, box, frame));
      result = algorithm.layout(box, frame, this);
      this.leave();
    }
    box.layouts = this.remember(box.layouts, this.shared(frame), result);
    return result;
  }

  /** For `Sizer`, which is where algorithms ask for sizes. */
  measure(box: Box, frame: BlockFrame): MeasuredSizes {
    const { contain, containIntrinsicWidth } = box.style;
    const isContained = contain.inlineSize && box.takesSizeContainment;
    let size = box.control?.inlineSize;
    if (isContained && containIntrinsicWidth !== 'none') size = fromPixels(containIntrinsicWidth);
    // A grid's explicit tracks still count, and its algorithm leaves the items out.
    else if (isContained && box.kind !== 'grid') size ??= 0;
    if (size !== undefined) return { min: size, max: size };

    if (box.sizes) return box.sizes;
    for (let entry = box.measures; entry; entry = entry.older) if (agreeInBlock(entry.frame, frame)) return entry.value;
    if (++this.depth > MAX_CALL_DEPTH) throw new TooDeep(this.measure.bind(this, box, frame));
    const sizes = this.algorithms[box.kind]!.measure(box, frame, this);
    this.leave();
    if (box.widthFollowsHeight) box.measures = this.remember(box.measures, frame, sizes);
    else box.sizes = sizes;
    return sizes;
  }

  /** An equal frame from a moment ago, if there is one: rows and cards repeat, and each would keep its own. */
  private shared(frame: Frame): Frame {
    const slot = (frame.inlineSize + 31 * (frame.blockSize ?? 1)) % RECENT_FRAMES;
    const recent = this.recentFrames[slot];
    if (recent && agreeInline(recent, frame) && agreeBeyondInline(recent, frame)) return recent;
    return (this.recentFrames[slot] = frame);
  }

  private leave(): void {
    this.depth--;
    this.runs++;
    checkpoint();
  }

  private remember<Key, Value>(older: Cached<Key, Value> | undefined, frame: Key, value: Value): Cached<Key, Value> {
    let last = older;
    for (let count = 2; last && count < MAX_CACHE_ENTRIES; count++) last = last.older;
    // After unwinding, an evicted result would be asked for again and again.
    if (last && !this.hasUnwound) last.older = undefined;
    return { frame, value, older };
  }
}
