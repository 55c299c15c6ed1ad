import { checkpoint } from '../base/checkpoint.js';
import type { Limits } from '../base/limits.js';
import type { DocumentMode } from '../dom/node.js';
import { fromPixels, type LayoutUnit } from '../geometry/layout-unit.js';
import type { Size } from '../geometry/rect.js';
import type { FontSelector } from '../text/font-selector.js';
import type { ShapeImages } from './block/float-shapes.js';
import type { FlowInput } from './block/flow-state.js';
import type { Box, BoxKind } from './boxes/box.js';
import type { BreakInput } from './breaking/break-token.js';
import {
  agreeBeyondInline,
  agreeInBlock,
  agreeInline,
  type BlockGeometry,
  type FragmentGeometry,
} from './sizing/geometry.js';
import { Sizer } from './sizing/sizer.js';
import type { ConstraintSpace, LayoutResult, MeasuredSizes } from './space.js';
import { seenFrom, turnedSpace } from './writing-modes/orthogonal-flows.js';
import { toLogicalPair } from './writing-modes/to-logical.js';

/** A layout mode. */
export interface Algorithm {
  /** With `breaking`, it gives one fragment of the box. `flow` is for a block in its parent's formatting context. */
  layout(
    box: Box,
    geometry: FragmentGeometry,
    context: LayoutContext,
    breaking?: BreakInput,
    flow?: FlowInput,
  ): LayoutResult;
  /** The min-content and max-content inline sizes of the content box. */
  measure(box: Box, geometry: BlockGeometry, context: LayoutContext): MeasuredSizes;
  /** A result for a geometry that differs from an earlier one only in the block axis, if that one can be reused. */
  resize?(box: Box, geometry: FragmentGeometry, earlier: LayoutResult): LayoutResult | undefined;
}

/** A list, newest first. Most boxes have one entry, for which an array would cost more than the entry. */
export interface Cached<Key, Value> {
  readonly geometry: Key;
  readonly value: Value;
  older: Cached<Key, Value> | undefined;
}

/** Enough for the measuring and final passes of nested containers; old viewport sizes fall out. */
const MAX_CACHE_ENTRIES = 8;

