import type { ComputedStyle, StyleOverrides } from '../computed-style.js';
import { CAROUSEL_DEFAULTS } from '../html/carousel-parts.js';
import { DeclarationBlock, type Declarations, plainSource } from '../properties/declarations.js';
import { type MatchedBlock, USER_AGENT_LAYER } from './cascade.js';
import { anonymousStyle, type Style } from './style-object.js';

const TEXT =
  'color|font-.*|line-height|(?:letter|word)-spacing|text-(?:transform|shadow|decoration-.*|underline-.*|emphasis-.*)|-webkit-text-.*';
const DECORATION = 'background-.*|opacity|visibility|vertical-align';

/** The only properties that apply to these pseudo-elements. */
const ALLOWED = new Map([
  ['first-line', new RegExp(`^(?:${TEXT}|${DECORATION})$`)],
  [
    'first-letter',
    new RegExp(`^(?:${TEXT}|${DECORATION}|(?:margin|padding|border)-.*|box-shadow|float|initial-letter)$`),
  ],
  [
    'marker',
    new RegExp(
      `^(?:${TEXT}|content|direction|unicode-bidi|white-space-collapse|text-wrap-mode|tab-size|hyphens|word-break|overflow-wrap)$`,
    ),
  ],
]);

/** https://www.w3.org/TR/css-lists-3/#marker-properties, as declarations and as the values that they give. */
const MARKER_BLOCK = new DeclarationBlock(
  plainSource(
    'unicode-bidi: isolate; font-variant-numeric: tabular-nums; text-transform: none; text-indent: 0; text-align: start; text-align-last: auto',
  ),
);
const MARKER_DEFAULTS: StyleOverrides = {
  unicodeBidi: 'isolate',
  fontVariantNumeric: [{ tag: 'tnum', value: 1 }],
  textTransform: 'none',
  textIndent: { length: 0, hanging: false, eachLine: false },
  textAlign: 'start',
  textAlignLast: 'auto',
};

/** https://drafts.csswg.org/css-gcpm-3/#footnote-call */
const FOOTNOTE_DEFAULTS = new Map([
  [
    'footnote-call',
    new DeclarationBlock(
      plainSource('content: counter(footnote); vertical-align: super; font-size: smaller; line-height: 0'),
    ),
  ],
  ['footnote-marker', new DeclarationBlock(plainSource('content: counter(footnote) ". "'))],
]);

export const defaultMarkerStyle = (item: ComputedStyle): Readonly<Style> =>
  anonymousStyle(item, MARKER_DEFAULTS) as Style;

/** The marker of each `::before` and `::after` that is a list item. */
export const MARKERS = new WeakMap<ComputedStyle, ComputedStyle>();

/** Leaves out the declarations that do not apply to a pseudo-element, and adds its defaults. */
export function forPseudoElement(name: string, blocks: readonly MatchedBlock[]): readonly MatchedBlock[] {
  const defaults = FOOTNOTE_DEFAULTS.get(name) ?? CAROUSEL_DEFAULTS.get(name);
  if (defaults) return [{ block: defaults.parsed, layer: USER_AGENT_LAYER }, ...blocks];
  const kind = name.endsWith('marker') ? 'marker' : name;
  const allowed = ALLOWED.get(kind);
  if (!allowed) return blocks;
  const filter = ({ longhands, custom }: Declarations): Declarations => ({
    custom,
    longhands: longhands.filter(({ property }) => allowed.test(property.name)),
  });
  const filtered = blocks.map(({ block, layer }) => ({
    layer,
    block: { ...block, normal: filter(block.normal), important: filter(block.important) },
  }));
  return kind === 'marker' ? [{ block: MARKER_BLOCK.parsed, layer: USER_AGENT_LAYER }, ...filtered] : filtered;
}
