import type { NaturalSize, Picture } from '../../base/resources.js';
import type { DomElement } from '../../dom/node.js';
import type { ComputedStyle } from '../../style/computed-style.js';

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

/** How a box takes part in its parent's layout. Flex and grid items are `item`. */
export type Placement = 'block' | 'inline' | 'item' | 'float' | 'out-of-flow' | 'outside-marker';

export type PseudoElement = 'before' | 'after' | 'marker' | 'first-letter' | 'backdrop' | 'placeholder' | 'part';

/** `natural` is in CSS pixels, with the picture's density already applied. */
export type ReplacedContent = { readonly natural: NaturalSize } & (
  | { readonly kind: 'picture'; readonly picture: Picture }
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
    | 'progress'
    | 'meter';
  readonly disabled: boolean;
  readonly checked: boolean;
  readonly indeterminate: boolean;
  /** How full a range, progress bar or meter is, from 0 to 1. */
  readonly fraction: number;
}

/** Text in the box tree. It takes the style of the box that holds it, except under `display: contents`. */
export interface TextRun {
  readonly kind: 'text';
  readonly text: string;
  readonly style: ComputedStyle;
}

/** `<br>`, or with `optional` a `<wbr>`. */
export interface LineBreak {
  readonly kind: 'break';
  readonly box: Box;
  readonly optional: boolean;
}

export type BoxChild = Box | TextRun | LineBreak;

/** A node of the box tree. A change to the page makes new boxes along the path to it, and keeps the others. */
export class Box {
  parent: Box | undefined = undefined;
  /** In flex and grid containers, in order-modified document order. */
  children: readonly BoxChild[] = [];
  /** Whether a block's children form lines, rather than a stack of blocks. */
  hasInlineContent = false;
  replaced: ReplacedContent | undefined = undefined;
  widget: Widget | undefined = undefined;
  /** A modal dialog or its backdrop: a child of the viewport's box, painted above all else. */
  inTopLayer = false;
  /** Whether `overflow` applies here: not on inlines and rows, nor where it has moved to the viewport. */
  clipsOverflow = false;
  isScrollContainer = false;
  /** Whether absolutely positioned descendants are placed against this box. */
  containsAbsolute = false;
  containsFixed = false;

  constructor(
    readonly kind: BoxKind,
    readonly style: ComputedStyle,
    readonly placement: Placement,
    /** Undefined for anonymous boxes and the viewport; for a pseudo-element, the element that it belongs to. */
    readonly element: DomElement | undefined,
    readonly pseudo: PseudoElement | undefined = undefined,
  ) {}
}
