// https://www.w3.org/TR/SVG2/pservers.html#Patterns
import { viewOf } from '../../dom/svg-attributes.js';
import { compose, IDENTITY, scaling } from '../../geometry/matrix.js';
import { isEmpty } from '../../geometry/rect.js';
import type { Styled } from '../../svg/nodes.js';
import { firstWith, regionOf, templatesOf, templateTransform } from '../../svg/resources.js';
import { spaceWithin } from '../../svg/transforms.js';
import { viewTransform } from '../../svg/view-box.js';
import { group, type Pattern } from '../display-list.js';
import type { PaintedElement, SvgContext } from './context.js';

/** Undefined where it has no tile or no content, and the fallback applies. */
export function patternPaint(
  context: SvgContext,
  server: Styled,
  { box, state }: PaintedElement,
  opacity: number,
): Pattern | undefined {
  const chain = templatesOf(server, 'pattern');
  const attribute = (name: string): string | null => firstWith(chain, name).element.getAttribute(name);
  const tile = regionOf(chain, attribute('patternUnits') === 'userSpaceOnUse' ? undefined : box, '0', '0');
  const owner = chain.find(({ element }) => element.elementChildren.length > 0);
  const { viewBox } = viewOf(firstWith(chain, 'viewBox').element);
  if (isEmpty(tile) || !owner || (viewBox && isEmpty(viewBox))) return undefined;
  const size = { width: tile.width, height: tile.height };
  const toTile = viewBox
    ? viewTransform({ viewBox, aspect: attribute('preserveAspectRatio') ?? '' }, { ...size, x: 0, y: 0 })
    : attribute('patternContentUnits') === 'objectBoundingBox'
      ? scaling(box.width, box.height)
      : IDENTITY;
  const matrix = templateTransform(chain, 'patternTransform');
  const space = spaceWithin(owner.space, compose(matrix, toTile));
  const key = [...Object.values(toTile), opacity, space.scale, space.viewport.width, space.viewport.height].join();
  const items = context.shared(server, key, () => {
    const nodes = context.layout.childrenOf(owner, space);
    const content = context.paintUnder(toTile, nodes, { toRoot: compose(state.toRoot, matrix) });
    return opacity < 1 ? [group({ opacity }, content)] : content;
  });
  return {
    kind: 'pattern',
    image: { kind: 'list', items },
    size,
    tile,
    step: { x: size.width, y: size.height },
    matrix,
  };
}
