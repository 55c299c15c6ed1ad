// Where CSS layout hands over to SVG: the content box of an outermost `<svg>`.
import { getOrMake } from '../base/maps.js';
import type { DomElement } from '../dom/node.js';
import { type View, viewOf } from '../dom/svg-attributes.js';
import { compose, type Matrix, scaling } from '../geometry/matrix.js';
import { isEmpty, type Size } from '../geometry/rect.js';
import type { Scene } from '../layers/scene.js';
import { exactBox } from '../layout/box-edges.js';
import { svgNaturalSize } from '../layout/boxes/replaced-elements.js';
import type { BoxFragment } from '../layout/fragment.js';
import { SvgLayout } from './layout.js';
import type { SvgNode } from './nodes.js';
import { SvgScope } from './scope.js';
import { spaceWithin } from './transforms.js';
import { viewTransform } from './view-box.js';

export interface SvgRoot {
  /** From user space to device pixels, from the corner of the content box. */
  readonly transform: Matrix;
  readonly children: readonly SvgNode[];
}

const roots = new WeakMap<SvgScope, Map<BoxFragment, SvgRoot>>();

/** Without a view box, a file with a size of its own is stretched to fit, as a raster picture is. */
function viewOfRoot(element: DomElement, size: Size): View {
  const view = viewOf(element);
  if (view.viewBox || element.parent?.type !== 'document') return view;
  const { width = size.width, height = size.height } = svgNaturalSize(element);
  return { viewBox: { x: 0, y: 0, width, height }, aspect: 'none' };
}

function layOutRoot(scope: SvgScope, fragment: BoxFragment): SvgRoot {
  const element = fragment.box.element!;
  const style = scope.styleOf(element);
  const zoom = style.effectiveZoom;
  const content = exactBox(fragment, 0, 0, 'content-box');
  const viewport = { x: 0, y: 0, width: content.width / zoom, height: content.height / zoom };
  const view = viewOfRoot(element, viewport);
  const transform = compose(scaling(zoom), viewTransform(view, viewport));
  if (view.viewBox && isEmpty(view.viewBox)) return { transform, children: [] };
  const space = spaceWithin({ scope, viewport, scale: 1 }, transform, view.viewBox);
  return { transform, children: new SvgLayout(scope.scene.limits).childrenOf({ element, style, space }, space) };
}

/** Laid out when first asked for, and kept until the document changes. */
export function svgRootOf(scene: Scene, fragment: BoxFragment): SvgRoot {
  const scope = SvgScope.of(scene);
  const known = getOrMake(roots, scope, () => new Map<BoxFragment, SvgRoot>());
  return getOrMake(known, fragment, () => layOutRoot(scope, fragment));
}
