import { expect, test } from 'vitest';
import { ImageCache } from '../../../render/pdf/image-cache.ts';
import { tile } from '../../../render/tiles/tile.ts';
import { DEFAULT_LIMITS } from '../../../src/base/limits.ts';

const markup = '<!doctype html><p>Hello';

test.each([
  ['markup', { html: 'Hello' }],
  ['UTF-8 with a byte order mark', { data: Buffer.from(`\ufeff\r\n${markup}`) }],
  ['UTF-16', { data: Buffer.from(`\ufeff${markup}`, 'utf16le') }],
])('%s goes to the layout engine, at the scale of the dpi', async (_name, source) => {
  const calls = [];
  const openHtml = async (_source, { width, scale }) => ({
    pageCount: 1,
    sizeOf: () => ({ width: width * scale, height: 10 }),
    pixels: async (_page, area) => new Uint8Array(4 * area.width * area.height).fill(255),
    warnings: () => [],
    close: () => calls.push('close'),
  });
  const host = { cache: new ImageCache(0), limits: DEFAULT_LIMITS, deviceMemory: 2 ** 30, openHtml };
  const { pyramids } = await tile(source, () => {}, { width: 100, dpi: 192 }, host);
  expect([pyramids[0].width, calls]).toEqual([200, ['close']]);
});
