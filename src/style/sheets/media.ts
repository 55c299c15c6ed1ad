import type { MediaEnvironment } from '../environment.js';
import { isWord, splitTokens, type Token } from '../syntax/token.js';
import { evaluateCondition, type Verdict } from './conditions.js';
import { evaluateFeature, type Features, QueryContext, sizeFeatures } from './features.js';

/** Those of a desktop browser with a mouse and default settings. */
const FIXED_FEATURES: Features = {
  color: 8,
  'color-index': 0,
  monochrome: 0,
  grid: 0,
  '-webkit-transform-3d': 1,
  hover: 'hover',
  'any-hover': 'hover',
  pointer: 'fine',
  'any-pointer': 'fine',
  'color-gamut': 'srgb',
  'dynamic-range': 'standard',
  'display-mode': 'browser',
  'forced-colors': 'none',
  scripting: 'none',
  'prefers-contrast': 'no-preference',
  'prefers-reduced-motion': 'no-preference',
  'prefers-reduced-transparency': 'no-preference',
};

function featuresOf({ viewport: { width, height }, scale, colorScheme, mediaType }: MediaEnvironment): Features {
  const isPrint = mediaType === 'print';
  return {
    ...FIXED_FEATURES,
    ...sizeFeatures(width, height),
    'device-width': width,
    'device-height': height,
    'device-aspect-ratio': width / height,
    resolution: scale,
    '-webkit-device-pixel-ratio': scale,
    'prefers-color-scheme': colorScheme,
    update: isPrint ? 'none' : 'fast',
    'overflow-block': isPrint ? 'paged' : 'scroll',
    'overflow-inline': isPrint ? 'none' : 'scroll',
  };
}

export type MediaTest = (queries: readonly Token[]) => boolean;

/** https://www.w3.org/TR/mediaqueries-4/#mq-syntax */
export function mediaTest(media: MediaEnvironment): MediaTest {
  let features: Features | undefined;
  const context = new QueryContext(media.viewport);
  const feature = (token: Token): Verdict =>
    token.type === '(' ? evaluateFeature(token.children, (features ??= featuresOf(media)), context) : undefined;

  function holds(query: readonly Token[]): boolean {
    const isNegated = isWord(query[0], 'not');
    const [type, and, ...condition] = query.slice(isNegated || isWord(query[0], 'only') ? 1 : 0);
    if (type?.type !== 'ident') return evaluateCondition(query, feature) === true;
    if (/^(?:not|only|and|or|layer)$/.test(type.name) || (and && !isWord(and, 'and')) || isWord(condition[1], 'or'))
      return false;
    const verdict =
      (type.name === 'all' || type.name === media.mediaType) && (!and || evaluateCondition(condition, feature));
    return verdict === !isNegated;
  }

  return (queries) => queries.length === 0 || splitTokens(queries, ',').some(holds);
}
