// https://www.w3.org/TR/css-backgrounds-3/#border-image-process
import { fromPixels } from '../../geometry/layout-unit.js';
import { isEmpty, outsetRect, type Rect, scaleRect, type Size } from '../../geometry/rect.js';
import { snapRect } from '../../geometry/snapping.js';
import { layoutBox, toPixelEdges } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { type ComputedStyle, resolveLength } from '../../style/computed-style.js';
import type { PaintContext, PaintedBox } from '../context.js';
import { type DisplayItem, fill } from '../display-list.js';
import { roundedToFit, tiled, type Tiling } from '../images/image-layers.js';
import { concreteSize, loadImage } from '../images/images.js';
import { mapSides, SIDES } from './border-sides.js';

type Span = readonly [start: number, length: number];
/** A length for each side, clockwise from the top. */
type Four = readonly number[];

const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];
/** Of the three rows, or the three columns. */
const [MIDDLE, LAST] = [1, 2];

function thirds(start: number, length: number, before: number, after: number): Span[] {
  return [
    [start, before],
    [start + before, length - before - after],
    [start + length - after, after],
  ];
}

function tileAlong([start, room]: Span, length: number, repeat: ComputedStyle['borderImageRepeat']['x']): Tiling {
  if (repeat === 'stretch') return { start, length: room, step: 0 };
  if (repeat === 'repeat') return { start: start + (room - length) / 2, length, step: length };
  if (repeat === 'round') {
    const fitted = roundedToFit(length, room);
    return { start, length: fitted, step: fitted };
  }
  const count = Math.floor(room / length);
  const gap = (room - count * length) / (count + 1);
  return { start: start + gap, length: count ? length : 0, step: length + gap };
}

function nineParts({ x, y, width, height }: Rect, cuts: Four): { columns: Span[]; rows: Span[] } {
  return { columns: thirds(x, width, cuts[LEFT], cuts[RIGHT]), rows: thirds(y, height, cuts[TOP], cuts[BOTTOM]) };
}

function rectOf([x, width]: Span, [y, height]: Span): Rect {
  return { x, y, width, height };
}

/** What a percentage on that side is of. */
function basisFor(side: number, { width, height }: Size): number {
  return side === LEFT || side === RIGHT ? width : height;
}

/** https://www.w3.org/TR/css-backgrounds-3/#border-image-area */
function imageArea({ fragment, x, y }: PaintedBox): Rect {
  const border = toPixelEdges(fragment.border);
  const outsets = mapSides((side) => {
    const outset = fragment.style.borderImageOutset[SIDES.indexOf(side)];
    return fromPixels(typeof outset === 'number' ? outset : outset.multiple * border[side]);
  });
  return snapRect(outsetRect(layoutBox(fragment, x, y, 'border-box'), outsets));
}

/** https://www.w3.org/TR/css-backgrounds-3/#border-image-slice */
function slicesOf(style: ComputedStyle, image: Size): Four {
  return style.borderImageSlice.sides.map((slice, side) => {
    const whole = basisFor(side, image);
    return Math.min(whole, typeof slice === 'number' ? slice * style.effectiveZoom : resolveLength(slice, whole));
  });
}

/** In whole pixels. https://www.w3.org/TR/css-backgrounds-3/#border-image-width */
function widthsOf(fragment: BoxFragment, slices: Four, area: Size): Four {
  const border = toPixelEdges(fragment.border);
  const wanted = fragment.style.borderImageWidth.map((width, side) => {
    if (width === 'auto') return slices[side];
    return typeof width === 'object' && 'multiple' in width
      ? width.multiple * border[SIDES[side]]
      : resolveLength(width, basisFor(side, area));
  });
  const fit = Math.min(1, area.width / (wanted[RIGHT] + wanted[LEFT]), area.height / (wanted[TOP] + wanted[BOTTOM]));
  return wanted.map((width) => (fit < 1 ? Math.round(width * fit) : Math.floor(width)));
}

/** Undefined where the image is missing, and the border's own style is drawn. */
export function paintBorderImage(context: PaintContext, box: PaintedBox): DisplayItem[] | undefined {
  const { style } = box.fragment;
  const loaded = style.borderImageSource && loadImage(context, style.borderImageSource, style);
  if (!loaded) return undefined;
  const area = imageArea(box);
  const size = concreteSize(loaded.natural, {}, area);
  const source = loaded.at(size);
  const slices = slicesOf(style, size);
  const widths = widthsOf(box.fragment, slices, area);
  const onPage = nineParts(area, widths);
  const inImage = nineParts({ x: 0, y: 0, width: size.width, height: size.height }, slices);
  // The middle is scaled as the first edge beside it that has a size.
  const scaleOf = (...sides: number[]): number =>
    sides.map((side) => widths[side] / slices[side]).find((scale) => scale > 0 && scale < Infinity) ?? 1;

  const paintPart = (column: number, row: number): DisplayItem | [] => {
    const part = rectOf(onPage.columns[column], onPage.rows[row]);
    const slice = rectOf(inImage.columns[column], inImage.rows[row]);
    const isHollow = row === MIDDLE && column === MIDDLE && !style.borderImageSlice.fill;
    if (isHollow || isEmpty(part) || isEmpty(slice)) return [];
    const width = slice.width * (row === LAST ? scaleOf(BOTTOM) : scaleOf(TOP, BOTTOM));
    const height = slice.height * (column === LAST ? scaleOf(RIGHT) : scaleOf(LEFT, RIGHT));
    const across = tileAlong(onPage.columns[column], width, column === MIDDLE ? style.borderImageRepeat.x : 'stretch');
    const down = tileAlong(onPage.rows[row], height, row === MIDDLE ? style.borderImageRepeat.y : 'stretch');
    const crop = scaleRect(slice, source.size.width / size.width);
    return fill(part, { kind: 'pattern', ...source, crop, ...tiled(across, down) });
  };
  return onPage.rows.flatMap((_, row) => onPage.columns.flatMap((_, column) => paintPart(column, row)));
}
