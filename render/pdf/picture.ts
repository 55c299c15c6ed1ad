import type { Warn } from '../../src/base/warnings.js';
import { compose, type Matrix, scaling, translation } from '../../src/geometry/matrix.js';
import { intersection, isEmpty, type Rect, type Size, translateRect } from '../../src/geometry/rect.js';
import { type Bitmap, createBitmap, premultiply } from '../images/bitmap.js';
import type { VectorPicture } from '../images/picture.js';
import { Surface } from '../images/surface.js';
import { PdfDocument, type PdfHost } from './document.js';
import { canonicalScale } from './image-cache.js';
import { type PageDrawing, pixelSize } from './page-drawing.js';
import type { PdfPage } from './page.js';
import { Path } from './recording/path.js';
import { replayOnPaper } from './recording/replay.js';

const PIXELS_PER_POINT = 96 / 72;

/** https://www.rfc-editor.org/rfc/rfc8118#section-3 */
function pageNumberIn(url: string): number {
  return Number(/#(?:.*[&#])?page=(\d+)/i.exec(url)?.[1] ?? 1);
}

/** Whether `toDevice` is one scale, to within a pixel over the whole page, and a move by whole pixels. */
function isOnPixelGrid({ a, b, c, d, e, f }: Matrix, page: Size): boolean {
  return a > 0 && b === 0 && c === 0 && Math.abs(a - d) * page.height < 1 && Number.isInteger(e) && Number.isInteger(f);
}

function drawFromCache(
  page: PdfPage,
  drawing: PageDrawing,
  toDevice: Matrix,
  area: Rect,
  rgba: Uint8ClampedArray,
): void {
  const scale = canonicalScale(Math.max(toDevice.a, toDevice.d));
  const onPage = translateRect(area, -toDevice.e, -toDevice.f);
  if (isEmpty(intersection(onPage, { x: 0, y: 0, ...pixelSize(page, scale) }))) return;
  page.visitCells(drawing, scale, onPage, (cell) => cell.copyInto(rgba, onPage));
}

/** Turned, stretched or between pixels, the page is replayed through the matrix, and so stays sharp. */
function drawTransformed(drawing: PageDrawing, toDevice: Matrix, area: Rect, rgba: Uint8ClampedArray): void {
  const { a, b, c, d } = toDevice;
  const scale = canonicalScale(Math.max(Math.hypot(a, b), Math.hypot(c, d)));
  if (!(scale > 0) || isEmpty(area)) return;
  const snapshot = drawing.prepare(scale);
  const surface = new Surface(area);
  const { context } = surface;
  const paper = Path.ofRect({ x: 0, y: 0, width: drawing.points.width, height: drawing.points.height });
  paper.trace(context, compose(translation(-area.x, -area.y), toDevice));
  context.clip();
  replayOnPaper(snapshot, surface, compose(toDevice, scaling(1 / scale, 1 / scale)));
  rgba.set(surface.pixels());
  surface.release();
}

/** The page that `url` names, on white, for `<img>` and CSS. It holds nothing that the garbage collector cannot free. */
export async function decodePdfPicture(
  url: string,
  data: Uint8Array,
  host: PdfHost,
  warn?: Warn,
): Promise<VectorPicture> {
  const pdf = await PdfDocument.open({ data }, {}, host);
  const page = await pdf.page(pageNumberIn(url));
  const drawing = await page.load();
  // Now, so that a page that cannot be drawn is still laid out as a broken picture.
  drawing.prepare(canonicalScale(PIXELS_PER_POINT));
  for (const warning of pdf.warnings) warn?.({ ...warning, file: url });
  return {
    kind: 'vector',
    url,
    width: page.width * PIXELS_PER_POINT,
    height: page.height * PIXELS_PER_POINT,
    ratio: page.width / page.height,
    draw(size: Size, matrix: Matrix, area: Rect): Bitmap {
      const toDevice = compose(matrix, scaling(size.width / page.width, size.height / page.height));
      const bitmap = createBitmap(area);
      const rgba = new Uint8ClampedArray(bitmap.pixels.buffer);
      if (isOnPixelGrid(toDevice, page)) drawFromCache(page, drawing, toDevice, area, rgba);
      else drawTransformed(drawing, toDevice, area, rgba);
      premultiply(bitmap.pixels);
      return bitmap;
    },
  };
}
