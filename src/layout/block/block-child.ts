// Places one in-flow, block-level child. https://www.w3.org/TR/CSS22/visuren.html#block-formatting
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { alignedOffset, anchorOf, inlineAxis } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import { edgesOf } from '../sizing/edges.js';
import type { Frame } from '../sizing/frame.js';
import type { ConstraintSpace, LayoutResult } from '../space.js';
import type { BlockFlow, PlacedResult } from './block-flow.js';
import { layoutBlock } from './block-layout.js';
import { type Band, Floats } from './floats.js';
import { type FlowInput, type FlowOutput, SIDE_BITS } from './flow-state.js';
import { MarginStrut } from './margin-strut.js';
import { alignMarker } from './outside-marker.js';

/** The first pass guesses, the second is forced, and a third follows where floats then split a margin off. */
const MAX_PASSES = 3;

export function placeBlockChild(flow: BlockFlow, child: Box): PlacedResult {
  const placed =
    child.kind === 'block' && !child.isFlowRoot ? placeInSameContext(flow, child) : placeBesideFloats(flow, child);
  if (flow.top === undefined) return placed;
  const { result, x } = placed;
  const y = placed.y + alignMarker(flow, placed.y, result.firstBaseline);
  flow.cursor += y - placed.y;
  takeBaselines(flow, result, y);
  return y === placed.y ? placed : { result, x, y };
}

function takeBaselines({ builder }: BlockFlow, result: LayoutResult, y: LayoutUnit): void {
  const { box, margin } = result.fragment;
  if (result.firstBaseline !== undefined) builder.firstBaseline ??= y + result.firstBaseline;
  if (result.lastBaseline !== undefined) builder.lastBaseline = y + result.lastBaseline;
  if (box.kind === 'table') return;
  if (box.kind === 'block' && box.isScrollContainer && !box.control)
    builder.inlineBlockBaseline = y + result.blockSize + margin.bottom;
  else if (result.inlineBlockBaseline !== undefined) builder.inlineBlockBaseline = y + result.inlineBlockBaseline;
}

function justificationOf(flow: BlockFlow, child: Box): ComputedStyle['justifySelf'] | undefined {
  if (!child.element) return undefined;
  const alignment = child.style.justifySelf.keyword === 'auto' ? flow.box.style.justifyItems : child.style.justifySelf;
  return alignment.keyword === 'normal' ? undefined : alignment;
}

function spaceFor(flow: BlockFlow, child: Box, availableInline: LayoutUnit): ConstraintSpace {
  const { availableBlock, percentInline, percentBlock } = flow.childSpace;
  const keyword = justificationOf(flow, child)?.keyword;
  const fills = keyword === undefined && !child.control;
  const autoInline = keyword === 'stretch' ? 'stretch' : fills ? 'weak-stretch' : 'fit-content';
  return { availableInline, availableBlock, percentInline, percentBlock, autoInline };
}

/** The left edge of a border box between two edges that its margins are already taken from. */
function alignedLeft(
  flow: BlockFlow,
  child: Box,
  inlineSize: LayoutUnit,
  left: LayoutUnit,
  right: LayoutUnit,
): LayoutUnit {
  const free = right - left - inlineSize;
  if (free === 0) return left;
  const { direction, textAlign } = flow.box.style;
  const isRtl = direction === 'rtl';
  const isStartAuto = (isRtl ? child.style.marginRight : child.style.marginLeft) === 'auto';
  const isEndAuto = (isRtl ? child.style.marginLeft : child.style.marginRight) === 'auto';
  const alignment = justificationOf(flow, child);
  let offset = 0;
  if (isStartAuto || isEndAuto) offset = alignedOffset(free, isStartAuto ? (isEndAuto ? 0.5 : 1) : 0, true);
  else if (alignment && alignment.keyword !== 'last baseline')
    offset = alignedOffset(
      free,
      anchorOf(alignment.keyword, inlineAxis(flow.box.style, child.style)),
      alignment.overflow === 'safe',
    );
  else if (textAlign === '-webkit-center') offset = alignedOffset(free, 0.5, true);
  else if (textAlign === (isRtl ? '-webkit-left' : '-webkit-right')) offset = alignedOffset(free, 1, true);
  return isRtl ? right - offset - inlineSize : left + offset;
}

