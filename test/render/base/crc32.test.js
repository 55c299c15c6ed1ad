import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { crc32 } from '../../../render/base/crc32.ts';

test('the checksum is the same on a Node whose zlib has none', () => {
  const [native, bytes] = [zlib.crc32, Buffer.from('123456789')];
  expect(crc32(bytes)).toBe(0xcbf43926);
  zlib.crc32 = undefined;
  try {
    expect(crc32(bytes)).toBe(0xcbf43926);
  } finally {
    zlib.crc32 = native;
  }
});
