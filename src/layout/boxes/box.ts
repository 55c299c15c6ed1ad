import type { NaturalSize, Picture } from '../../base/resources.js';
import type { DomElement } from '../../dom/node.js';
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { Rect } from '../../geometry/rect.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Cached } from '../context.js';
import type { SymbolFragment } from '../fragment.js';
import type { Paragraph } from '../inline/paragraph.js';
import { NOTHING } from '../lean-lists.js';
import type { BoxEdges } from '../sizing/edges.js';
import type { BlockGeometry, FragmentGeometry } from '../sizing/geometry.js';
import type { LayoutResult, MeasuredSizes } from '../space.js';
import type { LogicalEdges } from '../writing-modes/logical.js';
import { LogicalStyle } from '../writing-modes/to-logical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';

/** Which algorithm lays out what is inside a box. */
export type BoxKind =
  | 'block'
  | 'inline'
  | 'flex'
  | 'grid'
  | 'replaced'
  | 'fieldset'
  | 'table'
  | 'table-section'
  | 'table-row'
  | 'table-column-group'
  | 'table-column';

/** A row or a column, or a group of those. */
export const isTableTrack = (kind: BoxKind): boolean =>
  kind === 'table-row' || kind === 'table-section' || kind === 'table-column' || kind === 'table-column-group';

/** How a box takes part in its parent's layout. Flex and grid items are `item`. */
export type Placement = 'block' | 'inline' | 'item' | 'float' | 'out-of-flow' | 'outside-marker';

export type PseudoElement =
  'before' | 'after' | 'marker' | 'first-letter' | 'part' | 'footnote-call' | 'footnote-marker';

/** `natural` is in CSS pixels, with the picture's density already applied. */
export type ReplacedContent = { readonly natural: NaturalSize } &
  /** Under `object-view-box`, `natural` is that of the part in view, and `whole` is all of the picture as shares of that. */
  (
    | { readonly kind: 'picture'; readonly picture: Picture; readonly whole?: Rect }
    /** An inline `<svg>`: the box's element is its root. */
    | { readonly kind: 'svg' }
    /** An `<iframe>`: the page knows its document by the box's element. */
    | { readonly kind: 'frame' }
    | { readonly kind: 'broken-picture-icon' }
    | { readonly kind: 'video' | 'audio' | 'blank' }
  );

/** A form control that is drawn with the platform's look, in place of its CSS background and border. */
export interface Widget {
  readonly kind:
    | 'button'
    | 'text-field'
    | 'menu-list'
    | 'menu-list-arrow'
    | 'list-box'
    | 'checkbox'
    | 'radio'
    | 'range'
    | 'range-thumb'
    | 'progress'
    | 'meter';
  readonly disabled: boolean;
  readonly checked: boolean;
  readonly indeterminate: boolean;
  /** Of a meter: by how many regions its value lies from the optimum. */
  readonly region?: number;
  /** How full a range, progress bar or meter is, from 0 to 1. */
  readonly fraction: number;
}

/** How a form control departs from an ordinary box. Sizes are of the content box, and replace the content's. */
export interface Control {
  readonly inlineSize?: LayoutUnit;
  readonly blockSize?: LayoutUnit;
  /** A list box is as high as this many of its tallest option. */
  readonly visibleRows?: number;
  /** With a percentage for its inline size, it asks for no room of its own. */
  readonly isCompressible?: boolean;
  /** A safe centring keeps overflowing content at the block start. */
  readonly centersContent?: 'safe' | 'unsafe';
  /** What it stands on in a line, where that is not its text. */
  readonly baseline?: 'content-edge' | 'border-edge' | 'margin-edge';
}

/** What the HTML of a cell or a column says, and CSS cannot. */
export interface TableAttributes {
  readonly columnSpan: number;
  readonly rowSpan: number;
  readonly hasNoWrap: boolean;
}

/** Text in the box tree. It takes the style of the box that holds it, except under `display: contents`. */
export interface TextRun {
  readonly kind: 'text';
  readonly text: string;
  readonly style: ComputedStyle;
  /** The text is repeated to fill its line. */
  readonly isLeader?: boolean;
}

/** `<br>`, or with `optional` a `<wbr>`. */
export interface LineBreak {
  readonly kind: 'break';
  readonly box: Box;
  readonly optional: boolean;
}

export type BoxChild = Box | TextRun | LineBreak;

/**
 * A node of the box tree. A change to the page makes new boxes along the path to it, and keeps the others.
 * A field that layout reads must also be compared in `reuse/successors.ts`.
 */