function clearsAdjoiningFloats(flow: BlockFlow, child: Box): boolean {
  return (flow.adjoiningSides & SIDE_BITS[child.style.clear]) !== 0;
}

function placeInSameContext(flow: BlockFlow, child: Box): PlacedResult {
  const { style } = child;
  const frame = flow.context.sizer(child, spaceFor(flow, child, flow.frame.contentInline)).frame();
  const { margin } = frame.edges;
  const left = alignedLeft(flow, child, frame.inlineSize, flow.left + margin.left, flow.right - margin.right);
  const isIsolated = flow.floats === Floats.NONE && !child.hasFloats && flow.linesLeft === Infinity;
  const { result, output, top, hasClearance } = isIsolated
    ? layoutIsolated(flow, child, frame)
    : layoutAmongFloats(flow, child, frame, left);

  const y = top === undefined || flow.top === undefined ? 0 : top - flow.top;
  const isEmpty = output.top === undefined;
  const endStrut = output.endStrut.with(
    margin.bottom,
    style.hasQuirkyMarginBottom || (isEmpty && style.hasQuirkyMarginTop),
  );
  if (!isEmpty) flow.advanceTo(y + result.blockSize, endStrut);
  else flow.strut = endStrut;
  if (isEmpty && hasClearance) {
    // Its margins go on collapsing with those that follow, from where clearance has put it.
    flow.cursor = y - output.endStrut.sum;
    flow.endsInClearance = true;
  }
  flow.lineCount += output.lineCount;
  if (output.clampedAt !== undefined) flow.clampedAt = y + output.clampedAt;
  return { result, x: left - flow.input.left, y };
}

interface ChildLayout {
  readonly result: LayoutResult;
  readonly output: FlowOutput;
  /** Also of an empty child, once the parent's is known. */
  readonly top: LayoutUnit | undefined;
  readonly hasClearance: boolean;
}

function layoutIsolated(flow: BlockFlow, child: Box, frame: Frame): ChildLayout {
  const result = flow.context.layoutIn(child, frame);
  const output = result.flow!;
  const strut = flow.strut.with(frame.edges.margin.top, child.style.hasQuirkyMarginTop);
  if (output.top === undefined) {
    const endStrut = strut.followedBy(output.endStrut);
    return { result, output: { ...output, endStrut }, top: flow.marginStart + endStrut.sum, hasClearance: false };
  }
  flow.strut = strut.followedBy(output.startStrut);
  flow.settleTop();
  return { result, output, top: flow.nextEdge, hasClearance: false };
}

function layoutAmongFloats(flow: BlockFlow, child: Box, frame: Frame, left: LayoutUnit): ChildLayout {
  const { style } = child;
  const mustClear = clearsAdjoiningFloats(flow, child);
  if (mustClear) flow.settleTop();
  const ownStrut = (strut: MarginStrut): MarginStrut => strut.with(frame.edges.margin.top, style.hasQuirkyMarginTop);
  const inputFor = (strut: MarginStrut, forcedTop: LayoutUnit | undefined): FlowInput => {
    const isOpen = flow.top === undefined;
    const clearance = Math.max(flow.floats.clearance(style.clear), isOpen ? flow.input.clearance : -Infinity);
    return {
      floats: flow.floats,
      left,
      cursor: flow.marginStart,
      strut,
      clearance,
      guessedTop: forcedTop ?? Math.max(clearance, isOpen ? flow.input.guessedTop : flow.marginStart + strut.sum),
      isTopForced: forcedTop !== undefined || (isOpen && flow.input.isTopForced),
      adjoiningSides: flow.adjoiningSides,
      linesLeft: flow.linesLeft,
    };
  };
  // Clearance past floats that adjoin it puts a block right below them, whatever its margins.
  let input = inputFor(ownStrut(flow.strut), mustClear ? flow.floats.clearance(style.clear) : undefined);
  let hasClearance = mustClear;
  for (let pass = 1; ; pass++) {
    const result = layoutBlock(child, frame, flow.context, input);
    const output = result.flow!;
    let { top } = output;
    if (top !== undefined) {
      const isPushedAlone = output.isPushedByFloats && input.clearance > flow.input.clearance;
      if (isPushedAlone) flow.settleTop();
      else if (flow.top === undefined) {
        flow.adjoiningSides |= output.isMisplaced ? SIDE_BITS.both : 0;
        flow.settleTop(top, false);
        flow.isPushedByFloats = output.isPushedByFloats;
      }
    } else {
      top = flow.marginStart + output.endStrut.sum;
      hasClearance ||= style.clear !== 'none' && top < flow.floats.clearance(style.clear);
      if (hasClearance) {
        flow.settleTop();
        top = flow.floats.clearance(style.clear);
      }
    }
    const strut = hasClearance && output.top === undefined ? ownStrut(MarginStrut.EMPTY) : input.strut;
    const isStale =
      output.isMisplaced ||
      (flow.top !== undefined && output.adjoiningSides !== 0 && top !== input.guessedTop) ||
      strut.sum !== input.strut.sum;
    if (isStale && !flow.isMisplaced && pass < MAX_PASSES) {
      input = inputFor(strut, top);
      continue;
    }
    flow.floats = output.floats;
    if (flow.top === undefined) flow.adjoiningSides = output.adjoiningSides;
    return { result, output, top, hasClearance };
  }
}

