import type * as Crypto from 'node:crypto';
import { requireModule } from '../base/carried.js';

/** The key of a file in a cache. A page without files does not wait for `node:crypto` to load. */
export function contentKey(bytes: Uint8Array): string {
  const { createHash } = requireModule('node:crypto') as typeof Crypto;
  return createHash('sha256').update(bytes).digest('base64');
}
