import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { type Frame, spaceWithin } from '../sizing/frame.js';
import type { ConstraintSpace, LayoutResult } from '../space.js';
import type { Band, Floats } from './floats.js';
import { type FlowInput, SIDE_BITS } from './flow-state.js';
import { MarginStrut } from './margin-strut.js';

/** A child's border box, from the corner of its parent's. */
export interface PlacedResult {
  readonly result: LayoutResult;
  readonly x: LayoutUnit;
  readonly y: LayoutUnit;
}

/**
 * How far the layout of one block container has come. Its own top stays unknown for as long as
 * the margins of its children may still collapse with its own.
 */
export class BlockFlow {
  readonly builder: FragmentBuilder;
  readonly childSpace: ConstraintSpace;
  /** The content box's edges, in the formatting context. */
  readonly left: LayoutUnit;
  readonly right: LayoutUnit;
  top: LayoutUnit | undefined;
  /** The end of the content so far, from this block's top, without the margins in `strut`. */
  cursor: LayoutUnit;
  strut: MarginStrut;
  startStrut = MarginStrut.EMPTY;
  floats: Floats;
  adjoiningSides: number;
  isPushedByFloats = false;
  isMisplaced = false;
  /** The pending margins are those of an empty block with clearance, and so stay inside this one. */
  endsInClearance = false;
  lineCount = 0;
  clampedAt: LayoutUnit | undefined;
  /** An outside list marker that still waits for a baseline to stand on. */
  marker: LayoutResult | undefined;

  constructor(
    readonly box: Box,
    readonly frame: Frame,
    readonly context: LayoutContext,
    readonly input: FlowInput,
  ) {
    const { border, padding, insets } = frame.edges;
    this.builder = new FragmentBuilder(box, frame, context);
    this.builder.inlineBlockBaseline = undefined;
    this.childSpace = spaceWithin(frame);
    this.left = input.left + border.left + padding.left;
    this.right = this.left + frame.contentInline;
    this.cursor = insets.blockStart;
    this.strut = input.strut;
    this.floats = input.floats;
    this.adjoiningSides = input.adjoiningSides;
    if (box.isFlowRoot || insets.blockStart > 0) this.settleTop();
    if (this.isQuirkyContainer) this.strut = this.strut.followedBy(MarginStrut.DROPPING_QUIRKY);
  }

  get isQuirkyContainer(): boolean {
    return this.context.mode === 'quirks' && (this.box.isTableCell || this.box.element?.isHtml('body') === true);
  }

  /** Where the pending margins begin, in the formatting context. */
  get marginStart(): LayoutUnit {
    return this.top === undefined ? this.input.cursor : this.top + this.cursor;
  }

  /** Where content would go now, in the formatting context. */
  get nextEdge(): LayoutUnit {
    return this.top === undefined ? this.input.guessedTop : this.top + this.cursor + this.strut.sum;
  }

  /** The top, or the guess that stands in for it. */
  get origin(): LayoutUnit {
    return this.top ?? this.input.guessedTop;
  }

  get linesLeft(): number {
    return this.input.linesLeft - this.lineCount;
  }

  hasAdjoiningFloatsToClear(child: Box): boolean {
    return (this.adjoiningSides & SIDE_BITS[child.style.clear]) !== 0;
  }

  /** Ends the collapsing of margins through the top edge, if it has not ended yet. */
  settleTop(top: LayoutUnit = this.input.cursor + this.strut.sum, obeysForce = true): void {
    if (this.top !== undefined) return;
    const { clearance, guessedTop, isTopForced } = this.input;
    const unpushed = isTopForced && obeysForce ? guessedTop : top;
    this.top = Math.max(unpushed, clearance);
    this.isPushedByFloats = Math.min(top, unpushed) < clearance;
    this.isMisplaced = this.adjoiningSides !== 0 && this.top !== guessedTop;
    this.adjoiningSides = 0;
    this.startStrut = this.strut;
    this.strut = MarginStrut.EMPTY;
  }

  /** Moves on to the end of something that margins do not collapse through. */
  advanceTo(cursor: LayoutUnit, strut: MarginStrut = MarginStrut.EMPTY): void {
    this.cursor = cursor;
    this.strut = strut;
    this.endsInClearance = false;
  }

  bandAt(top: LayoutUnit, height: LayoutUnit): Band {
    return this.floats.band(top, height, this.left, this.right);
  }

  /** At `top` in the formatting context, or as little below as the other floats allow. */
  placeFloat(result: LayoutResult, top: LayoutUnit): PlacedResult {
    const { margin, style } = result.fragment;
    const width = result.inlineSize + margin.left + margin.right;
    const area = this.floats.place(
      style,
      width,
      result.blockSize + margin.top + margin.bottom,
      top,
      this.left,
      this.right,
    );
    this.floats = this.floats.with(area);
    if (this.top === undefined) this.adjoiningSides |= SIDE_BITS[area.side];
    const left = area.side === 'left' ? area.left : area.right - width;
    return { result, x: left + margin.left - this.input.left, y: area.top + margin.top - this.origin };
  }
}
