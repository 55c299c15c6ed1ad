import { NAMED_COLORS } from '../grammar/named-colors.js';

/** HTML's forgiving ways of reading attributes. Each gives CSS text, or undefined. */

/** https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-dimension-values */
export function dimension(text: string | null): string | undefined {
  const match = /^\s*(\d+(?:\.\d+)?)\.?([%*]?)/.exec(text ?? '');
  return match && match[2] !== '*' ? match[1] + (match[2] || 'px') : undefined;
}

export function nonZeroDimension(text: string | null): string | undefined {
  const value = dimension(text);
  return value && parseFloat(value) > 0 ? value : undefined;
}

export function nonNegativeInteger(text: string | null): number | undefined {
  const value = parseInt(text ?? '', 10);
  return value >= 0 ? value : undefined;
}

export function pixels(text: string | null): string | undefined {
  const value = nonNegativeInteger(text);
  return value === undefined ? undefined : `${value}px`;
}

/** https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#rules-for-parsing-a-legacy-colour-value */
export function legacyColor(written: string): string | undefined {
  const text = written.trim().toLowerCase();
  if (written === '' || text === 'transparent') return undefined;
  if (NAMED_COLORS.has(text) || /^#[\da-f]{3}$/.test(text)) return text;
  const digits = text
    .slice(0, 128)
    .replace(/^#/, '')
    .replace(/[^\da-f]/g, '0');
  const size = Math.max(1, Math.ceil(digits.length / 3));
  let parts = [0, 1, 2].map((i) =>
    digits
      .padEnd(3 * size, '0')
      .slice(i * size, (i + 1) * size)
      .slice(-8),
  );
  while (parts[0].length > 2 && parts.every((part) => part[0] === '0')) parts = parts.map((part) => part.slice(1));
  return `#${parts.map((part) => part.slice(0, 2).padStart(2, '0')).join('')}`;
}

const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];

/** https://html.spec.whatwg.org/multipage/rendering.html#rules-for-parsing-a-legacy-font-size */
export function legacyFontSize(text: string): string | undefined {
  const match = /^\s*([+-]?)\d+/.exec(text);
  return match ? FONT_SIZES[Math.min(Math.max(Number(match[0]) + (match[1] ? 3 : 0), 1), 7) - 1] : undefined;
}
