import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { BreakInput } from '../breaking/break-token.js';
import type { Breaker } from '../breaking/breaker.js';
import { PartBuilder } from '../breaking/part-builder.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { type FragmentGeometry, spaceWithin } from '../sizing/geometry.js';
import type { ConstraintSpace, LayoutResult } from '../space.js';
import type { LogicalEdges } from '../writing-modes/logical.js';
import type { Band, Clear, Floats } from './floats.js';
import { type FlowInput, ISOLATED, SIDE_BITS } from './flow-state.js';
import { MarginStrut } from './margin-strut.js';

/**
 * How far the layout of one block container has come. Its own block start stays unknown for as long as
 * the margins of its children may still collapse with its own.
 */
export class BlockFlow {
  readonly builder: FragmentBuilder;
  /** Undefined where the block cannot break. Its offsets are those of the formatting context. */
  readonly breaker: Breaker | undefined;
  readonly childSpace: ConstraintSpace;
  /** From this fragment's start to its content box. */
  readonly contentStart: LayoutUnit;
  /** The content box's edges, in the formatting context. */
  readonly lineLeft: LayoutUnit;
  readonly lineRight: LayoutUnit;
  blockStart: LayoutUnit | undefined;
  /** The end of the content so far, from this block's start, without the margins in `strut`. */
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
  /** The last child in the flow, in this fragment. */
  previous: Box | undefined;
  /** An outside list marker that still waits for a baseline to stand on. */
  marker: LayoutResult | undefined;

  constructor(
    readonly box: Box,
    readonly geometry: FragmentGeometry,
    readonly context: LayoutContext,
    readonly input: FlowInput,
    breaking: BreakInput | undefined,
  ) {
    const { insets } = geometry.edges;
    const part = breaking && new PartBuilder(box, geometry, context, breaking);
    this.builder = part ?? new FragmentBuilder(box, geometry, context);
    this.breaker = part?.breaker;
    this.builder.inlineBlockBaseline = undefined;
    this.childSpace = spaceWithin(geometry);
    this.lineLeft = saturate(input.lineLeft + insets.lineLeft);
    this.lineRight = saturate(this.lineLeft + geometry.contentInline);
    this.cursor = this.contentStart = this.breaker?.startInset ?? insets.blockStart;
    this.strut = input.strut;
    this.floats = input.floats;
    this.adjoiningSides = input.adjoiningSides;
    if (box.isFlowRoot || insets.blockStart > 0 || breaking?.token) this.settleBlockStart();
    if (this.isQuirkyContainer) this.strut = this.strut.followedBy(MarginStrut.DROPPING_QUIRKY);
  }

  get isQuirkyContainer(): boolean {
    return this.context.mode === 'quirks' && (this.box.isTableCell || this.box.element?.isHtml('body') === true);
  }

  /** Where the pending margins begin, in the formatting context. */
  get marginStart(): LayoutUnit {
    return this.blockStart === undefined ? this.input.cursor : saturate(this.blockStart + this.cursor);
  }

  /** Where content would go now, in the formatting context. */
  get nextEdge(): LayoutUnit {
    return this.blockStart === undefined
      ? this.input.guessedBlockStart
      : saturate(this.blockStart + this.cursor + this.strut.sum);
  }

  /** The block start, or the guess that stands in for it. */
  get origin(): LayoutUnit {
    return this.blockStart ?? this.input.guessedBlockStart;
  }

  /** The padding before the content, and where there is no border the margin too. */
  get blankBeforeContent(): LayoutUnit {
    const { margin, border, padding } = this.geometry.edges;
    return saturate(
      padding.blockStart +
        (border.blockStart === 0 ? Math.max(0, this.input === ISOLATED ? margin.blockStart : this.input.strut.sum) : 0),
    );
  }

  get linesLeft(): number {
    return this.input.linesLeft - this.lineCount;
  }

  /** Whether nothing more may be added to this fragment. */
  get isStopped(): boolean {
    return this.isMisplaced || this.breaker?.isBroken === true;
  }

  /** A child that has begun in an earlier fragment has no clearance here, and no block-start margin. */
  clearOf(child: Box): Clear {
    return this.breaker?.tokenOf(child) ? 'none' : child.style.clear;
  }

  withStartMargin(strut: MarginStrut, child: Box, margin: LogicalEdges): MarginStrut {
    return this.breaker?.tokenOf(child) ? strut : strut.with(margin.blockStart, child.logical.hasQuirkyMarginStart);
  }

  /** For a child that is a formatting context of its own, with its border box at this offset in this one. */
  layoutChild(child: Box, space: ConstraintSpace, blockStart: LayoutUnit): LayoutResult {
    return this.breaker ? this.breaker.layoutChild(child, space, blockStart) : this.context.layout(child, space);
  }

  hasAdjoiningFloatsToClear(child: Box): boolean {
    return (this.adjoiningSides & SIDE_BITS[this.clearOf(child)]) !== 0;
  }

  /** Ends the collapsing of margins through the block-start edge, if it has not ended yet. */
  settleBlockStart(blockStart: LayoutUnit = saturate(this.input.cursor + this.strut.sum), obeysForce = true): void {
    if (this.blockStart !== undefined) return;
    const { clearance, guessedBlockStart, isGuessForced } = this.input;
    const unpushed = isGuessForced && obeysForce ? guessedBlockStart : blockStart;
    this.blockStart = Math.max(unpushed, clearance);
    this.isPushedByFloats = Math.min(blockStart, unpushed) < clearance;
    this.isMisplaced = this.adjoiningSides !== 0 && this.blockStart !== guessedBlockStart;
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

  bandAt(blockStart: LayoutUnit, blockSize: LayoutUnit): Band {
    return this.floats.band(blockStart, blockSize, this.lineLeft, this.lineRight);
  }

  lineBandAt(blockStart: LayoutUnit, blockSize: LayoutUnit): Band {
    return this.floats.band(blockStart, blockSize, this.lineLeft, this.lineRight, true);
  }

  /** The inline offset within this block of something whose line-left edge is here in the formatting context. */
  inlineOffsetOf(lineLeft: LayoutUnit, inlineSize: LayoutUnit): LayoutUnit {
    return this.builder.inlineOffsetOf(saturate(lineLeft - this.input.lineLeft), inlineSize);
  }
}
