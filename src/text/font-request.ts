import type { ComputedStyle, FontSetting } from '../style/computed-style.js';
import type { WantedTraits } from './font-matching.js';

/** All that a style says about which glyphs its text gets. Plain data, so that its JSON is a cache key. */
export interface FontRequest extends WantedTraits {
  /** In lower case. */
  readonly families: readonly string[];
  readonly size: number;
  readonly sizeAdjust: ComputedStyle['fontSizeAdjust'];
  readonly language: string;
  readonly features: readonly FontSetting[];
  readonly variations: readonly FontSetting[];
  readonly caps: ComputedStyle['fontVariantCaps'];
  /** Which characters stand upright. `sideways` is also for horizontal text. */
  readonly orientation: ComputedStyle['textOrientation'];
  readonly mayEmbolden: boolean;
  readonly maySlant: boolean;
  readonly mayShrinkCapitals: boolean;
}

const CAPS_FEATURES: Record<FontRequest['caps'], readonly string[]> = {
  normal: [],
  'small-caps': ['smcp'],
  'all-small-caps': ['smcp', 'c2sc'],
  'petite-caps': ['pcap'],
  'all-petite-caps': ['pcap', 'c2pc'],
  unicase: ['unic'],
  'titling-caps': ['titl'],
};
const POSITION_FEATURES = { normal: [], sub: ['subs'], super: ['sups'] };
const OPTIONAL_LIGATURES = ['liga', 'clig', 'calt'];

const switched = (tags: readonly string[], value: 0 | 1): FontSetting[] => tags.map((tag) => ({ tag, value }));

/** https://www.w3.org/TR/css-fonts-4/#feature-precedence */
function featuresOf(style: ComputedStyle): FontSetting[] {
  return [
    ...switched(style.fontKerning === 'none' ? ['kern'] : [], 0),
    ...switched([...CAPS_FEATURES[style.fontVariantCaps], ...POSITION_FEATURES[style.fontVariantPosition]], 1),
    ...style.fontVariantLigatures,
    ...style.fontVariantNumeric,
    ...style.fontVariantEastAsian,
    ...switched(style.letterSpacing === 0 ? [] : OPTIONAL_LIGATURES, 0),
    ...style.fontFeatureSettings,
  ];
}

export function fontRequestOf(style: ComputedStyle): FontRequest {
  const opticalSize = { tag: 'opsz', value: style.fontSize / style.effectiveZoom };
  return {
    families: style.fontFamily.map(({ name }) => name.toLowerCase()),
    // Chromium keeps font sizes to a hundredth of a pixel.
    size: Math.floor(Math.fround(Math.fround(style.fontSize) * 100)) / 100,
    sizeAdjust: style.fontSizeAdjust,
    weight: style.fontWeight,
    stretch: style.fontStretch,
    italic: style.fontStyle !== 'normal',
    language: /^[a-z0-9-]+$/.test(style.language) ? style.language : '',
    features: featuresOf(style),
    variations: [...(style.fontOpticalSizing === 'auto' ? [opticalSize] : []), ...style.fontVariationSettings],
    caps: style.fontVariantCaps,
    orientation: style.writingMode.startsWith('vertical') ? style.textOrientation : 'sideways',
    mayEmbolden: style.fontSynthesisWeight === 'auto',
    maySlant: style.fontSynthesisStyle === 'auto',
    mayShrinkCapitals: style.fontSynthesisSmallCaps === 'auto',
  };
}
