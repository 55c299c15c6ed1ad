// https://www.w3.org/TR/css-backgrounds-3/#border-image-process
import { fromPixels } from '../geometry/layout-unit.js';
import { isEmpty, outsetRect, scaleRect } from '../geometry/rect.js';
import { snapRect } from '../geometry/snapping.js';
import { layoutBox, toPixelEdges } from '../layers/box-geometry.js';
import { type ComputedStyle, resolveLength } from '../style/computed-style.js';
import { mapSides, SIDES } from './borders.js';
import type { PaintContext, PaintedBox } from './context.js';
import { type DisplayItem, fill } from './display-list.js';
import type { Tiling } from './image-layers.js';
import { concreteSize, loadImage } from './images.js';

type Span = readonly [start: number, length: number];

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
    const fitted = room / Math.max(1, Math.round(room / length));
    return { start, length: fitted, step: fitted };
  }
  const count = Math.floor(room / length);
  const gap = (room - count * length) / (count + 1);
  return { start: start + gap, length: count ? length : 0, step: length + gap };
}

/** Undefined where the image is missing, and the border's own style is drawn. */
export function paintBorderImage(context: PaintContext, { fragment, x, y }: PaintedBox): DisplayItem[] | undefined {
  const { style } = fragment;
  const loaded = style.borderImageSource && loadImage(context, style.borderImageSource, style);
  if (!loaded) return undefined;
  const border = toPixelEdges(fragment.border);
  const outsets = mapSides((side) => {
    const outset = style.borderImageOutset[SIDES.indexOf(side)];
    return fromPixels(typeof outset === 'number' ? outset : outset.multiple * border[side]);
  });
  const area = snapRect(outsetRect(layoutBox(fragment, x, y, 'border-box'), outsets));
  const size = concreteSize(loaded.natural, {}, area);
  const source = loaded.at(size);
  const slices = style.borderImageSlice.sides.map((slice, i) => {
    const whole = i % 2 ? size.width : size.height;
    return Math.min(whole, typeof slice === 'number' ? slice * style.effectiveZoom : resolveLength(slice, whole));
  });
  const wanted = style.borderImageWidth.map((width, i) => {
    if (width === 'auto') return slices[i];
    return typeof width === 'object' && 'multiple' in width
      ? width.multiple * border[SIDES[i]]
      : resolveLength(width, i % 2 ? area.width : area.height);
  });
  const fit = Math.min(1, area.width / (wanted[1] + wanted[3]), area.height / (wanted[0] + wanted[2]));
  const widths = wanted.map((width) => (fit < 1 ? Math.round(width * fit) : Math.floor(width)));
  const [columns, rows] = [
    thirds(area.x, area.width, widths[3], widths[1]),
    thirds(area.y, area.height, widths[0], widths[2]),
  ];
  const [cropColumns, cropRows] = [
    thirds(0, size.width, slices[3], slices[1]),
    thirds(0, size.height, slices[0], slices[2]),
  ];
  // The middle is scaled as the first edge beside it that has a size.
  const scaleOf = (...candidates: number[]): number =>
    candidates.map((i) => widths[i] / slices[i]).find((scale) => scale > 0 && scale < Infinity) ?? 1;
  const toSource = source.size.width / size.width;
  return rows.flatMap((row, r) =>
    columns.flatMap((column, c) => {
      const piece = { x: column[0], y: row[0], width: column[1], height: row[1] };
      const [[left, width], [top, height]] = [cropColumns[c], cropRows[r]];
      if (isEmpty(piece) || isEmpty({ width, height }) || (r === 1 && c === 1 && !style.borderImageSlice.fill))
        return [];
      const across = tileAlong(
        column,
        width * (r === 2 ? scaleOf(2) : scaleOf(0, 2)),
        c === 1 ? style.borderImageRepeat.x : 'stretch',
      );
      const down = tileAlong(
        row,
        height * (c === 2 ? scaleOf(1) : scaleOf(3, 1)),
        r === 1 ? style.borderImageRepeat.y : 'stretch',
      );
      const tile = { x: across.start, y: down.start, width: across.length, height: down.length };
      const crop = scaleRect({ x: left, y: top, width, height }, toSource);
      return fill(piece, { kind: 'pattern', ...source, crop, tile, step: { x: across.step, y: down.step } });
    }),
  );
}
