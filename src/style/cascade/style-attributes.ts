import { LruCache } from '../../base/lru-cache.js';
import { DeclarationBlock, type ParsedBlock, type Source } from '../properties/declarations.js';
import { BYTES_PER_CHARACTER, cacheKeyOf } from '../sheets/cache-key.js';

/** A template repeats its attributes from page to page. They are kept apart from sheets, which a chart's thousands would evict. */
const parsed = new LruCache<string, ParsedBlock>(2 ** 20);
/** What the shortest one takes. */
const LEAST_BYTES = 1024;

export function parseStyleAttribute(source: Source): ParsedBlock {
  const key = cacheKeyOf(source);
  let block = parsed.get(key);
  if (!block) {
    block = new DeclarationBlock(source).parsed;
    parsed.set(key, block, LEAST_BYTES + key.length * BYTES_PER_CHARACTER);
  }
  return block;
}
