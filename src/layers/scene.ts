import type { Limits } from '../base/limits.js';
import type { Picture, Resources } from '../base/resources.js';
import type { Warn } from '../base/warnings.js';
import type { DomDocument, DomElement } from '../dom/node.js';
import type { Point, Size } from '../geometry/rect.js';
import type { BoxFragment } from '../layout/fragment.js';
import type { ComputedStyle } from '../style/computed-style.js';
import type { FontSelector } from '../text/font-selector.js';
import type { Located } from './located.js';

/** What SVG, which is laid out only when it is drawn or asked about, needs of a document besides. */
export interface SvgHost {
  readonly fonts: FontSelector;
  /** In CSS pixels. */
  readonly viewport: Size;
  /** Styles elements that the document's own styling does not reach. Good until the document changes. */
  detachedStyler(): (element: DomElement, parentStyle: ComputedStyle) => ComputedStyle;
  /** Of the content box of an outermost `<svg>`, in its CSS pixels. */
  sizeOf(svg: DomElement): Size | undefined;
  /** The content of a `<foreignObject>`, laid out at a size in user units. */
  foreignScene(element: DomElement, size: Size): Scene | undefined;
  /** Undefined unless the picture is an SVG file. It stays at a size, in CSS pixels, until it is asked for at another. */
  pictureScene(picture: Picture, size?: Size): Scene | undefined;
  /** What lies at a point within an outermost `<svg>`, topmost first. The point is in the space of `at`. */
  elementsAt(at: Located<BoxFragment>, point: Point): DomElement[];
}

/** What the stages after layout need to know of a page. */
export interface Scene {
  readonly document: DomDocument;
  /** The viewport's fragment. */
  readonly root: BoxFragment;
  /** Where this is one page of a document: the scene of all of them. */
  readonly whole?: Scene;
  /** Grows with every change that may show, other than scrolling. */
  readonly version: number;
  /** Device pixels per CSS pixel. */
  readonly scale: number;
  readonly resources: Resources;
  readonly limits: Limits;
  readonly warn: Warn;
  readonly svg: SvgHost;
  /** Of an element or, given none, the viewport: in device pixels, and within its `scrollRange`. */
  scrollOffsetOf(element: DomElement | undefined): Point;
  /** Also of elements without a box, such as those within an `<svg>`. */
  styleOf(element: DomElement): ComputedStyle | undefined;
  /** The page within an `<iframe>`, laid out to fill its content box. */
  frameOf(element: DomElement): Scene | undefined;
}
