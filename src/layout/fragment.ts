// What layout gives: immutable, physical, in LayoutUnits of device pixels, and free of scroll offsets and transforms.
import { type LayoutUnit, saturate } from '../geometry/layout-unit.js';
import type { Edges, Point, Rect } from '../geometry/rect.js';
import type { ComputedStyle } from '../style/computed-style.js';
import type { Font, GlyphRun } from '../text/font.js';
import type { Box } from './boxes/box.js';
import type { WritingMode } from './writing-modes/writing-mode.js';

export type Fragment = BoxFragment | LineFragment | TextFragment | SymbolFragment | Placeholder;

/** A fragment at an offset from its parent's top left corner. Relative positioning is included; sticky is not. */
export interface Placed<Kind extends Fragment = Fragment> {
  readonly x: LayoutUnit;
  readonly y: LayoutUnit;
  readonly fragment: Kind;
}

/** Where a fragment lies, given where its parent's corner is. */
export function placedBounds(
  { x, y, fragment }: Placed<Exclude<Fragment, Placeholder>>,
  origin: Point<LayoutUnit>,
): Rect<LayoutUnit> {
  return { x: saturate(origin.x + x), y: saturate(origin.y + y), width: fragment.width, height: fragment.height };
}

/** The border box of a box, or of the part of an inline box that lies on one line. */
export interface BoxFragment {
  readonly kind: 'box';
  readonly box: Box;
  /** The box's style, or on a first line its `::first-line` variant. */
  readonly style: ComputedStyle;
  readonly width: LayoutUnit;
  readonly height: LayoutUnit;
  /** As used: zero where an inline box is sliced, and half of each collapsed table border. */
  readonly border: Edges<LayoutUnit>;
  readonly padding: Edges<LayoutUnit>;
  /** With `auto` as zero. */
  readonly margin: Edges<LayoutUnit>;
  /** In paint order, with a placeholder wherever a hoisted box belongs in that order. */
  readonly children: readonly Placed[];
  /**
   * Descendants that are placed against this box, and clipped and scrolled as its children: out-of-flow boxes
   * whose containing block is this box or one of its inlines, and the floats among its lines.
   */
  readonly hoisted: readonly Placed<BoxFragment>[];
  /** In a scroll container, the area that in-flow content takes with its margins, before the padding is added. */
  readonly inflowBounds: Rect<LayoutUnit> | undefined;
  /** As the box's, but also set on a cell that has lost a row or a column to `visibility: collapse`. */
  readonly clipsOverflow: boolean;
  /** Of an inline box, and of a box that is broken across pages or columns. */
  readonly slice: Slice | undefined;
  readonly table: TableGrid | undefined;
  /** In a fieldset, the rendered legend's border box. The block-start border runs through its middle and stops at it. */
  readonly legend: Rect<LayoutUnit> | undefined;
  /** In a grid container, each item's grid area: what a sticky item is held within. */
  readonly areas: ReadonlyMap<Box, Rect<LayoutUnit>> | undefined;
  /** In the gaps of a multi-column, grid or flex container. */
  readonly rules: readonly GapRule[] | undefined;
  /** By `position-visibility` or an ellipsis, with all that is in it. */
  readonly isHidden?: boolean;
}

/** A stretch of a gap, along whose middle a rule is drawn. */
export interface GapRule {
  readonly bounds: Rect<LayoutUnit>;
  readonly kind: 'columnRule' | 'rowRule';
  /** Its gap's place among those of its kind. */
  readonly index: number;
  readonly count: number;
}

/** Which of its box's edges a fragment has. */
export interface Slice extends Edges<boolean> {
  /** The part of an inline box around a block inside it. It has the block's bounds, and no decoration of its own. */
  readonly aroundBlock: boolean;
}

/**
 * A table's fragment spans its captions too. Its children are captions, column groups and columns (which have
 * only their bounds and backgrounds), and sections, whose rows hold the cells that start in them.
 */
export interface TableGrid {
  /** Where the table's own background and border go. */
  readonly bounds: Rect<LayoutUnit>;
  /** Undefined in the separated model. Otherwise these are painted above the cells, in place of all their borders. */
  readonly collapsedBorders: readonly CollapsedBorder[] | undefined;
}

export interface CollapsedBorder {
  readonly bounds: Rect<LayoutUnit>;
  readonly horizontal: boolean;
  /** The border that won: this side of this box. */
  readonly box: Box;
  readonly side: keyof Edges;
}

export interface LineFragment {
  readonly kind: 'line';
  readonly writingMode: WritingMode;
  readonly width: LayoutUnit;
  readonly height: LayoutUnit;
  /** From the line-over side. */
  readonly baseline: LayoutUnit;
  /** The container's style, or on its first line the `::first-line` variant. */
  readonly style: ComputedStyle;
  readonly font: Font;
  /** In logical order. */
  readonly children: readonly Placed[];
}

/** Across its line, it spans the ascent and descent of `font`, the first available one. */
export interface TextFragment {
  readonly kind: 'text';
  readonly writingMode: WritingMode;
  readonly style: ComputedStyle;
  readonly font: Font;
  readonly width: LayoutUnit;
  readonly height: LayoutUnit;
  /** Whether white space follows it in its paragraph. */
  readonly isBeforeSpace?: boolean;
  /** Gathered on each call, so that text that is never drawn costs nothing. */
  glyphRuns(): GlyphRun[];
  /** The font that would draw another character in this text. */
  fontFor(character: string): Font;
  /** The same glyphs in another paint. */
  withStyle(style: ComputedStyle): TextFragment;
}

/** A list marker that is drawn as a shape, filling these bounds. */
export interface SymbolFragment {
  readonly kind: 'symbol';
  readonly symbol: 'disc' | 'circle' | 'square' | 'disclosure-open' | 'disclosure-closed';
  readonly style: ComputedStyle;
  readonly width: LayoutUnit;
  readonly height: LayoutUnit;
}

/** Keeps a hoisted box's place in tree order. Its fragment is in the `hoisted` list of an ancestor. */
export interface Placeholder {
  readonly kind: 'placeholder';
  readonly box: Box;
}
