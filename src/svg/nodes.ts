// What laying out SVG gives: a tree of geometry in user units, which painting, hit tests and queries all read.
import type { Picture } from '../base/resources.js';
import type { DomElement } from '../dom/node.js';
import type { Matrix } from '../geometry/matrix.js';
import type { Rect, Size } from '../geometry/rect.js';
import type { Path, Segment } from '../geometry/shape.js';
import type { Scene } from '../layers/scene.js';
import type { ComputedStyle } from '../style/computed-style.js';
import type { Font, GlyphRun } from '../text/font.js';
import type { SvgScope } from './scope.js';

export interface UserSpace {
  /** The document that references are looked up in. */
  readonly scope: SvgScope;
  /** What percentages refer to. */
  readonly viewport: Size;
  /** Device pixels per user unit. Text is shaped at the size that it shows at. */
  readonly scale: number;
}

export interface Styled {
  /** Within a `<use>`, a copy that is in no document. */
  readonly element: DomElement;
  readonly style: ComputedStyle;
  readonly space: UserSpace;
}

interface Placed extends Styled {
  /** From its own user space to its parent's. */
  readonly transform: Matrix;
  /** https://www.w3.org/TR/SVG2/coords.html#TermObjectBoundingBox */
  readonly box: Rect;
}

export interface GroupNode extends Placed {
  readonly kind: 'group';
  readonly children: readonly SvgNode[];
  /** The viewport that it sets up, if that hides what overflows. */
  readonly clip: Rect | undefined;
}

export interface Outline {
  /** Empty for a shape that is not rendered. */
  readonly path: Path;
  readonly box: Rect;
  /** Whether it is the same as its box. */
  readonly isRect?: boolean;
  /** Curves whose ends are no vertices. */
  readonly withinArcs?: ReadonlySet<Segment>;
}

export interface ShapeNode extends Placed {
  readonly kind: 'shape';
  readonly outline: Outline;
}

/** Characters side by side on one baseline. Lengths are in the pixels of their font. */
export interface TextPiece {
  /** From the left end of the baseline to user space. */
  readonly matrix: Matrix;
  readonly runs: GlyphRun[];
  readonly font: Font;
  width: number;
}

/** A `<text>`, or an element within one. */
export interface TextSpan extends Styled {
  readonly parent: TextSpan | undefined;
  readonly content: (TextSpan | TextPiece)[];
}

export interface TextNode extends Placed {
  readonly kind: 'text';
  readonly span: TextSpan;
}

export interface ImageNode extends Placed {
  readonly kind: 'image';
  readonly picture: Picture | undefined;
}

export interface ForeignNode extends Placed {
  readonly kind: 'foreign';
  /** Laid out in device pixels, from the corner of the box. */
  readonly scene: Scene;
}

export type SvgNode = GroupNode | ShapeNode | TextNode | ImageNode | ForeignNode;
