// https://www.w3.org/TR/SVG2/embedded.html#ForeignObjectElement
import type { DomElement } from '../dom/node.js';
import { fromPixelsRound } from '../geometry/layout-unit.js';
import { ORIGIN, type Point, type Size } from '../geometry/rect.js';
import { fragmentsOf, type Located, type Scene } from '../layers/index.js';
import { BoxTree } from '../layout/boxes/box-tree.js';
import type { BoxSources } from '../layout/boxes/sources.js';
import type { BoxFragment } from '../layout/fragment.js';
import { createLayoutContext, layoutViewport } from '../layout/index.js';
import { type ComputedStyle, percentage, type StyleOverrides, withOverrides } from '../style/index.js';

/** SVG places the element and applies its effects. What is left is a block that fills its viewport. */
const AS_BLOCK: StyleOverrides = {
  display: 'block',
  position: 'static',
  float: 'none',
  boxSizing: 'border-box',
  width: percentage(100),
  height: percentage(100),
  marginTop: 0,
  marginRight: 0,
  marginBottom: 0,
  marginLeft: 0,
  transform: [],
  translate: null,
  rotate: null,
  scale: null,
  opacity: 1,
  filter: [],
  clipPath: null,
  maskImage: [null],
  mixBlendMode: 'normal',
  isolation: 'isolate',
};

/** The content of one `<foreignObject>`, as a page of its own within the same document. */
export class ForeignView implements Scene {
  readonly document: Scene['document'];
  readonly version: number;
  readonly scale: number;
  readonly resources: Scene['resources'];
  readonly limits: Scene['limits'];
  readonly warn: Scene['warn'];
  readonly svg: Scene['svg'];
  readonly root: BoxFragment;
  private readonly boxes: BoxTree;

  /** `size` is in user units. */
  constructor(
    private readonly outer: Scene,
    sources: BoxSources,
    element: DomElement,
    { width, height }: Size,
  ) {
    ({ document: this.document, version: this.version, scale: this.scale, svg: this.svg } = outer);
    ({ resources: this.resources, limits: this.limits, warn: this.warn } = outer);
    const style = withOverrides(outer.styleOf(element)!, AS_BLOCK);
    const zoom = style.effectiveZoom;
    this.boxes = new BoxTree(sources);
    this.root = layoutViewport(
      this.boxes.buildForeign(element, style),
      { width: fromPixelsRound(width * zoom), height: fromPixelsRound(height * zoom) },
      createLayoutContext(sources.fonts, this.limits, this.document.mode),
    );
  }

  fragmentsOf(element: DomElement): Located<BoxFragment>[] {
    const box = this.boxes.boxOf(element);
    return box ? fragmentsOf(this, box) : [];
  }

  scrollOffsetOf(): Point {
    return ORIGIN;
  }

  styleOf(element: DomElement): ComputedStyle | undefined {
    return this.outer.styleOf(element);
  }

  frameOf(): undefined {
    return undefined;
  }
}
