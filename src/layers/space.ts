import { compose, IDENTITY, invert, type Matrix, transformRect, translation } from '../geometry/matrix.js';
import { EMPTY_RECT, inflateRect, intersection, isEmpty, type Rect } from '../geometry/rect.js';
import type { RoundedRect } from '../geometry/rounded-rect.js';

/** What sets a space apart from its parent. Queries take the `exact` value, painting the `snapped` one. */
export type SpaceChange =
  | { readonly kind: 'clip'; readonly exact: RoundedRect; readonly snapped: RoundedRect }
  | { readonly kind: 'transform' | 'scroll' | 'sticky'; readonly exact: Matrix; readonly snapped: Matrix }
  /** What lies up to `reach` pixels outside an area can be blurred or cast into it. */
  | { readonly kind: 'filter'; readonly reach: number }
  | { readonly kind: 'viewport' };

/**
 * A node of the tree of clips, scroll offsets and transforms, which follows containing blocks. Within every space,
 * things lie where layout put them, in device pixels from the corner of the page.
 */
export class Space {
  readonly depth: number;
  readonly toViewport: Matrix;

  constructor(
    readonly parent: Space | undefined,
    readonly change: SpaceChange,
  ) {
    const outer = parent?.toViewport ?? IDENTITY;
    this.depth = parent ? parent.depth + 1 : 0;
    this.toViewport = 'exact' in change && change.kind !== 'clip' ? compose(outer, change.exact) : outer;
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
    const inverse = invert(change.exact);
    return inverse ? transformRect(inverse, inflateRect(outer, 1)) : EMPTY_RECT;
  }
}
