import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { type FragmentGeometry, spaceWithin } from '../sizing/geometry.js';
import {
  type ConstraintSpace,
  type LayoutResult,
  outerBlockSizeOf,
  outerInlineSizeOf,
  type PlacedResult,
} from '../space.js';
import type { Band, Floats } from './floats.js';
import { type FlowInput, ISOLATED, SIDE_BITS } from './flow-state.js';
import { MarginStrut } from './margin-strut.js';

/**
 * How far the layout of one block container has come. Its own block start stays unknown for as long as
 * the margins of its children may still collapse with its own.
 */
export class BlockFlow {
  readonly builder: FragmentBuilder;
  readonly childSpace: ConstraintSpace;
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
  /** An outside list marker that still waits for a baseline to stand on. */
  marker: LayoutResult | undefined;

  constructor(
    readonly box: Box,
    readonly geometry: FragmentGeometry,
    readonly context: LayoutContext,
    readonly input: FlowInput,
  ) {
    const { insets } = geometry.edges;
    this.builder = new FragmentBuilder(box, geometry, context);
    this.builder.inlineBlockBaseline = undefined;
    this.childSpace = spaceWithin(geometry);
    this.lineLeft = input.lineLeft + insets.lineLeft;
    this.lineRight = this.lineLeft + geometry.contentInline;
    this.cursor = insets.blockStart;
    this.strut = input.strut;
    this.floats = input.floats;
    this.adjoiningSides = input.adjoiningSides;
    if (box.isFlowRoot || insets.blockStart > 0) this.settleBlockStart();
    if (this.isQuirkyContainer) this.strut = this.strut.followedBy(MarginStrut.DROPPING_QUIRKY);
  }

  get isQuirkyContainer(): boolean {
    return this.context.mode === 'quirks' && (this.box.isTableCell || this.box.element?.isHtml('body') === true);
  }

  /** Where the pending margins begin, in the formatting context. */
  get marginStart(): LayoutUnit {
    return this.blockStart === undefined ? this.input.cursor : this.blockStart + this.cursor;
  }

  /** Where content would go now, in the formatting context. */
  get nextEdge(): LayoutUnit {
    return this.blockStart === undefined
      ? this.input.guessedBlockStart
      : this.blockStart + this.cursor + this.strut.sum;
  }

  /** The block start, or the guess that stands in for it. */
  get origin(): LayoutUnit {
    return this.blockStart ?? this.input.guessedBlockStart;
  }

  /** The padding before the content, and where there is no border the margin too. */
  get blankBeforeContent(): LayoutUnit {
    const { margin, border, padding } = this.geometry.edges;
    return (
      padding.blockStart +
      (border.blockStart === 0 ? Math.max(0, this.input === ISOLATED ? margin.blockStart : this.input.strut.sum) : 0)
    );
  }

  get linesLeft(): number {
    return this.input.linesLeft - this.lineCount;
  }

  hasAdjoiningFloatsToClear(child: Box): boolean {
    return (this.adjoiningSides & SIDE_BITS[child.style.clear]) !== 0;
  }

  /** Ends the collapsing of margins through the block-start edge, if it has not ended yet. */
  settleBlockStart(blockStart: LayoutUnit = this.input.cursor + this.strut.sum, obeysForce = true): void {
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

  /** The inline offset within this block of something whose line-left edge is here in the formatting context. */
  inlineOffsetOf(lineLeft: LayoutUnit, inlineSize: LayoutUnit): LayoutUnit {
    return this.builder.inlineOffsetOf(lineLeft - this.input.lineLeft, inlineSize);
  }

  /** At `blockStart` in the formatting context, or as soon after it as the other floats allow. */
  placeFloat(result: LayoutResult, blockStart: LayoutUnit): PlacedResult {
    const { margin, fragment } = result;
    const inlineSize = outerInlineSizeOf(result);
    const area = this.floats.place(
      fragment.style,
      inlineSize,
      outerBlockSizeOf(result),
      blockStart,
      this.lineLeft,
      this.lineRight,
    );
    this.floats = this.floats.with(area);
    if (this.blockStart === undefined) this.adjoiningSides |= SIDE_BITS[area.side];
    const lineLeft = area.side === 'left' ? area.lineLeft : area.lineRight - inlineSize;
    return {
      result,
      inlineOffset: this.inlineOffsetOf(lineLeft + margin.lineLeft, result.inlineSize),
      blockOffset: area.blockStart + margin.blockStart - this.origin,
    };
  }
}
