import { absoluteUrl } from '../../base/url.js';
import type { Grammar, TokenStream } from '../syntax/token-stream.js';
import { call, either, map, string } from './combinators.js';

/** https://www.w3.org/TR/css-values-4/#relative-urls. A `data:` URL is absolute already, and may be huge. */
function resolve(address: string, { context }: TokenStream): string {
  const isKept = address === '' || address.startsWith('#') || address.startsWith('data:');
  return isKept ? address : absoluteUrl(address, context.baseUrl);
}

const writtenUrl = either((stream) => stream.take('url')?.text, call({ url: string }));

export const url: Grammar<string> = map(writtenUrl, resolve);
/** In `@import` and `image-set()`, a string is a URL too. */
export const urlOrString: Grammar<string> = map(either(writtenUrl, string), resolve);
/** Of an SVG element, such as a filter. */
export const urlReference = map(url, (address) => ({ type: 'url', url: address }));
