import { interpolateColors } from '../grammar/color-spaces.js';
import { parseColorText } from '../grammar/color.js';
import {
  type Color,
  type Filter,
  type LengthPercentage,
  type Percentage,
  resolveColor,
  resolveLength,
  type Rotation,
  type Shadow,
  type StyleColor,
  type TransformFunction,
} from '../values.js';

// https://www.w3.org/TR/web-animations-1/#animation-types

const DISCRETE =
  /Image$|^(?:grid(?:Row|Column)(?:Start|End)|gridTemplateAreas|counter|content|quotes|borderImageSource|fontFeatureSettings)/;
const WHOLE = /^(?:zIndex|order|columnCount|orphans|widows|lineClamp|border\w+Width|outlineWidth)$/;
const NEVER_NEGATIVE =
  /^(?:(?:m(?:in|ax))?(?:width|height)|padding|border\w+Width|outlineWidth|fontSize|flex|\w+Gap|\w*opacity)/i;
const NO_SHADOW: Shadow = { x: 0, y: 0, blur: 0, spread: 0, color: { r: 0, g: 0, b: 0, a: 0 }, inset: false };
const NO_TRANSLATION = { x: 0, y: 0, z: 0 };
const NO_SCALE = { x: 1, y: 1, z: 1 };

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isLength = (value: unknown): value is LengthPercentage =>
  typeof value === 'number' || (isObject(value) && 'percent' in value);
const isColor = (value: unknown): value is StyleColor =>
  value === 'currentcolor' || (isObject(value) && ('derive' in value || ('r' in value && 'g' in value)));

function filterWithoutEffect(filter: Filter): Filter {
  if ('amount' in filter) return { ...filter, amount: Number(!/grayscale|invert|sepia/.test(filter.type)) };
  if (filter.type === 'drop-shadow') return { ...filter, shadow: NO_SHADOW };
  if (filter.type === 'blur') return { ...filter, radius: 0 };
  return filter.type === 'hue-rotate' ? { ...filter, angle: 0 } : filter;
}

function transformWithoutEffect(step: TransformFunction): TransformFunction {
  switch (step.type) {
    case 'translate':
      return { ...step, ...NO_TRANSLATION };
    case 'scale':
      return { ...step, ...NO_SCALE };
    case 'rotate':
      return { ...step, angle: 0 };
    case 'skew':
      return { ...step, x: 0, y: 0 };
    case 'perspective':
      return { ...step, distance: 'none' };
    default:
      return { type: 'matrix', values: [1, 0, 0, 1, 0, 0], is3d: false };
  }
}

const padded = <Item>(items: readonly Item[], other: readonly Item[], fillFor: (item: Item) => Item): Item[] => [
  ...items,
  ...other.slice(items.length).map(fillFor),
];

/** Finds the values that lie at one share of the way between two others. Each method gives undefined where there is none. */
export class Interpolator {
  /** `current` is what `currentcolor` stands for. */
  constructor(
    private readonly progress: number,
    private readonly current: Color,
  ) {}

  /** Values with nothing between them change halfway. */
  between(field: string, from: unknown, to: unknown): unknown {
    const { progress } = this;
    if (progress === 0 || progress === 1) return progress === 0 ? from : to;
    const value = DISCRETE.test(field) ? undefined : this.ofProperty(field, from, to);
    if (typeof value !== 'number') return value ?? (progress < 0.5 ? from : to);
    const limited = NEVER_NEGATIVE.test(field)
      ? Math.max(0, /opacity/i.test(field) ? Math.min(value, 1) : value)
      : value;
    return WHOLE.test(field) ? (field.endsWith('Width') ? Math.floor(limited) : Math.round(limited)) : limited;
  }

  /** Of a registered custom property. */
  betweenTexts(from: string, to: string): string | undefined {
    const [first, second] = [parseColorText(from), parseColorText(to)];
    if (first && second) {
      const { r, g, b, a } = this.color(first, second);
      return `rgb(${r} ${g} ${b} / ${a})`;
    }
    const [starts, ends] = [from, to].map((text) => text.split(/(-?\d*\.?\d+)/));
    if (starts.length !== ends.length || starts.some((part, index) => index % 2 === 0 && part !== ends[index]))
      return undefined;
    return starts.map((part, index) => (index % 2 ? this.number(Number(part), Number(ends[index])) : part)).join('');
  }

