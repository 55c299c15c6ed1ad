import type { Limits } from '../base/limits.js';
import type { Resources } from '../base/resources.js';
import type { Warn } from '../base/warnings.js';
import type { DomDocument, DomElement } from '../dom/node.js';
import type { Point } from '../geometry/rect.js';
import type { BoxFragment } from '../layout/fragment.js';
import type { ComputedStyle } from '../style/computed-style.js';

/** What the stages after layout need to know of a page. */
export interface Scene {
  readonly document: DomDocument;
  /** The viewport's fragment. */
  readonly root: BoxFragment;
  /** Grows with every change that may show, other than scrolling. */
  readonly version: number;
  /** Device pixels per CSS pixel. */
  readonly scale: number;
  readonly resources: Resources;
  readonly limits: Limits;
  readonly warn: Warn;
  /** Of an element or, given none, the viewport: in device pixels, and within its `scrollRange`. */
  scrollOffsetOf(element: DomElement | undefined): Point;
  /** Also of elements without a box, such as those within an `<svg>`. */
  styleOf(element: DomElement): ComputedStyle | undefined;
  /** The page within an `<iframe>`, laid out to fill its content box. */
  frameOf(element: DomElement): Scene | undefined;
}
