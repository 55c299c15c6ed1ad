import sharp from 'sharp';
import { expect, test } from 'vitest';
import { decodePicture } from '../../../render/images/decode.js';
import { sniffFormat } from '../../../render/images/sniff.ts';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { LruCache } from '../../../src/base/lru-cache.js';
import { largestDifference } from '../../support/pixels.js';

const teal = () => sharp({ create: { width: 40, height: 20, channels: 3, background: '#008080' } });
const decode = async (bytes, limits = {}, cache) =>
  decodePicture('a:b', bytes, { ...DEFAULT_LIMITS, ...limits }, cache);
const firstPixel = ({ levels }) => [...new Uint8Array(levels[0].pixels.slice(0, 1).buffer)];

test.each(['png', 'jpeg', 'gif', 'webp', 'avif', 'tiff'])('%s is told from its bytes', async (format) => {
  const picture = await decode(await teal().toFormat(format).toBuffer());
  expect([picture.width, picture.height]).toEqual([40, 20]);
  expect(largestDifference(firstPixel(picture), [0, 128, 128, 255])).toBeLessThan(4);
});

test('bmp is told from its bytes', async () => {
  const words = Uint32Array.of(58, 0, 54, 40, 1, 1, 1 | (24 << 16), 0, 4, 0, 0, 0, 0, 0x008080);
  const picture = await decode(Buffer.concat([Buffer.from('BM'), Buffer.from(words.buffer)]));
  expect(firstPixel(picture)).toEqual([0, 128, 128, 255]);
});

test.each(['jpeg', 'webp', 'png'])('a %s is turned upright', async (format) => {
  const picture = await decode(await teal().withMetadata({ orientation: 6 }).toFormat(format).toBuffer());
  expect([picture.width, picture.height]).toEqual([20, 40]);
});

test.each([
  ['width="2in" height="48"', { width: 192, height: 48, ratio: 4 }],
  ['viewBox="0 0 4 1" height="9" width="18" preserveAspectRatio="none"', { width: 18, height: 9, ratio: 2 }],
  ['viewBox="0 0 4 1" width="50%"', { width: undefined, height: undefined, ratio: 4 }],
])('an SVG with %s has its natural size', async (attributes, size) => {
  expect(
    await decode(Buffer.from(`<!-- for an <img> --><svg xmlns="http://www.w3.org/2000/svg" ${attributes}/>`)),
  ).toMatchObject(size);
});

test('what cannot be decoded says why', async () => {
  const png = await teal().png().toBuffer();
  await expect(decode(Buffer.from('hello'))).rejects.toMatchObject({ code: 'UNSUPPORTED_FORMAT' });
  await expect(decode(png.subarray(0, 18))).rejects.toThrow('damaged PNG picture: it is cut short');
  await expect(decode(png, { decodedPixels: 799 })).rejects.toThrow('limits.decodedPixels');
});

test('equal files are decoded once', async () => {
  const [png, cache] = [await teal().png().toBuffer(), new LruCache(2 ** 20)];
  expect((await decode(Buffer.from(png), {}, cache)).levels).toBe((await decode(png, {}, cache)).levels);
});

test('markup that holds the signature of another format is still SVG', () => {
  expect(sniffFormat(Buffer.from('<!--ftyp avif--><svg/>'))).toBe('svg');
});
