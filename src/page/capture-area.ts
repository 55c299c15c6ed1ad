import { QuoinError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { ceilToPixels, roundToPixels, UNITS_PER_PIXEL } from '../geometry/layout-unit.js';
import { isEmpty, ORIGIN, type Point, type Rect, scaleRect } from '../geometry/rect.js';
import { snapRect } from '../geometry/snapping.js';
import { scrollableOverflow } from '../layers/index.js';
import { querySelector } from '../style/index.js';
import type { DocumentView } from './document-view.js';
import { boundsOf, clientRects } from './element-geometry.js';

/** Which part of a page to draw. Default: the viewport. */
export interface CaptureOptions {
  /** All that can be scrolled to. */
  readonly fullPage?: boolean;
  /** In CSS pixels, from the corner of the viewport; with `fullPage`, of the document; with `page`, of that sheet. */
  readonly clip?: Rect;
  /** The border box of the first element that matches. */
  readonly selector?: string;
}

function selectedRect(view: DocumentView, selector: string): Rect {
  const element = querySelector(view.document, selector);
  if (!element) throw new QuoinError('NOT_FOUND', `No element matches "${selector}"`);
  const bounds = boundsOf(clientRects(view, element));
  if (isEmpty(bounds)) throw new QuoinError('INVALID_INPUT', `"${selector}" has no area to draw`);
  return bounds;
}

const toDevice = (view: DocumentView, rect: Rect): Rect => snapRect(scaleRect(rect, view.scale * UNITS_PER_PIXEL));

/** In whole device pixels, for a clip whose corner is at `origin`. */
export function clippedArea(view: DocumentView, clip: Rect, origin: Point): Rect {
  if (![clip.x, clip.y, clip.width, clip.height].every(Number.isFinite) || isEmpty(clip)) {
    throw new QuoinError(
      'INVALID_ARGUMENT',
      `clip needs an x, a y and a positive width and height, not ${JSON.stringify(clip)}`,
    );
  }
  const area = toDevice(view, clip);
  return { ...area, x: area.x + origin.x, y: area.y + origin.y };
}

function chooseArea(view: DocumentView, { fullPage, clip, selector }: CaptureOptions): Rect {
  if (selector !== undefined && clip)
    throw new QuoinError('INVALID_ARGUMENT', 'Give either selector or clip, not both');
  if (selector !== undefined) return toDevice(view, selectedRect(view, selector));
  const scrolled = fullPage ? view.scrollOffsetOf(undefined) : ORIGIN;
  if (clip) return clippedArea(view, clip, { x: -scrolled.x, y: -scrolled.y });
  const { root } = view;
  if (!fullPage) return { x: 0, y: 0, width: ceilToPixels(root.width), height: ceilToPixels(root.height) };
  const { x, y, width, height } = scrollableOverflow(root);
  return {
    x: roundToPixels(x) - scrolled.x,
    y: roundToPixels(y) - scrolled.y,
    width: roundToPixels(width),
    height: roundToPixels(height),
  };
}

/** In whole device pixels from the corner of the viewport. */
export function captureArea(view: DocumentView, options: CaptureOptions, isLimited = true): Rect {
  const area = chooseArea(view, options);
  if (isLimited) checkLimit(view.limits, 'outputPixels', area.width * area.height);
  return area;
}
