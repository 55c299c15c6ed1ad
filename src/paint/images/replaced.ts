// https://www.w3.org/TR/css-images-3/#the-object-fit
import type { NaturalSize } from '../../base/resources.js';
import { type LayoutUnit, UNITS_PER_PIXEL } from '../../geometry/layout-unit.js';
import { compose, mapRectOnto, scaling, transformRect, translation } from '../../geometry/matrix.js';
import { parsePathData } from '../../geometry/path-data.js';
import { intersection, isEmpty, type Rect, scaleRect, type Size, translateRect } from '../../geometry/rect.js';
import { roundOut, snapRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import { exactBox, roundedBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { type ComputedStyle, resolveLength } from '../../style/computed-style.js';
import type { PaintContext } from '../context.js';
import { clipIfNeeded, type DisplayItem, fill, transform } from '../display-list.js';
import { paintSvgContent } from '../svg/boxes.js';
import { concreteSize, fitRatio, pictureImage, zoomed } from './images.js';

const ICON_SIZE = 16;
/** A torn page with a landscape on it. */
const BROKEN_PICTURE: readonly (readonly [path: string, r: number, g: number, b: number])[] = [
  ['M0 0h11.5l4.5 4.5v3.5l-9.5 8h-6.5zM16 11v5h-5.5z', 148, 148, 149],
  ['M1 1h9v4h5v4l-7 6h-7zM15 12v3h-3.5z', 203, 218, 244],
  ['M12 2l2 2h-2zM2 6q1-2 2.5-2.5q1.5-1 2.5 0q1.5 .5 1 2.5z', 255, 255, 255],
  ['M1 15q3-5.5 7-5.2q2 .2 3.3 1.6l-3.3 3.6zM15 15h-3.5l2-1.8z', 88, 174, 57],
];

function fittedSize({ objectFit }: ComputedStyle, natural: NaturalSize, box: Size): Size {
  if (objectFit === 'fill') return box;
  if (objectFit === 'contain' || objectFit === 'cover') return fitRatio(natural.ratio, box, objectFit);
  const [own, contained] = [concreteSize(natural, {}, box), fitRatio(natural.ratio, box, 'contain')];
  return objectFit === 'none' || own.width <= contained.width ? own : contained;
}

function objectRect(style: ComputedStyle, natural: NaturalSize, box: Rect): Rect {
  const { width, height } = fittedSize(style, natural, box);
  const x = box.x + resolveLength(style.objectPosition.x, box.width - width);
  return { x, y: box.y + resolveLength(style.objectPosition.y, box.height - height), width, height };
}

/** Only what lies in `area` has to be painted. */
export function paintReplaced(context: PaintContext, at: Located<BoxFragment>, area: Rect): DisplayItem[] {
  const { fragment, paintX, paintY } = at;
  const { box, style } = fragment;
  const content = box.replaced!;
  const edge = roundedBox(fragment, paintX, paintY, 'content-box');
  if (isEmpty(edge)) return [];
  const exact = exactBox(fragment, paintX, paintY, 'content-box');
  const zoom = style.effectiveZoom;
  const overflows = style.overflowX === 'visible' && !style.contain.paint;
  switch (content.kind) {
    case 'picture': {
      const natural = zoomed(content.natural, zoom);
      const placed = objectRect(style, natural, exact);
      const { whole } = content;
      const onPixels = (rect: Rect): Rect => snapRect(scaleRect(rect, UNITS_PER_PIXEL) as Rect<LayoutUnit>);
      const all = whole ? transformRect(mapRectOnto({ x: 0, y: 0, width: 1, height: 1 }, placed), whole) : placed;
      const tile = onPixels(all);
      const source = pictureImage(context, content.picture, natural, style).at(all);
      const items = [
        fill(whole ? intersection(tile, onPixels(placed)) : tile, {
          kind: 'pattern',
          ...source,
          tile,
          step: { x: 0, y: 0 },
        }),
      ];
      return overflows ? items : clipIfNeeded(edge, items);
    }
    case 'svg':
      return paintSvgContent(context, at, edge);
    case 'frame': {
      const frame = context.scene.frameOf(box.element!);
      const shown = translateRect(roundOut(intersection(area, edge)), -edge.x, -edge.y);
      if (!frame || isEmpty(shown)) return [];
      return clipIfNeeded(edge, [transform(translation(edge.x, edge.y), context.paintFrame(frame, shown))]);
    }
    case 'broken-picture-icon': {
      const parts = BROKEN_PICTURE.map(([data, r, g, b]) => fill({ path: parsePathData(data) }, { r, g, b, a: 1 }));
      return [
        transform(
          compose(translation(edge.x, edge.y), scaling(edge.width / ICON_SIZE, edge.height / ICON_SIZE)),
          parts,
        ),
      ];
    }
    default:
      return [];
  }
}
