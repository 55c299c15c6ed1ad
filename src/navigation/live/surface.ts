// What the rules for a live screen ask of a document. A browser answers for its DOM, and a page for its layout.
// Lengths are CSS pixels, and places are in the top viewport. The root element of a document stands for its viewport.
import type { Edges, Point } from '../../geometry/rect.js';

/** `hidden` is what only a script can scroll. */
export type Overflow = 'visible' | 'hidden' | 'scroll';

export interface Flow {
  readonly position: string;
  readonly overflow: { readonly x: Overflow; readonly y: Overflow };
  /** How far its transform moves it, if it has one. */
  readonly shift: Point | undefined;
  readonly border: Edges;
}

export interface Surface<Node> {
  readonly root: Node;
  /** As they are drawn: through shadow roots, and for a frame the root of its document. */
  childrenOf(node: Node): ArrayLike<Node>;
  tagOf(node: Node): string;
  attributeNamesOf(node: Node): readonly string[];
  attributeOf(node: Node, name: string): string | null;
  /** Whether it takes focus without a `tabindex`. */
  isControl(node: Node): boolean;
  /** Whether a script has shown it as a modal dialog. */
  isInTopLayer(node: Node): boolean;
  obstacleTo(node: Node): 'hidden' | 'disabled' | 'inert' | undefined;
  isTransparent(node: Node): boolean;
  hasBackground(node: Node): boolean;
  takesPointer(node: Node): boolean;
  flowOf(node: Node): Flow;
  /** One for each line or column that it is in. */
  partsOf(node: Node): Edges[];
  /** Of a root element. */
  viewportOf(node: Node): Edges;
  /** How far it can still scroll to each side. */
  roomOf(node: Node): Edges;
  /** The elements of the node's document at a point, topmost first. */
  hitsAt(node: Node, point: Point): Node[];
  warn(node: Node, message: string): void;
}
