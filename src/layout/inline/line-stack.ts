// Finds a line's block size, and the inline box that each of its pieces is in.
import { divide, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { BlockFlow } from '../block/block-flow.js';
import type { Box } from '../boxes/box.js';
import { insetsIn } from '../sizing/edges.js';
import { type LayoutResult, outerBlockSizeOf } from '../space.js';
import type { LogicalStyle } from '../writing-modes/to-logical.js';
import { isSolidEdge } from './item-sizes.js';
import type { LineContent, Piece } from './line-content.js';
import { AlignedBox } from './vertical-align.js';

/** Something that has a place on the line. An inline box without content is there by its own edge. */
export interface Leaf {
  readonly piece: Piece;
  readonly parent: AlignedBox;
  readonly level: number;
  readonly levelBefore: number | undefined;
  /** Its place in logical order. */
  readonly order: number;
  readonly atomic?: { readonly result: LayoutResult; readonly aligned: AlignedBox };
}

export interface LineStack {
  readonly root: AlignedBox;
  readonly leaves: Leaf[];
  /** Nothing on it gives it a size or stops margins from collapsing. */
  readonly isEmpty: boolean;
  readonly blockSize: LayoutUnit;
  /** The inline boxes that go on to the next line, outermost first. */
  readonly stillOpen: Box[];
}

/** From the block start of the border box. */
function ownBaselineOf({
  fragment: { box },
  firstBaseline,
  lastBaseline,
  inlineBlockBaseline,
}: LayoutResult): LayoutUnit | undefined {
  const { baselineSource } = box.style;
  if (box.control?.baseline === 'margin-edge') return undefined;
  if (baselineSource !== 'auto') return baselineSource === 'first' ? firstBaseline : lastBaseline;
  return box.kind === 'block' && !box.control && box.isScrollContainer ? undefined : inlineBlockBaseline;
}

/** How far the margin box of an atomic inline reaches over its baseline. */
export function ascentOfAtomic(result: LayoutResult, { writingMode, hasCentralBaseline }: LogicalStyle): LayoutUnit {
  const { blockSize, margin, edges } = result;
  const standsOn = result.fragment.box.control?.baseline;
  const baseline = standsOn === 'border-edge' ? undefined : ownBaselineOf(result);
  if (baseline !== undefined)
    return saturate(margin.lineOver + (writingMode.hasFlippedLines ? blockSize - baseline : baseline));
  const outerSize = outerBlockSizeOf(result);
  if (hasCentralBaseline) return saturate(outerSize - divide(outerSize, 2));
  if (standsOn === 'content-edge')
    return saturate(margin.lineOver + blockSize - insetsIn(writingMode, edges).lineUnder);
  return standsOn === 'border-edge' ? saturate(margin.lineOver + blockSize) : outerSize;
}

function isEmptyLine({ pieces }: LineContent, flow: BlockFlow): boolean {
  const isReal = ({ item, start, end }: Piece): boolean =>
    start < end ||
    ((item.type === 'open' || item.type === 'close') &&
      isSolidEdge(item, flow.geometry.contentInline, flow.context.mode !== 'no-quirks'));
  return !flow.box.keepsEmptyLine && !pieces.some(isReal);
}

/** `open` holds the inline boxes that began on earlier lines. */
export function stackLine(line: LineContent, open: readonly Box[], flow: BlockFlow, baseLevel: number): LineStack {
  const { paragraph } = line;
  const { fonts } = paragraph;
  // https://quirks.spec.whatwg.org/#the-line-height-calculation-quirk
  const isQuirks = flow.context.mode !== 'no-quirks';
  const enter = (box: Box, style: ComputedStyle, parent: AlignedBox | undefined): AlignedBox => {
    const aligned = new AlignedBox(box, style, fonts.stackOf(style).primary, parent);
    if (!isQuirks || style.display === 'list-item' || box.keepsEmptyLine) aligned.includeFont();
    return aligned;
  };
  const root = enter(flow.box, paragraph.style, undefined);
  let current = open.reduce((parent, box) => enter(box, box.style, parent), root);
  const leaves: Leaf[] = [];
  const addLeaf = (piece: Piece, atomic?: Leaf['atomic']): void => {
    const isAtEnd = piece.hangs || piece.item.type === 'forced-break';
    const levelBefore = piece.start === piece.item.start ? piece.item.levelBefore : undefined;
    leaves.push({
      piece,
      order: leaves.length,
      parent: current,
      level: isAtEnd ? baseLevel : piece.level,
      levelBefore,
      atomic,
    });
    for (let box: AlignedBox | undefined = current; box && !box.hasPieces; box = box.parent) box.hasPieces = true;
  };

  for (const piece of line.pieces) {
    const { type, box, style } = piece.item;
    if (type === 'open' || type === 'close') {
      if (type === 'open') current = enter(box!, style, current);
      if (isQuirks && isSolidEdge(piece.item, flow.geometry.contentInline, true)) current.includeFont();
      if (type === 'open') current.hasStartEdge = true;
      else {
        if (!current.hasPieces) addLeaf(piece);
        current.hasEndEdge = true;
        current.close();
        current = current.parent!;
      }
    } else if (type === 'atomic') {
      const result = flow.context.layout(box!, flow.childSpace);
      const aligned = new AlignedBox(box!, box!.style, fonts.stackOf(box!.style).primary, current);
      const ascent = ascentOfAtomic(result, flow.box.logical);
      aligned.include(ascent, saturate(outerBlockSizeOf(result) - ascent));
      aligned.close();
      addLeaf(piece, { result, aligned });
    } else {
      if (isQuirks && piece.start < piece.end && (type !== 'forced-break' || current.isEmpty)) current.includeFont();
      // Text under `display: contents` has a style that no box has.
      if (type === 'text' && style !== current.style) current.includeFont(fonts.stackOf(style).primary, style);
      if (type === 'text' && style.lineHeight === 'normal' && paragraph.shaped.usesFallback) {
        for (const font of paragraph.shaped.fontsIn(piece.start, piece.end)) current.includeFont(font, style);
      }
      addLeaf(piece);
    }
  }
  const last = line.pieces.at(-1);
  if (current !== root && !current.hasPieces && last) addLeaf({ ...last, item: { ...last.item, type: 'open' } });
  const stillOpen: Box[] = [];
  for (; current.parent; current = current.parent) {
    stillOpen.unshift(current.box);
    current.close();
  }
  root.close();
  const isEmpty = isEmptyLine(line, flow);
  if (isEmpty || root.isEmpty) root.ascent = root.descent = 0;
  return { root, leaves, isEmpty, blockSize: Math.max(0, saturate(root.ascent + root.descent)), stillOpen };
}
