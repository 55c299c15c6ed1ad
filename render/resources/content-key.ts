import { createRequire } from 'node:module';
import type * as Crypto from 'node:crypto';

/** The key of a file in a cache. A page without files does not wait for `node:crypto` to load. */
export function contentKey(bytes: Uint8Array): string {
  const { createHash } = createRequire(import.meta.url)('node:crypto') as typeof Crypto;
  return createHash('sha256').update(bytes).digest('base64');
}
