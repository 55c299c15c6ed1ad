// Lengths in user units. https://www.w3.org/TR/SVG2/coords.html#Units
import { NumberScanner } from '../geometry/number-scanner.js';
import type { Size } from '../geometry/rect.js';
import { type FontUnits, type LengthPercentage, parseSvgLength, resolveLength } from '../style/index.js';
import type { Styled } from './nodes.js';

/** What a percentage is of. */
export type Axis = 'width' | 'height' | 'diagonal';

export function basisOf(viewport: Size, axis: Axis): number {
  return axis === 'diagonal' ? Math.hypot(viewport.width, viewport.height) / Math.SQRT2 : viewport[axis];
}

function fontUnit(unit: string, { style, space: { scope } }: Styled): number {
  const font = unit.startsWith('r') ? scope.styleOf(scope.scene.document.documentElement!) : style;
  const name = unit.replace(/^r/, '').replace('lh', 'normalLineHeight');
  const size = name === 'em' ? font.fontSize : scope.scene.svg.fonts.unitsOf(font)[name as keyof FontUnits];
  return (size ?? 0) / font.effectiveZoom;
}

/** Undefined where the text is absent or invalid. `basis` is what a percentage is of. */
export function parseLength(text: string | null | undefined, at: Styled, basis: number): number | undefined {
  if (!text) return undefined;
  const scanner = new NumberScanner(text);
  const number = scanner.number();
  if (scanner.isDone) return Number.isNaN(number) ? undefined : number;
  const length = parseSvgLength(text, at.space.scope.scene.svg.viewport, (unit) => fontUnit(unit, at));
  return length === undefined ? undefined : resolveLength(length, basis);
}

export function attributeLength(at: Styled, name: string, axis: Axis): number | undefined {
  return parseLength(at.element.getAttribute(name), at, basisOf(at.space.viewport, axis));
}

/** Empty where any is invalid. */
export function attributeLengths(at: Styled, name: string, axis: Axis): number[] {
  const parts = at.element.getAttribute(name)?.match(/[^\s,]+/g) ?? [];
  const lengths = parts.map((part) => parseLength(part, at, basisOf(at.space.viewport, axis)));
  return lengths.every((length) => length !== undefined) ? lengths : [];
}

export function styleLength({ style, space }: Styled, length: LengthPercentage, axis: Axis): number {
  const zoom = style.effectiveZoom;
  return (typeof length === 'number' ? length : resolveLength(length, basisOf(space.viewport, axis) * zoom)) / zoom;
}

/** https://www.w3.org/TR/SVG2/geometry.html: the property or, failing that, the attribute. */
export function geometryLength(
  at: Styled,
  name: 'x' | 'y' | 'cx' | 'cy' | 'r' | 'rx' | 'ry' | 'width' | 'height',
  axis: Axis,
): number | undefined {
  const length = at.style[name];
  return typeof length === 'string' ? attributeLength(at, name, axis) : styleLength(at, length, axis);
}

/** As `geometryLength`, for what cannot be negative. */
export function geometrySize(at: Styled, name: 'r' | 'rx' | 'ry' | 'width' | 'height', axis: Axis): number | undefined {
  const size = geometryLength(at, name, axis);
  return size !== undefined && size >= 0 ? size : undefined;
}
