export { LayoutComparer, sameValue } from './cascade/difference.js';
export { anonymousStyle, initialStyle, withOverrides } from './cascade/style-object.js';
export * from './computed-style.js';
export type { CounterStyles } from './counters/counter-styles.js';
export { quotesOf } from './counters/quotes.js';
export type * from './environment.js';
export { interpolateColors } from './grammar/color-spaces.js';
export { parseColorText } from './grammar/color.js';
export { type ImageSource, imageSourceOf } from './html/image-source.js';
export { parseSvgLength } from './html/svg-hints.js';
export { StyleResolver } from './resolver.js';
export { matches, parseSelector, querySelector, querySelectorAll } from './selectors/query.js';
export { supports } from './sheets/supports.js';

export type { PageStyle, PageStyler } from './cascade/page-styles.js';
export { PAPER_SIZES, parsePaperLength, parsePaperMargin } from './grammar/page.js';
export type { PageKind } from './sheets/page-rule.js';