export class Box {
  parent: Box | undefined = undefined;
  /** In flex and grid containers, in order-modified document order. */
  children: readonly BoxChild[] = NOTHING;
  /** Whether a block's children form lines, rather than a stack of blocks. */
  hasInlineContent = false;
  replaced: ReplacedContent | undefined = undefined;
  widget: Widget | undefined = undefined;
  /** Whether `overflow` applies here: not on inlines and rows, nor where it has moved to the viewport. */
  clipsOverflow = false;
  isScrollContainer = false;
  /** Whether absolutely positioned descendants are placed against this box. */
  containsAbsolute = false;
  containsFixed = false;
  control: Control | undefined = undefined;
  tableAttributes: TableAttributes | undefined = undefined;
  /** A list marker that is drawn as a shape. */
  symbol: SymbolFragment['symbol'] | undefined = undefined;
  /** The style that it has on a first line that `::first-line` applies to. */
  firstLineStyle: ComputedStyle | undefined = undefined;
  /** A block that keeps its margins and floats apart from those outside it. */
  isFlowRoot = false;
  /** Whether any float below takes part in the same formatting context as this box's children. */
  hasFloats = false;
  /** The same for ruby annotations and emphasis marks, which may reach into the margins before their block. */
  hasAnnotations = false;
  /** Whether it or anything in it has an anchor name. */
  hasAnchors = false;
  /** A multi-column container. Its one child is an anonymous block, which has a fragment for each column. */
  hasColumns = false;
  spansColumns = false;
  /** Whether it or anything in it has a `break-before` or `break-after` that may force a break. */
  mayForceBreak = false;
  /** Of an initial letter: how far it moves its first line on. */
  firstLineDrop: LayoutUnit | undefined = undefined;
  /** Whether `text-box-trim`, its own or an ancestor's, cuts the leading off its first line and its last. */
  trimsStart = false;
  trimsEnd = false;
  /** Whether a line is kept even without content, as in an empty text field. */
  keepsEmptyLine = false;
  /** Children's block-axis percentages skip this box: it is anonymous, or of `auto` block size in quirks mode. */
  passesPercentages = false;
  /** The root and body in quirks mode. */
  fillsViewport = false;
  /** Whether its intrinsic inline sizes may depend on its block size, by a ratio, wrapping columns or an orthogonal child. */
  inlineFollowsBlock = false;
  /** Whether it is, or is anywhere inside, a flex or grid item, or is inside a table cell. */
  isWithinCellOrItem = false;
  /** Of a table in the collapsed model: the halves of its outer borders that lie inside it. */
  collapsedBorder: LogicalEdges | undefined = undefined;
  readonly logical: LogicalStyle;
  readonly writingMode: WritingMode;

  // What layout has found out, which holds as long as the box does.
  fixedEdges: BoxEdges | undefined = undefined;
  paragraph: Paragraph | undefined = undefined;
  layouts: Cached<FragmentGeometry, LayoutResult> | undefined = undefined;
  /** The intrinsic inline sizes: once, or by block size where `inlineFollowsBlock`. */
  sizes: MeasuredSizes | undefined = undefined;
  measures: Cached<BlockGeometry, MeasuredSizes> | undefined = undefined;

  constructor(
    readonly kind: BoxKind,
    readonly style: ComputedStyle,
    readonly placement: Placement,
    /** Undefined for anonymous boxes and the viewport; for a pseudo-element, the element that it belongs to. */
    readonly element: DomElement | undefined,
    readonly pseudo: PseudoElement | undefined = undefined,
  ) {
    this.logical = LogicalStyle.of(style);
    this.writingMode = this.logical.writingMode;
  }

  /** A stand-in with other sizing properties. Only its geometry is of use: its children are still the box's own. */
  restyled(style: ComputedStyle): Box {
    const fresh = {
      style,
      logical: LogicalStyle.of(style),
      fixedEdges: undefined,
      layouts: undefined,
      measures: undefined,
    };
    return Object.assign(new Box(this.kind, style, this.placement, this.element), this, fresh);
  }

  get isTableCell(): boolean {
    return this.kind === 'block' && this.style.display === 'table-cell';
  }

  /** The anonymous block around a ruby annotation, in which its line is laid out. */
  get isAnnotation(): boolean {
    return this.kind === 'block' && this.style.display === 'ruby-text';
  }

  /** A footnote or a running element. It goes up to its page as an out-of-flow box that nothing contains. */
  get leavesForPageArea(): boolean {
    return this.style.float === 'footnote' || this.style.position.startsWith('running');
  }

  /** A cell, row or column, or a group of those. */
  get isTablePart(): boolean {
    return this.isTableCell || isTableTrack(this.kind);
  }

  get takesSizeContainment(): boolean {
    return this.kind !== 'table' && !this.isTablePart;
  }

  /** Its contents have their places, but are neither painted nor hit. */
  get skipsContents(): boolean {
    return this.style.contentVisibility === 'hidden' && this.kind !== 'inline' && this.takesSizeContainment;
  }

  get hidesBaselines(): boolean {
    return this.style.contain.layout && !isTableTrack(this.kind);
  }

  /** Whether this box can be the containing block of an out-of-flow descendant. */
  contains(outOfFlow: Box): boolean {
    if (outOfFlow.leavesForPageArea) return false;
    return outOfFlow.style.position === 'fixed' ? this.containsFixed : this.containsAbsolute;
  }
}

export function isBox(child: BoxChild): child is Box {
  return child.kind !== 'text' && child.kind !== 'break';
}

/** Of a flex or grid container, whose children are all boxes. */
export function inFlowChildrenOf(box: Box): Box[] {
  return (box.children as readonly Box[]).filter((child) => child.placement !== 'out-of-flow');
}
