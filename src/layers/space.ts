import { compose3d, type Matrix3d, toMatrix3d } from '../geometry/matrix-3d.js';
import {
  compose,
  IDENTITY,
  invert,
  type Matrix,
  transformPoint,
  transformRect,
  translation,
} from '../geometry/matrix.js';
import { projectRect, tangentAt, unprojectPoint, unprojectRect } from '../geometry/projection.js';
import { EMPTY_RECT, inflateRect, intersection, isEmpty, type Point, type Rect } from '../geometry/rect.js';
import type { RoundedRect } from '../geometry/rounded-rect.js';

/** What sets a space apart from its parent. Queries take the `exact` value, painting the `snapped` one. */
export type SpaceChange =
  | { readonly kind: 'clip'; readonly exact: RoundedRect; readonly snapped: RoundedRect }
  | { readonly kind: 'transform' | 'scroll' | 'sticky'; readonly exact: Matrix; readonly snapped: Matrix }
  /** A plane in perspective. `center` is the middle of its box. */
  | { readonly kind: 'projection'; readonly matrix: Matrix3d; readonly painted: Matrix3d; readonly center: Point }
  /** What lies up to `reach` pixels outside an area can be blurred or cast into it. */
  | { readonly kind: 'filter'; readonly reach: number }
  | { readonly kind: 'viewport' };

/**
 * A node of the tree of clips, scroll offsets and transforms, which follows containing blocks. Within every space,
 * things lie where layout put them, in device pixels from the corner of the page.
 */
export class Space {
  readonly depth: number;
  /** Under a perspective, this holds only near the middle of the projected box. */
  readonly toViewport: Matrix;
  /** In that case, what holds everywhere. */
  private readonly projection: Matrix3d | undefined;

  constructor(
    readonly parent: Space | undefined,
    readonly change: SpaceChange,
  ) {
    const outer = parent?.toViewport ?? IDENTITY;
    this.depth = parent ? parent.depth + 1 : 0;
    const own = 'exact' in change && change.kind !== 'clip' ? change.exact : undefined;
    if (change.kind === 'projection') {
      this.toViewport = compose(outer, tangentAt(change.matrix, change.center));
      this.projection = compose3d(parent!.projection ?? toMatrix3d(outer), change.matrix);
    } else {
      this.toViewport = own ? compose(outer, own) : outer;
      this.projection = own && parent?.projection ? compose3d(parent.projection, toMatrix3d(own)) : parent?.projection;
    }
  }

  boundsInViewport(rect: Rect): Rect {
    return this.projection ? projectRect(this.projection, rect) : transformRect(this.toViewport, rect);
  }

  /** What is seen of this space at a point of the viewport. */
  pointUnder(point: Point): Point | undefined {
    if (this.projection) return unprojectPoint(this.projection, point);
    const inverse = invert(this.toViewport);
    return inverse && transformPoint(inverse, point);
  }

  shifted(kind: 'scroll' | 'sticky', x: number, y: number): Space {
    if (x === 0 && y === 0) return this;
    return new Space(this, { kind, exact: translation(x, y), snapped: translation(Math.round(x), Math.round(y)) });
  }

  commonAncestor(other: Space): Space {
    if (other === this) return this;
    return this.depth >= other.depth ? this.parent!.commonAncestor(other) : this.commonAncestor(other.parent!);
  }

  /** The bounds, in the viewport, of what clips leave of a rect. */
  visibleBounds(rect: Rect): Rect {
    const { parent, change } = this;
    if (!parent || change.kind === 'viewport') return rect;
    if (change.kind === 'filter') return parent.visibleBounds(rect);
    if (change.kind === 'projection') return parent.visibleBounds(projectRect(change.matrix, rect));
    return parent.visibleBounds(
      change.kind === 'clip' ? intersection(rect, change.exact) : transformRect(change.exact, rect),
    );
  }
}

/** An area of the viewport, as seen from each space. What lies outside it there cannot show. */
export class CullArea {
  private readonly bySpace = new Map<Space, Rect>();

  /** Without `narrows`, the area is the same in every space. */
  constructor(
    private readonly area: Rect,
    private readonly narrows = true,
  ) {}

  /** Widens or narrows what is wanted of one space, and so of those within it. */
  override(space: Space, area: Rect): this {
    this.bySpace.set(space, area);
    return this;
  }

  in(space: Space): Rect {
    let area = this.bySpace.get(space);
    if (!area) this.bySpace.set(space, (area = this.derive(space)));
    return area;
  }

  private derive({ parent, change }: Space): Rect {
    if (!parent || change.kind === 'viewport' || !this.narrows) return this.area;
    const outer = this.in(parent);
    if (isEmpty(outer)) return outer;
    if (change.kind === 'filter') return inflateRect(outer, change.reach);
    if (change.kind === 'clip') return intersection(outer, inflateRect(change.exact, 1));
    if (change.kind === 'projection') return inflateRect(unprojectRect(change.matrix, inflateRect(outer, 2)), 2);
    const inverse = invert(change.exact);
    return inverse ? transformRect(inverse, inflateRect(outer, 1)) : EMPTY_RECT;
  }
}