/** A prime, since sizes are mostly multiples of 64. */
const RECENT_GEOMETRIES = 509;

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
  /** The initial containing block. */
  viewport: Size<LayoutUnit> = { width: 0, height: 0 };
  shapeImages: ShapeImages | undefined;
  private hasOrthogonalFlows = false;
  private readonly recentGeometries = new Array<FragmentGeometry | undefined>(RECENT_GEOMETRIES);
  private depth = 0;
  private hasUnwound = false;

  constructor(
    private readonly algorithms: Partial<Record<BoxKind, Algorithm>>,
    readonly fonts: FontSelector,
    readonly limits: Limits,
    readonly mode: DocumentMode,
  ) {}

  /** Whether the kept results can serve in this viewport. An orthogonal flow reads its size past all its ancestors. */
  holdsIn({ width, height }: Size<LayoutUnit>): boolean {
    return !this.hasOrthogonalFlows || (width === this.viewport.width && height === this.viewport.height);
  }

  /** The start of a layout, of a tree of any depth. */
  start<Result>(layout: () => Result): Result {
    const waiting: (() => unknown)[] = [];
    for (this.hasUnwound = false; ;) {
      this.depth = 0;
      try {
        if (waiting.length === 0) return layout();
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
    return seenFrom(space.writingMode, this.layoutIn(box, this.sizer(box, space).geometry()));
  }

  /** The space along the box's own axes. */
  ownSpace({ writingMode }: Box, space: ConstraintSpace): ConstraintSpace {
    if (!writingMode.isOrthogonalTo(space.writingMode)) return space;
    this.hasOrthogonalFlows = true;
    return turnedSpace(space, writingMode, toLogicalPair(this.viewport.width, this.viewport.height, writingMode)[0]);
  }

  /** The result is in the box's own writing mode. */
  layoutIn(box: Box, geometry: FragmentGeometry): LayoutResult {
    let similar: LayoutResult | undefined;
    for (let entry = box.layouts; entry; entry = entry.older) {
      const { geometry: known, value } = entry;
      if (!agreeInline(known, geometry)) continue;
      if (agreeBeyondInline(known, geometry)) return value;
      similar = value;
    }
    const algorithm = this.algorithms[box.kind]!;
    let result = similar && algorithm.resize?.(box, geometry, similar);
    if (!result) {
      if (++this.depth > MAX_CALL_DEPTH) throw new TooDeep(this.layoutIn.bind(this, box, geometry));
      result = algorithm.layout(box, geometry, this);
      this.leave();
    }
    box.layouts = this.remember(box.layouts, this.shared(geometry), result);
    return result;
  }

  /** For a block among its parent's floats. The result holds for that place alone, and is not kept. */
  layoutInFlow(box: Box, geometry: FragmentGeometry, input: FlowInput): LayoutResult {
    return this.algorithms[box.kind]!.layout(box, geometry, this, undefined, input);
  }

  /** The part of a box that goes into one page or column. It holds for that place alone too. */
  layoutPart(box: Box, geometry: FragmentGeometry, input: BreakInput, flow?: FlowInput): LayoutResult {
    const algorithm = this.algorithms[box.kind]!;
    checkpoint();
    let result = algorithm.layout(box, geometry, this, input, flow);
    if (result.breaks!.retry === 'earlier') {
      const { earlyBreak, shortage } = result.breaks!;
      result = algorithm.layout(box, geometry, this, { ...input, earlyBreak, shortage }, flow);
    }
    if (result.breaks!.retry !== 'unbroken') return result;
    const fragmentainer = { ...input.fragmentainer, kind: 'page', isOnPages: false, end: undefined } as const;
    const whole = algorithm.layout(box, geometry, this, { ...input, fragmentainer, earlyBreak: undefined }, flow);
    return { ...whole, breaks: { ...whole.breaks!, tallestUnbreakable: 0 } };
  }

  /** For `Sizer`, which is where algorithms ask for sizes. */
  measure(box: Box, geometry: BlockGeometry): MeasuredSizes {
    const { containIntrinsicInlineSize } = box.logical;
    const isContained = box.style.contain.inlineSize && box.takesSizeContainment;
    let size = box.control?.inlineSize;
    if (isContained && containIntrinsicInlineSize !== 'none') size = fromPixels(containIntrinsicInlineSize);
    // A grid's explicit tracks still count, and its algorithm leaves the items out.
    else if (isContained && box.kind !== 'grid') size ??= 0;
    if (size !== undefined) return { min: size, max: size };

    if (box.sizes) return box.sizes;
    for (let entry = box.measures; entry; entry = entry.older)
      if (agreeInBlock(entry.geometry, geometry)) return entry.value;
    if (++this.depth > MAX_CALL_DEPTH) throw new TooDeep(this.measure.bind(this, box, geometry));
    const sizes = this.algorithms[box.kind]!.measure(box, geometry, this);
    this.leave();
    if (box.inlineFollowsBlock) box.measures = this.remember(box.measures, geometry, sizes);
    else box.sizes = sizes;
    return sizes;
  }

  /** An equal geometry from a moment ago, if there is one: rows and cards repeat, and each would keep its own. */
  private shared(geometry: FragmentGeometry): FragmentGeometry {
    const slot = (geometry.inlineSize + 31 * (geometry.blockSize ?? 1)) % RECENT_GEOMETRIES;
    const recent = this.recentGeometries[slot];
    if (recent && agreeInline(recent, geometry) && agreeBeyondInline(recent, geometry)) return recent;
    return (this.recentGeometries[slot] = geometry);
  }

  private leave(): void {
    this.depth--;
    this.runs++;
    checkpoint();
  }

  private remember<Key, Value>(older: Cached<Key, Value> | undefined, geometry: Key, value: Value): Cached<Key, Value> {
    let last = older;
    for (let count = 2; last && count < MAX_CACHE_ENTRIES; count++) last = last.older;
    // After unwinding, an evicted result would be asked for again and again.
    if (last && !this.hasUnwound) last.older = undefined;
    return { geometry, value, older };
  }
}