  private ofProperty(field: string, from: unknown, to: unknown): unknown {
    switch (field) {
      case 'visibility':
        return this.progress > 0 && this.progress < 1 && (from === 'visible' || to === 'visible')
          ? 'visible'
          : undefined;
      case 'display':
        return from === 'none' ? to : to === 'none' ? from : undefined;
      case 'transform':
        return this.transforms(from as TransformFunction[], to as TransformFunction[]);
      case 'translate':
        return this.value(from ?? NO_TRANSLATION, to ?? NO_TRANSLATION);
      case 'scale':
        return this.value(from ?? NO_SCALE, to ?? NO_SCALE);
      case 'rotate':
        return from || to
          ? this.rotation((from ?? { ...to!, angle: 0 }) as Rotation, (to ?? { ...from!, angle: 0 }) as Rotation)
          : undefined;
      case 'boxShadow':
      case 'textShadow':
        return this.lists(from as Shadow[], to as Shadow[], ({ inset }) => ({ ...NO_SHADOW, inset }));
      case 'filter':
      case 'backdropFilter':
        return this.lists(from as Filter[], to as Filter[], filterWithoutEffect);
      default:
        return this.value(from, to);
    }
  }

  private number(from: number, to: number): number {
    return from + (to - from) * this.progress;
  }

  private length(from: LengthPercentage, to: LengthPercentage): LengthPercentage {
    if (typeof from === 'number' && typeof to === 'number') return this.number(from, to);
    const [a, b] = [from, to].map((length): Percentage =>
      typeof length === 'number' ? { percent: 0, pixels: length } : length,
    );
    const sum = { percent: this.number(a.percent, b.percent), pixels: this.number(a.pixels, b.pixels) };
    if (!a.evaluate && !b.evaluate) return sum;
    return {
      ...sum,
      calc: JSON.stringify([a, b, this.progress]),
      evaluate: (basis) => this.number(resolveLength(a, basis), resolveLength(b, basis)),
    };
  }

  private color(from: StyleColor, to: StyleColor): Color {
    const [a, b] = [resolveColor(from, this.current), resolveColor(to, this.current)];
    const mixed = interpolateColors(a, b, this.progress, {
      space: a.modern || b.modern ? 'oklab' : 'srgb',
      hue: 'shorter',
    });
    // An easing that overshoots brightens the colour, since it was premultiplied by more than its alpha can be.
    const [r, g, blue] = [mixed.r, mixed.g, mixed.b].map((channel) => Math.min(255, channel * Math.max(1, mixed.a)));
    return { r, g, b: blue, a: Math.max(0, Math.min(mixed.a, 1)) };
  }

  /** Part by part, where both have one form. */
  private value(from: unknown, to: unknown): unknown {
    if (from === to) return from;
    if (isLength(from) && isLength(to)) return this.length(from, to);
    if (isColor(from) && isColor(to)) return this.color(from, to);
    if (!isObject(from) || !isObject(to) || Object.keys(from).length !== Object.keys(to).length) return undefined;
    const parts = Object.keys(from).map((key) => [key, this.value(from[key], to[key])] as const);
    if (parts.some(([, part]) => part === undefined)) return undefined;
    return Array.isArray(from) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
  }

  private lists<Item>(from: readonly Item[], to: readonly Item[], fillFor: (item: Item) => Item): unknown {
    return this.value(padded(from, to, fillFor), padded(to, from, fillFor));
  }

  private rotation(from: Rotation, to: Rotation): Rotation | undefined {
    const isSameAxis = from.x === to.x && from.y === to.y && from.z === to.z;
    if (!isSameAxis && from.angle !== 0 && to.angle !== 0) return undefined;
    return { ...(to.angle === 0 ? from : to), angle: this.number(from.angle, to.angle) };
  }

  /** https://www.w3.org/TR/css-transforms-1/#interpolation-of-transforms */
  private transforms(from: readonly TransformFunction[], to: readonly TransformFunction[]): TransformFunction[] {
    const [starts, ends] = [padded(from, to, transformWithoutEffect), padded(to, from, transformWithoutEffect)];
    const mixOf = (start: number, end: number): TransformFunction => ({
      type: 'mix',
      from: starts.slice(start, end),
      to: ends.slice(start, end),
      progress: this.progress,
      is3d: [...starts, ...ends].some(({ is3d }) => is3d),
    });
    const steps: TransformFunction[] = [];
    for (const [index, start] of starts.entries()) {
      const end = ends[index];
      if (start.type !== end.type) return [...steps, mixOf(index, Infinity)];
      const is3d = start.is3d || end.is3d;
      let step: unknown;
      if (start.type === 'rotate') step = this.rotation(start, end as Rotation);
      else if (/^(?:translate|scale|skew)$/.test(start.type)) step = this.value({ ...start, is3d }, { ...end, is3d });
      steps.push((step as TransformFunction | undefined) ?? mixOf(index, index + 1));
    }
    return steps;
  }
}
