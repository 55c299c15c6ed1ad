import { expect, test } from 'vitest';
import { sizeOf } from '../../../apps/jobs/iiif.ts';

test("max and !w,h are as large as the region and the server's limits allow", () => {
  expect(sizeOf('max', { width: 40_000, height: 10_000 })).toEqual({ width: 8192, height: 2048 });
  expect(sizeOf('max', { width: 1_000_000, height: 10 })).toEqual({ width: 16_383, height: 1 });
  expect(sizeOf('!225,100', { width: 300, height: 200 })).toEqual({ width: 150, height: 100 });
  expect(sizeOf('!360,360', { width: 300, height: 200 })).toEqual({ width: 300, height: 200 });
  expect(sizeOf('^!360,360', { width: 300, height: 200 })).toEqual({ width: 360, height: 240 });
});
