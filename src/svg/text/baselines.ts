// https://www.w3.org/TR/css-inline-3/#baseline-alignment, with Chromium's stand-ins for the font's own baselines.
import { resolveLength } from '../../style/computed-style.js';
import type { FontMetrics } from '../../text/font.js';
import type { TextSpan } from '../nodes.js';
import { isVertical } from './clusters.js';

/** How far above the alphabetic baseline another lies. */
function heightOf(baseline: string, { ascent, descent, xHeight }: FontMetrics): number {
  switch (baseline) {
    case 'before-edge':
    case 'text-before-edge':
      return ascent;
    case 'hanging':
      return ascent * 0.8;
    case 'mathematical':
      return ascent / 2;
    case 'central':
      return (ascent - descent) / 2;
    case 'middle':
      return xHeight / 2;
    case 'after-edge':
    case 'text-after-edge':
    case 'ideographic':
      return -descent;
    default:
      return 0;
  }
}

const metricsOf = ({ style, space }: TextSpan, scale: number): FontMetrics =>
  space.scope.fontsOf(style, scale).primary.metrics;

function dominantBaselineOf(span: TextSpan): string {
  const { dominantBaseline } = span.style;
  if (!/^(?:auto|no-change|reset-size)$/.test(dominantBaseline)) return dominantBaseline;
  return span.parent ? dominantBaselineOf(span.parent) : isVertical(span) ? 'central' : 'alphabetic';
}

function shiftOf(span: TextSpan, scale: number): number {
  const { baselineShift, fontSize, effectiveZoom } = span.style;
  if (typeof baselineShift !== 'string') return (-resolveLength(baselineShift, fontSize) / effectiveZoom) * scale;
  const { ascent, descent } = metricsOf(span, scale);
  return (baselineShift === 'sub' ? 1 : -1) * ((ascent + descent) / 2);
}

/** How far below the text's position the span's alphabetic baseline lies, in font pixels. */
export function baselineDrop(span: TextSpan, scale: number): number {
  const { alignmentBaseline } = span.style;
  const isOwn = alignmentBaseline !== 'auto' && alignmentBaseline !== 'baseline';
  let drop = heightOf(isOwn ? alignmentBaseline : dominantBaselineOf(span), metricsOf(span, scale));
  for (let at: TextSpan | undefined = span; at; at = at.parent) drop += shiftOf(at, scale);
  return drop;
}
