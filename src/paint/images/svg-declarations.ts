// Computed styles written back as the CSS that an SVG renderer reads.
import type { DomElement } from '../../dom/node.js';
import {
  type ComputedStyle,
  type LengthPercentage,
  resolveColor,
  type StyleColor,
  type SvgPaint,
} from '../../style/computed-style.js';
import type { Rgba } from '../display-list.js';

type Writer = (style: ComputedStyle) => string | number;

export function colorText({ r, g, b, a }: Rgba): string {
  const channels = [r, g, b].map(Math.round).join();
  return a === 1 ? `rgb(${channels})` : `rgba(${channels},${+a.toFixed(4)})`;
}

/** `currentColor` is kept, for a `<use>` to resolve. */
const color = (value: StyleColor, style: ComputedStyle): string =>
  value === 'currentcolor' ? 'currentColor' : colorText(resolveColor(value, style.color));

/** A stroke this many times wider than its viewport covers it, and a much wider one takes Cairo seconds. */
const LARGEST_PERCENTAGE = 10_000;

const length = (value: LengthPercentage, style: ComputedStyle): string | number =>
  typeof value === 'number' ? value / style.effectiveZoom : `${Math.min(value.percent, LARGEST_PERCENTAGE)}%`;

function paint(value: SvgPaint, style: ComputedStyle): string {
  if (value.type === 'color') return color(value.color, style);
  if (value.type !== 'url') return value.type;
  return value.url.startsWith('#')
    ? `url(${value.url}) ${value.fallback ? color(value.fallback, style) : 'none'}`
    : 'none';
}

const INHERITED: Record<string, Writer> = {
  color: (style) => colorText(style.color),
  fill: (style) => paint(style.fill, style),
  'fill-opacity': (style) => style.fillOpacity,
  'fill-rule': (style) => style.fillRule,
  'clip-rule': (style) => style.clipRule,
  stroke: (style) => paint(style.stroke, style),
  'stroke-opacity': (style) => style.strokeOpacity,
  'stroke-width': (style) => length(style.strokeWidth, style),
  'stroke-linecap': (style) => style.strokeLinecap,
  'stroke-linejoin': (style) => style.strokeLinejoin,
  'stroke-miterlimit': (style) => style.strokeMiterlimit,
  'stroke-dasharray': (style) => style.strokeDasharray.map((dash) => length(dash, style)).join() || 'none',
  'stroke-dashoffset': (style) => length(style.strokeDashoffset, style),
  'paint-order': (style) => style.paintOrder,
  'shape-rendering': (style) => style.shapeRendering,
  'text-anchor': (style) => style.textAnchor,
  visibility: (style) => style.visibility,
  'font-family': (style) =>
    style.fontFamily.map(({ name, generic }) => (generic ? name : JSON.stringify(name))).join() || 'serif',
  'font-size': (style) => `${style.fontSize / style.effectiveZoom}px`,
  'font-weight': (style) => Math.round(style.fontWeight / 100) * 100,
  'font-style': (style) => style.fontStyle,
  'letter-spacing': (style) => `${style.letterSpacing / style.effectiveZoom}px`,
};

/** Each with its initial value. */
const NOT_INHERITED: Record<string, readonly [Writer, string | number]> = {
  display: [(style) => (style.display === 'none' ? 'none' : 'inline'), 'inline'],
  opacity: [(style) => style.opacity, 1],
  'mix-blend-mode': [(style) => style.mixBlendMode, 'normal'],
  'stop-color': [(style) => color(style.stopColor, style), 'rgb(0,0,0)'],
  'stop-opacity': [(style) => style.stopOpacity, 1],
  'flood-color': [(style) => color(style.floodColor, style), 'rgb(0,0,0)'],
  'flood-opacity': [(style) => style.floodOpacity, 1],
  'vector-effect': [(style) => style.vectorEffect, 'none'],
};

const inheritedValues = new WeakMap<ComputedStyle, string[]>();
const INHERITED_NAMES = Object.keys(INHERITED);

function inheritedValuesOf(style: ComputedStyle): string[] {
  let values = inheritedValues.get(style);
  if (!values)
    inheritedValues.set(style, (values = INHERITED_NAMES.map((name) => `${name}:${INHERITED[name](style)};`)));
  return values;
}

/** What is inherited unchanged is left unsaid, so that the contents of a `<use>` inherit from it. */
export function declarationsFor(
  element: DomElement,
  style: ComputedStyle,
  parent: ComputedStyle | undefined,
  isRoot: boolean,
): string {
  const above = parent && inheritedValuesOf(parent);
  let text = inheritedValuesOf(style)
    .filter((value, i) => value !== above?.[i] || element.hasAttribute(INHERITED_NAMES[i]))
    .join('');
  if (isRoot) return text;
  for (const [name, [write, initial]] of Object.entries(NOT_INHERITED)) {
    if (write(style) !== initial) text += `${name}:${write(style)};`;
  }
  return text;
}
