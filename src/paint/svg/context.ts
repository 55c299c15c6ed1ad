import type { Matrix } from '../../geometry/matrix.js';
import type { Rect } from '../../geometry/rect.js';
import type { SvgLayout } from '../../svg/layout.js';
import type { Styled, SvgNode } from '../../svg/nodes.js';
import type { PaintContext } from '../context.js';
import type { DisplayItem, DisplayList } from '../display-list.js';

/** What comes down the tree with the painter. */
export interface SvgState {
  /** From the current user space to the CSS pixels of the outermost `<svg>`. */
  readonly toRoot: Matrix;
  /** The `<use>` or marked shape that `context-fill` and `context-stroke` refer to. */
  readonly contextElement?: PaintedElement;
  /** Within a `<clipPath>`, only geometry counts. */
  readonly isClip?: boolean;
}

/** An element with its bounding box, in its own user space. */
export interface PaintedElement {
  readonly at: Styled;
  readonly box: Rect;
  readonly state: SvgState;
}

/** What painting a feature of SVG may ask of the walk that it is part of. */
export interface SvgContext {
  readonly page: PaintContext;
  readonly layout: SvgLayout;
  /** `matrix` leads from the nodes' parent to the current user space, in which the items are. */
  paintUnder(matrix: Matrix, nodes: readonly SvgNode[], state: SvgState): DisplayItem[];
  /** Runs `paint`, unless the resource is being painted already: a reference that closes a loop is ignored. */
  enter<Value>(resource: Styled, paint: () => Value): Value | undefined;
  /** Gives the same list for a resource and key, so that back ends draw it once. */
  shared(resource: Styled, key: string, paint: () => DisplayList): DisplayList;
  /** Applies the element's filter, clip, mask, opacity and blend mode, and its link. */
  finish(target: PaintedElement, items: DisplayItem[]): DisplayItem[];
  /** These hold a drawing to its limits. */
  countElements(count: number): void;
  countDashes(count: number): void;
}
