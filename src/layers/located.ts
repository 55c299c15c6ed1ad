import { addTo } from '../base/maps.js';
import { fromPixels, type LayoutUnit, roundToPixels, saturate } from '../geometry/layout-unit.js';
import { isTranslation } from '../geometry/matrix.js';
import { FAR, ORIGIN, type Point, type Rect } from '../geometry/rect.js';
import { toPixelRect } from '../geometry/snapping.js';
import type { BoxFragment, Fragment, Placed, Placeholder } from '../layout/fragment.js';
import type { ComputedStyle } from '../style/computed-style.js';
import { hasLegacyClip, legacyClip, overflowClip } from './clips.js';
import { type Plane, planeOf, spaceOfPlane } from './planes.js';
import type { Scene } from './scene.js';
import { Space } from './space.js';
import { stickyOffset } from './sticky.js';

export type Drawn = Exclude<Fragment, Placeholder>;

/** A fragment with its place on the page. These are made on the way down, and never stored on fragments. */
export class Located<Kind extends Drawn = Drawn> {
  /** Where it is painted. It parts from `x` and `y` below a transform, which starts on a whole pixel. */
  paintX: LayoutUnit;
  paintY: LayoutUnit;
  /** In pixels. */
  sticky: Point = ORIGIN;
  plane: Plane | undefined = undefined;
  /** Shared by a whole tree, so that every walk finds one clip's contents in one space. */
  private readonly clippers: Map<Placed, Located[]>;
  private cachedContentSpace: Space | undefined = undefined;

  private constructor(
    readonly scene: Scene,
    readonly fragment: Kind,
    readonly parent: Located | undefined,
    /** From the corner of the page, before scrolling, sticking and transforms. */
    readonly x: LayoutUnit,
    readonly y: LayoutUnit,
    /** Where the fragment itself is drawn, its own transform included. */
    public space: Space,
  ) {
    this.clippers = parent?.clippers ?? new Map();
    this.paintX = parent ? saturate(x + parent.paintX - parent.x) : x;
    this.paintY = parent ? saturate(y + parent.paintY - parent.y) : y;
  }

  static root(scene: Scene): Located<BoxFragment> {
    return new Located(scene, scene.root, undefined, 0, 0, new Space(undefined, { kind: 'viewport' }));
  }

  isBox(): this is Located<BoxFragment> {
    return this.fragment.kind === 'box';
  }

  /** In pixels, within `space`. */
  get rect(): Rect {
    return toPixelRect({ x: this.x, y: this.y, width: this.fragment.width, height: this.fragment.height });
  }

  get scrollOffset(): Point {
    if (!this.parent) return this.scene.scrollOffsetOf(undefined);
    const box = this.isBox() ? this.fragment.box : undefined;
    return box?.isScrollContainer && box.element && !box.pseudo ? this.scene.scrollOffsetOf(box.element) : ORIGIN;
  }

  /** Where its children are drawn. The viewport does not clip: a picture may show more of the page. */
  get contentSpace(): Space {
    if (this.cachedContentSpace) return this.cachedContentSpace;
    const fragment: Drawn = this.fragment;
    let { space } = this;
    if (fragment.kind !== 'box' || (this.parent && !fragment.clipsOverflow)) return space;
    if (this.parent) {
      const exact = overflowClip(fragment, this.x, this.y, toPixelRect);
      space = new Space(space, { kind: 'clip', exact, snapped: overflowClip(fragment, this.paintX, this.paintY) });
    }
    const { x, y } = this.scrollOffset;
    return (this.cachedContentSpace = space.shifted('scroll', -x, -y));
  }

  child<Child extends Drawn>(placed: Placed<Child>): Located<Child> {
    const { x, y, fragment } = placed;
    const isClipper =
      fragment.kind === 'box' && (fragment.clipsOverflow || fragment.style.transformStyle === 'preserve-3d');
    // A repeated table header has the same fragments in several places.
    const known = isClipper && this.clippers.get(placed)?.find((at) => at.x === this.x + x && at.y === this.y + y);
    if (known) return known as Located<Child>;
    // A legend lies in the border of its fieldset, which neither clips nor scrolls it.
    const isLegend = this.isBox() && this.fragment.legend !== undefined && placed === this.fragment.children[0];
    const staysPut = isLegend || (!this.parent && fragment.style.position === 'fixed');
    const child = new Located(
      this.scene,
      fragment,
      this,
      saturate(this.x + x),
      saturate(this.y + y),
      staysPut ? this.space : this.contentSpace,
    );
    if (child.isBox()) enterOwnSpace(child);
    if (isClipper) addTo(this.clippers, placed, child);
    return child;
  }
}

function enterOwnSpace(at: Located<BoxFragment>): void {
  const { fragment } = at;
  const { style } = fragment;
  if (style.position === 'sticky') {
    at.sticky = stickyOffset(at);
    at.space = at.space.shifted('sticky', at.sticky.x, at.sticky.y);
  }
  at.plane = planeOf(at);
  if (at.plane) {
    at.space = spaceOfPlane(at.plane, at.rect);
    const { change } = at.space;
    // As in Chromium, a fraction of a pixel is carried through a translation, but no other transform.
    if (change.kind !== 'transform' || !isTranslation(change.exact))
      [at.paintX, at.paintY] = [fromPixels(roundToPixels(at.paintX)), fromPixels(roundToPixels(at.paintY))];
  }
  if (hasLegacyClip(fragment.box)) {
    const exact = legacyClip(fragment, at.x, at.y, toPixelRect);
    at.space = new Space(at.space, { kind: 'clip', exact, snapped: legacyClip(fragment, at.paintX, at.paintY) });
  }
  if (style.filter.length > 0 || style.webkitBoxReflect)
    at.space = new Space(at.space, { kind: 'filter', reach: filterReach(style) });
}

function filterReach(style: ComputedStyle): number {
  if (style.webkitBoxReflect) return FAR;
  return style.filter.reduce((reach, filter) => {
    // A `<filter>` may take pixels from anywhere.
    if (filter.type === 'url') return FAR;
    if (filter.type === 'blur') return reach + 3 * filter.radius + 1;
    if (filter.type !== 'drop-shadow') return reach;
    return reach + 3 * filter.shadow.blur + Math.max(Math.abs(filter.shadow.x), Math.abs(filter.shadow.y)) + 1;
  }, 0);
}
