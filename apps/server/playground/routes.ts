import { carriedFile } from '../../../render/base/carried.js';
import type { App } from '../service.js';

const SCRIPT = 'text/javascript; charset=utf-8';
const POLICY = "default-src 'self'; img-src 'self' blob: data:; style-src 'unsafe-inline'; frame-ancestors 'none'";

const FILES = [
  ['/', 'text/html; charset=utf-8', 'playground.html'],
  ['/playground.js', SCRIPT, 'playground.js'],
  ['/openseadragon.js', SCRIPT, 'openseadragon.js'],
];

export function addPlayground(app: App): void {
  for (const [url, type, file] of FILES) {
    app.get(url, { config: { isPublic: true }, schema: { hide: true } }, async (_, reply) =>
      reply.type(type).header('content-security-policy', POLICY).send(carriedFile(file)),
    );
  }
}