/** A box with a formatting context of its own does not overlap floats. */
function placeBesideFloats(flow: BlockFlow, child: Box): PlacedResult {
  const { style } = child;
  const { margin } = edgesOf(child, flow.frame.contentInline);
  const strut = flow.strut.with(margin.top, style.hasQuirkyMarginTop);
  const adjoiningTop = flow.marginStart + strut.sum;
  const separateTop = flow.marginStart + flow.strut.sum;
  const wasOpen = flow.top === undefined;
  const { adjoiningSides } = flow;
  const isSeparate = clearsAdjoiningFloats(flow, child);
  if (wasOpen && !isSeparate) flow.strut = strut;
  flow.settleTop();
  let fit = fitBesideFloats(flow, child, wasOpen ? flow.top! : adjoiningTop);
  if (
    wasOpen &&
    !flow.isMisplaced &&
    fit.top > flow.top! &&
    flow.top === adjoiningTop &&
    adjoiningTop !== separateTop
  ) {
    // Pushed down by floats, its margin no longer moves its parent and those floats.
    flow.top = undefined;
    flow.adjoiningSides = adjoiningSides;
    flow.settleTop(separateTop, false);
    fit = fitBesideFloats(flow, child, flow.top!);
  }
  const { result } = fit;
  const y = fit.top - flow.top!;
  flow.advanceTo(y + result.blockSize, MarginStrut.EMPTY.with(margin.bottom, style.hasQuirkyMarginBottom));
  return { result, x: saturate(fit.left - flow.input.left), y };
}

function fitBesideFloats(
  flow: BlockFlow,
  child: Box,
  highest: LayoutUnit,
): { result: LayoutResult; left: LayoutUnit; top: LayoutUnit } {
  const { margin, inlineMargins } = edgesOf(child, flow.frame.contentInline);
  let band: Band = flow.bandAt(Math.max(highest, flow.floats.clearance(child.style.clear)), 0);
  for (;;) {
    // Margins may lie under floats, and negative ones reach out only where there is none.
    const isFree = band.nextTop === undefined;
    const left = isFree ? flow.left + margin.left : Math.max(band.left, flow.left + Math.max(0, margin.left));
    const right = isFree ? flow.right - margin.right : Math.min(band.right, flow.right - Math.max(0, margin.right));
    const result = flow.context.layout(
      child,
      spaceFor(flow, child, Math.max(0, (isFree ? right - left : Math.max(0, right - left)) + inlineMargins)),
    );
    const whole = flow.bandAt(band.top, result.blockSize);
    if (whole.left > band.left || whole.right < band.right) {
      band = whole;
      continue;
    }
    const x = alignedLeft(flow, child, result.inlineSize, left, right);
    const overlaps =
      (band.left > flow.left && x < band.left) || (band.right < flow.right && x + result.inlineSize > band.right);
    if (isFree || (!overlaps && result.inlineSize <= band.right - band.left)) return { result, left: x, top: band.top };
    band = flow.bandAt(band.nextTop!, 0);
  }
}
