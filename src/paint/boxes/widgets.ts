// The look of form controls, after Chromium's.
import { inflateRect, type Point, type Rect } from '../../geometry/rect.js';
import { ellipseIn, inflateRoundedRect, type RoundedRect, roundEvenly } from '../../geometry/rounded-rect.js';
import { polyline } from '../../geometry/shape.js';
import { snapRect } from '../../geometry/snapping.js';
import { layoutBox, roundedBox } from '../../layout/box-edges.js';
import type { Widget } from '../../layout/boxes/box.js';
import { type ComputedStyle, resolveColor } from '../../style/computed-style.js';
import { luminance } from '../borders/shading.js';
import type { PaintedBox } from '../context.js';
import { clip, type DisplayItem, fill, type Rgba, WHITE } from '../display-list.js';

const grey = (level: number, a = 1): Rgba => ({ r: level, g: level, b: level, a });

const LIGHT = {
  border: grey(118),
  button: grey(239),
  buttonBorder: grey(118),
  field: WHITE,
  track: grey(239),
  trackBorder: grey(118, 0.5),
  accent: { r: 0, g: 117, b: 255, a: 1 },
};
type Palette = typeof LIGHT;
const DARK: Palette = {
  border: grey(133),
  button: grey(107),
  buttonBorder: grey(107),
  field: grey(59),
  track: grey(59),
  trackBorder: grey(195, 0.5),
  accent: { r: 153, g: 200, b: 255, a: 1 },
};
const DISABLED: Palette = {
  border: grey(118, 0.3),
  button: grey(238),
  buttonBorder: grey(118, 0.3),
  field: grey(248),
  track: grey(239, 0.3),
  trackBorder: grey(118, 0.3),
  accent: grey(203),
};
const DARK_DISABLED: Palette = {
  border: grey(98),
  button: grey(54),
  buttonBorder: grey(54),
  field: grey(59),
  track: grey(59),
  trackBorder: grey(98),
  accent: grey(117),
};
/** By how many regions the value lies from the optimum. */
const METER_COLORS: readonly Rgba[] = [
  { r: 16, g: 124, b: 16, a: 1 },
  { r: 255, g: 185, b: 0, a: 1 },
  { r: 216, g: 59, b: 1, a: 1 },
];

/** The share of an indeterminate bar that its moving block takes. */
const IDLE_PROGRESS = 1 / 5;
/** In CSS pixels. */
const [CORNER_RADIUS, TRACK_HEIGHT, THUMB_SIZE] = [2, 8, 16];

/** A line through points of a unit square. */
type Mark = readonly (readonly [x: number, y: number])[];
// prettier-ignore
const [CHEVRON, DASH, TICK]: Mark[] = [
  [[0, 0], [0.5, 1], [1, 0]],
  [[0.2, 0.5], [0.8, 0.5]],
  [[0.2, 0.5], [0.4, 0.7], [0.8, 0.2]],
];
/** On an accent colour of more luminance than this, a mark is dark. */
const LIGHT_ACCENT = 0.4;

interface Look {
  readonly widget: Widget;
  readonly style: ComputedStyle;
  readonly rect: Rect;
  readonly colors: Palette;
  readonly zoom: number;
}

function paletteFor({ disabled }: Widget, { colorScheme, accentColor, color }: ComputedStyle): Palette {
  if (disabled) return colorScheme === 'dark' ? DARK_DISABLED : DISABLED;
  const palette = colorScheme === 'dark' ? DARK : LIGHT;
  return accentColor === 'auto' ? palette : { ...palette, accent: { ...resolveColor(accentColor, color), a: 1 } };
}

