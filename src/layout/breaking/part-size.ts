import { type LayoutUnit, MAX_UNIT, saturate, UNITS_PER_PIXEL } from '../../geometry/layout-unit.js';
import type { BoxEdges } from '../sizing/edges.js';
import { Appeal } from './break-rules.js';
import type { Breaker } from './breaker.js';

// How much of a box's block size falls to one of its fragments. https://drafts.csswg.org/css-break-4/#box-splitting

export interface PartContent {
  /** Of the fragment's start, from the breaker's origin. */
  readonly origin: LayoutUnit;
  /** From the fragment's start, before the block-end border and padding. */
  readonly contentEnd: LayoutUnit;
  /** The block size of the whole box, for a size by content. */
  sizeFor(intrinsic: LayoutUnit): LayoutUnit;
  /** A float that the box has to hold goes on in the next fragmentainer. */
  readonly awaitsFloats?: boolean;
  /** Where content breaks, the fragment ends with it and not with the fragmentainer. */
  readonly endsWithContent?: boolean;
}

export interface PartSize {
  readonly blockSize: LayoutUnit;
  /** What the content leaves of it. */
  readonly freeSpace: LayoutUnit;
  /** Of this fragment and the earlier ones, without cloned edges. */
  readonly consumed: LayoutUnit;
  /** The box ends in this fragment, or has ended before. */
  readonly isAtEnd: boolean;
}

export function sizePart(breaker: Breaker, { insets }: BoxEdges, content: PartContent): PartSize {
  const { input, clonesEdges } = breaker;
  const { token, leastSize = 0, mayGrow } = input;
  const consumed = token?.consumed ?? 0;
  const { end } = input.fragmentainer;
  const room = end === undefined ? MAX_UNIT : Math.max(0, saturate(end - input.offset - content.origin));
  if (token?.isAtEnd) return { blockSize: 0, freeSpace: 0, consumed, isAtEnd: true };
  if (input.isFragmentainer) {
    const blockSize = end === undefined ? content.contentEnd : room;
    return { blockSize, freeSpace: 0, consumed: saturate(consumed + blockSize), isAtEnd: false };
  }

  const isBroken = breaker.isBroken || content.awaitsFloats === true;
  const fillsRoom = isBroken && end !== undefined && !breaker.spanner && !content.endsWithContent;
  const contentEnd = Math.max(content.contentEnd, fillsRoom ? room - (clonesEdges ? insets.blockEnd : 0) : 0);
  const intrinsic = saturate(contentEnd + insets.blockEnd);
  const clonedStart = token ? breaker.startInset : 0;
  const totalFor = (size: LayoutUnit): LayoutUnit => Math.max(content.sizeFor(size), leastSize, mayGrow ? size : 0);
  const total = totalFor(saturate(consumed + intrinsic - clonedStart));
  const wanted = Math.max(0, saturate(total - consumed + clonedStart));
  const part = (blockSize: LayoutUnit, isAtEnd: boolean): PartSize => ({
    blockSize,
    freeSpace: saturate(blockSize - (isAtEnd || clonesEdges ? intrinsic : contentEnd)),
    consumed: saturate(consumed + blockSize - clonedStart - (clonesEdges && !isAtEnd ? insets.blockEnd : 0)),
    isAtEnd,
  });
  const withoutEnd = (size: LayoutUnit): LayoutUnit =>
    clonesEdges ? size : Math.max(0, saturate(size - insets.blockEnd));

  breaker.tallestUnbreakable = Math.max(breaker.tallestUnbreakable, breaker.startInset, insets.blockEnd);
  if (breaker.spanner) return part(withoutEnd(Math.min(wanted, intrinsic)), false);
  if (end === undefined) return isBroken ? part(withoutEnd(Math.min(wanted, intrinsic)), false) : part(wanted, true);
  if (wanted <= room) {
    const isAtEnd = !isBroken || totalFor(MAX_UNIT) <= total;
    return part(isAtEnd || fillsRoom ? wanted : withoutEnd(wanted), isAtEnd);
  }

  // What cannot break overflows the fragmentainer. The last resort is a break before the block-end border and padding.
  const cutOff = wanted > insets.blockEnd && !clonesEdges ? insets.blockEnd : 0;
  const unbroken = Math.max(
    room,
    saturate(intrinsic - cutOff),
    clonesEdges ? saturate(breaker.startInset + insets.blockEnd + UNITS_PER_PIXEL) : 0,
  );
  const blockSize = Math.min(saturate(wanted - cutOff), unbroken);
  if (!isBroken && leastSize < MAX_UNIT)
    noteBreakInOwnSize(breaker, saturate(wanted - room), room < breaker.startInset, wanted <= intrinsic);
  return part(blockSize, blockSize === wanted && (!isBroken || totalFor(MAX_UNIT) <= total));
}

/** A break is fine in the gap between the content and the end of the box, but not in borders or padding. */
function noteBreakInOwnSize(breaker: Breaker, shortage: LayoutUnit, isInStart: boolean, hasNoGap: boolean): void {
  if (breaker.tokens.length > 0 || breaker.hasOverflow) return;
  breaker.lacks(shortage);
  // A cell does not look for an earlier break: its row moves on whole.
  if (hasNoGap && breaker.earlyBreak && !breaker.input.earlyBreak && !breaker.box.isTableCell)
    breaker.retry = 'earlier';
  if (isInStart || hasNoGap) breaker.appeal = Appeal.LAST_RESORT;
}
