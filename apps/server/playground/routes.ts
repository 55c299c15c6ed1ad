import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { App } from '../service.js';

const SCRIPT = 'text/javascript; charset=utf-8';
const POLICY = "default-src 'self'; img-src 'self' blob: data:; style-src 'unsafe-inline'; frame-ancestors 'none'";

/** The build puts the page and its script beside this module. */
export function addPlayground(app: App): void {
  const viewer = createRequire(import.meta.url).resolve('openseadragon');
  const files: [string, string, string | URL][] = [
    ['/', 'text/html; charset=utf-8', new URL('playground.html', import.meta.url)],
    ['/playground.js', SCRIPT, new URL('playground.js', import.meta.url)],
    ['/openseadragon.js', SCRIPT, viewer.replace(/\.js$/, '.min.js')],
  ];
  for (const [url, type, file] of files) {
    app.get(url, { config: { isPublic: true }, schema: { hide: true } }, async (_, reply) =>
      reply
        .type(type)
        .header('content-security-policy', POLICY)
        .send(await readFile(file)),
    );
  }
}
