import { bottomOf, inflateRect, rightOf } from '../../geometry/rect.js';
import { ellipseIn } from '../../geometry/rounded-rect.js';
import { roundedRectPath } from '../../geometry/shape.js';
import { BLACK, type DisplayItem, fill, type Sheet } from '../../paint/display-list.js';
import type { PageStyle } from '../../style/cascade/page-styles.js';

// https://drafts.csswg.org/css-page-3/#marks

/** In CSS pixels: a quarter of a point. */
const LINE_WIDTH = 1 / 3;

/** Crop marks point at the corners of the trimmed page, and cross marks lie beside its edges. All stay out of the bleed. */
export function paintPrinterMarks(
  { media, bleed, trim }: Sheet,
  { crop, cross }: PageStyle['marks'],
  scale: number,
): DisplayItem[] {
  const stroke = { width: LINE_WIDTH * scale };
  const line = (x: number, y: number, toX: number, toY: number): DisplayItem =>
    fill(
      {
        path: [
          ['M', x, y],
          ['L', toX, toY],
        ],
        stroke,
      },
      BLACK,
    );
  const items: DisplayItem[] = [];
  if (crop) {
    for (const x of [trim.x, rightOf(trim)])
      items.push(line(x, media.y, x, bleed.y), line(x, bottomOf(bleed), x, bottomOf(media)));
    for (const y of [trim.y, bottomOf(trim)])
      items.push(line(media.x, y, bleed.x, y), line(rightOf(bleed), y, rightOf(media), y));
  }
  const reach = (bleed.x - media.x) / 3;
  const middles = inflateRect(bleed, 1.5 * reach);
  const [middleX, middleY] = [trim.x + trim.width / 2, trim.y + trim.height / 2];
  for (const [x, y] of cross
    ? [
        [middleX, middles.y],
        [rightOf(middles), middleY],
        [middleX, bottomOf(middles)],
        [middles.x, middleY],
      ]
    : []) {
    const ring = ellipseIn(inflateRect({ x, y, width: 0, height: 0 }, reach / 2));
    items.push(
      line(x - reach, y, x + reach, y),
      line(x, y - reach, x, y + reach),
      fill({ path: roundedRectPath(ring), stroke }, BLACK),
    );
  }
  return items;
}
