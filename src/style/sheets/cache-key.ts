import type { Source } from '../properties/declarations.js';

/** Tokens, selectors and computed values take about this many bytes for each character of CSS. */
export const BYTES_PER_CHARACTER = 24;
/** Only such CSS depends on where it is. A variable can bring a URL in, and an escape can spell one. */
const MAY_HOLD_URL = /url\(|@import|image-set|var\(|\\/i;

/** Equal for sources that parse alike. */
export function cacheKeyOf({ text, baseUrl, quirks, limits }: Source): string {
  return `${quirks} ${limits.nestingDepth} ${MAY_HOLD_URL.test(text) ? baseUrl : ''}\n${text}`;
}