export function paintWidget(widget: Widget, { fragment, x, y }: PaintedBox): DisplayItem[] {
  const { style } = fragment;
  const rect = snapRect(layoutBox(fragment, x, y, 'border-box'));
  const look = { widget, style, rect, colors: paletteFor(widget, style), zoom: style.effectiveZoom };
  const panel = roundEvenly(rect, CORNER_RADIUS * look.zoom);
  const field = (color: Rgba): DisplayItem[] => bordered(panel, color, look.colors.border, look.zoom);
  switch (widget.kind) {
    case 'button':
      return bordered(panel, look.colors.button, look.colors.buttonBorder, look.zoom);
    case 'text-field':
    case 'list-box':
      return field(resolveColor(style.backgroundColor, style.color));
    case 'menu-list':
      return [...field(look.colors.field), menuArrow(look, roundedBox(fragment, x, y, 'padding-box'))];
    case 'menu-list-arrow':
      return [menuArrow(look, roundedBox(fragment, x, y, 'padding-box'))];
    case 'checkbox':
      return checkbox(look);
    case 'radio':
      return radio(look);
    case 'range':
      return slider(look, roundedBox(fragment, x, y, 'content-box'));
    case 'range-thumb':
      return [fill(ellipseIn(inflateRect(rect, -0.5)), look.colors.accent)];
    case 'progress':
      return bar(
        look,
        rect.height / 2,
        (widget.indeterminate ? IDLE_PROGRESS : widget.fraction) * rect.width,
        look.colors.accent,
      );
    case 'meter':
      return bar(look, rect.height / 2, widget.fraction * rect.width, METER_COLORS[widget.region ?? 0], grey(203));
  }
}

function rim(outer: RoundedRect, color: Rgba, zoom: number): DisplayItem {
  return fill({ outer, inner: inflateRoundedRect(outer, -Math.max(1, Math.floor(zoom))) }, color);
}

function bordered(shape: RoundedRect, background: Rgba, border: Rgba, zoom: number): DisplayItem[] {
  return [fill(inflateRoundedRect(shape, -0.5), background), rim(shape, border, zoom)];
}

function centered({ x, y, width, height }: Rect, size: Point): Rect {
  return { x: x + (width - size.x) / 2, y: y + (height - size.y) / 2, width: size.x, height: size.y };
}

function squareIn(rect: Rect): Rect {
  const side = Math.min(rect.width, rect.height);
  return centered(rect, { x: side, y: side });
}

function strokeThrough(rect: Rect, mark: Mark, width: number, color: Rgba): DisplayItem {
  const points = mark.map(([x, y]) => ({ x: rect.x + x * rect.width, y: rect.y + y * rect.height }));
  return fill({ path: polyline(points), stroke: { width } }, color);
}

function menuArrow({ style, zoom }: Look, box: Rect): DisplayItem {
  const x = style.direction === 'rtl' ? box.x + 4 * zoom : box.x + box.width - 12 * zoom;
  const arrow = { x, y: Math.floor(box.y + box.height / 2 - 2 * zoom), width: 8 * zoom, height: 4 * zoom };
  return strokeThrough(arrow, CHEVRON, 2 * zoom, style.color);
}

function checkbox({ widget, rect, colors, zoom }: Look): DisplayItem[] {
  const square = squareIn(rect);
  const shape = roundEvenly(square, CORNER_RADIUS * zoom);
  if (!widget.checked && !widget.indeterminate) return bordered(shape, colors.field, colors.border, zoom);
  const ink = !widget.disabled && luminance(colors.accent) > LIGHT_ACCENT ? DARK.field : WHITE;
  const mark = widget.indeterminate ? DASH : TICK;
  return [fill(shape, colors.accent), strokeThrough(square, mark, square.height * 0.16, ink)];
}

function radio({ widget, rect, colors, zoom }: Look): DisplayItem[] {
  const circle = ellipseIn(squareIn(rect));
  const items = bordered(circle, colors.field, widget.checked ? colors.accent : colors.border, zoom);
  return widget.checked ? [...items, fill(inflateRoundedRect(circle, -0.2 * circle.width), colors.accent)] : items;
}

function bar(
  { rect, colors, style, zoom }: Look,
  height: number,
  filled: number,
  color: Rgba,
  border = colors.trackBorder,
): DisplayItem[] {
  const track = roundEvenly(centered(rect, { x: rect.width, y: height }), height / 2);
  const x = style.direction === 'rtl' ? track.x + track.width - filled : track.x;
  return [
    fill(track, colors.track),
    clip(track, [fill({ x, y: track.y, width: filled, height }, color)]),
    rim(track, border, zoom),
  ];
}

/** The thumb moves within `content`. */
function slider(look: Look, content: Rect): DisplayItem[] {
  const { rect, widget, colors, zoom } = look;
  const size = THUMB_SIZE * zoom;
  return bar(
    { ...look, rect: inflateRect(rect, -1) },
    TRACK_HEIGHT * zoom,
    (rect.width - content.width) / 2 + widget.fraction * (content.width - size) + size / 2,
    colors.accent,
  );
}
